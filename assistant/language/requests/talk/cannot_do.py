"""What whythen is asked for, and does not do."""

from dataclasses import replace

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.request import CHANGING, Request, request
from assistant.language.scene import Unclear

_OURS = "MEETING|NAMED|EVERYONE|SCHEDULE|MEETINGS|PEOPLE"
_ORDERED = "tell propose query takes"
_ALL_BUT_VERBS = (
    "PERSON MEETING PLACE LENGTH DAYS NUMBER TITLE SCHEDULE MEETINGS JOIN PUT BOOK ADD FORMAT WHAT SHOW OFF "
    "PEOPLE SEND INVITES ATTEND VERSUS NOT OR EXCEPT DENIED ROOMS ONLY EVERY WEEKLY DAILY EARLIER LATER BACK WHO WHERE"
)


def _declining(what: i.Inability, *triggers: str, acts: str = CHANGING, order: str = "", edge: float = 1.5) -> Request:
    """A word of the kind `order` counts only where it opens a request: "Bob sent the slides" is an aside."""

    def cannot_do(frame: Frame) -> i.Intent:
        for verb in frame.see(order)[:1] if not frame.has("INABILITY") else ():
            before = frame.phrases[: frame.phrases.index(verb)]
            stated = frame.act == "tell" and any(each.tag in ("PERSON", "BE", "HAVE") for each in before)
            late = verb.tag == "SEND" and any(each.weight and not each.head.pronoun for each in before)
            if (
                late
                or (verb.text == "reminder" and not before and not frame.has("LENGTH"))
                or (stated and not frame.has("NEED WANT"))
            ):
                raise Unclear
        frame.used.update(frame.phrases)
        return i.CannotDo(what)

    declared = request(*triggers, "INABILITY", acts=acts, takes=_ALL_BUT_VERBS, edge=edge, strays="expected")
    return replace(declared(cannot_do), name=f"cannot_{what}")


send = _declining(
    "send",
    f"SEND {_OURS}|IT|THEM|INVITES !HOW_TO|FORMAT|DENIED",
    "SEND !STRAY|HOW_TO|FORMAT",
    "propose|tell YOU|PLEASE SEND ME !HOW_TO|FORMAT|OWNS",
    "ASK NAMED|EVERYONE|PEOPLE",
    acts=_ORDERED,
    order="SEND ASK",
)
remind = _declining("remind", f"REMIND {_OURS}|LENGTH", "REMIND MEETING PLACE", acts=_ORDERED, order="REMIND")
sync = _declining("sync", f"SYNC {_OURS}|FORMAT|IT", acts=_ORDERED, order="SYNC")
book = _declining(
    "book", "OUTSIDE MEETING|IT|ROOM|THEM|MEETINGS !TIME", "NAMED..NEED..OUTSIDE !TIME", acts=_ORDERED, order="OUTSIDE"
)
content = _declining(
    "content", "CONTENT MEETING|IT !NEED", "ask|propose CONTENT NAMED", acts=f"{_ORDERED} ask", order="CONTENT"
)
rename = _declining(
    "rename", "RENAME MEETING|IT|ROOM|NAMED", "SPELLING", "tell IT BE STRAY NOT NAMED !TIME", order="RENAME"
)
split = _declining("split", "SPLIT MEETING|IT|THEM", acts=_ORDERED, order="SPLIT")
other = _declining("other", "MONTHLY MEETING|IT", "tell ROOM SEATS|FIT|PUT NUMBER !MEETING")
newcomer = _declining("newcomer", "NEWCOMER ADD|HAVE !MEETING|with.PERSON|LENGTH|TITLE", edge=0.5)
guest = _declining(
    "guest",
    "CAN PERSON..OWNS..STRAY|PEOPLE..ATTEND|JOIN !PLACE|NOT",
    "STRAY..ATTEND..TOO CAN !PLACE|NOT|MEETING",
    acts="propose query ask",
    edge=0.5,
)
remote = _declining(
    "remote",
    "REMOTE",
    "PERSON BE|WILL|JOIN|ATTEND|DO ONLINE !MEETING|IT|ONE|MEETINGS|NOT",
    "PERSON JOIN|ATTEND MEETING|IT ONLINE",
    acts=f"{CHANGING} ask",
)
place = _declining(
    "place",
    "WHERE ROOM !MEETING|PERSON|FREE|TIME",
    "ask|query|propose BE|THEN..OUTSIDE !TIME|BAD|GOOD|YOU",
    "WHERE OUTSIDE",
    "ask|query|tell BE..OUTSIDE..FREE",
    "tell MEETING..NEED..ROOMS..with.STRAY",
    "tell NEED..a.STRAY..ROOMS !TIME",
    acts="ask query",
    edge=0.5,
)
part = _declining(
    "part", "PERSON PART MEETING", "START..WITHOUT..PERSON !PLACE", "PERSON PART MEETING SKIP|LEAVE|KEEP|ATTEND|DO|MAKE"
)
priority = _declining("priority", "PRIORITY NAMED|PEOPLE|PREFERENCES|AVAILABILITY")
replies = _declining(
    "replies", "ask|query WHO|ANYONE|EVERYONE REPLIED", "ask WHO NOT REPLIED", "tell|propose PUT TENTATIVE"
)
apart = _declining("apart", "PERSON..PERSON NOT TOGETHER", "PERSON NOT TOGETHER NAMED", "NAMED..NAMED NOT in.ONE BUNCH")
dates = _declining(
    "dates",
    "MOVE WHOLE DAYS|to.TIME !MEETING|PERSON|OFF|from.TIME",
    "MOVE..WHOLE..LATER|NEXT..WHOLE !MEETING|PERSON",
    "REPEAT WHOLE|IT !MEETING|ONE|THEN",
    "SAME|REPEAT for.TIME|for.NEXT !MEETING|PERSON",
    edge=0.8,
)
