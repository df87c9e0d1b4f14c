"""Yes and no."""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import is_true_of
from assistant.language.frames.people import attending, sender
from assistant.language.frames.present import then
from assistant.language.request import changed, request
from assistant.language.scene import Missing, Unclear
from assistant.language.tagging.tokens import has
from assistant.rules.people.absences import Away
from assistant.scheduling.edits import Adopt

_SMALL_TALK = "MEETING|PLACE|NAMED|DENIED|NOT"


@request(
    "YES for.ME TIME !MEETING|NOT",
    "YES DIARY !NOT|PLACE",
    "NAMED CONFIRMED !NOT|PLACE|MEETING",
    "DO_IT",
    "MAKE HAPPEN !MEETING|PLACE|PERSON",
    f"YES !{_SMALL_TALK}",
    f"OK|RIGHT|GOOD !{_SMALL_TALK}",
    f"KEEP|TAKE IT !{_SMALL_TALK}|WHERE_IT_IS|BACK|OFF",
    "query DO_IT YOU|WE|PLEASE",
    acts="tell",
    takes="PERSON GOOD HAPPY PREFER SCHEDULE DO_IT",
    strays="refused",
    examples=("do it",),
)
def accept(frame: Frame) -> i.Intent:
    """A "yes" or an "ok" takes what was just offered. Otherwise it only acknowledges, as "great" always does."""
    if frame.has("TIME DIARY CONFIRMED") and frame.take("TIME DIARY NAMED"):
        return i.Courtesy("content")  # "all good for me this week"
    agreed = frame.has("YES") or frame.says("^(ok|alright|all right|fine)")
    wanted = frame.has("DO_IT KEEP TAKE HAPPEN") or (agreed and frame.scene.context.invited)
    if wanted and not frame.told:
        return frame.scene.confirm("Do it", i.Accept())
    return i.Accept() if wanted else i.Courtesy("ok")


@request(
    "WE NOT !MEETING|PLACE|PERSON|CAN|BE|HAVE|NEED|MUST|MEETINGS",
    f"NO|NEVER_MIND|SCRATCH !{_SMALL_TALK}",
    "NOT DO_IT|KEEP|SAVE !MEETING|PLACE|NAMED",
    "DO NOT !MEETING|PLACE|PERSON|WE|IT",
    "NOT MOVE|TOUCH ANYTHING !MEETING|PLACE|NAMED",
    "NOT !MEETING|PLACE|PERSON|WE|IT|ANYTHING|DO|BE|MEETINGS",
    acts="tell",
    takes="PERSON",
    strays="refused",
)
def decline(frame: Frame) -> i.Intent:
    context = frame.scene.context
    if sender(frame) and not frame.scene.earlier and has(frame.scene.subject, "TIME"):
        frame.inferred = True  # it answers the question that it quotes
        return changed(frame, [Adopt(Away(sender(frame)[0], then(frame)))])
    if (
        isinstance(context.previous, i.Change)
        and context.previous.keep
        and not (context.offers or context.asked_back or frame.scene.earlier)
    ):
        if frame.has("SCRATCH"):
            return i.Undo()
        if frame.says("leave it|as it was") or (
            frame.has("NEVER_MIND NOT")
            and all(each.tag in ("NEVER_MIND", "NOT", "DO", "DO_IT", "NO") for each in frame.phrases)
        ):
            return frame.scene.choose("reading", {"Undo the last change": i.Undo()}, unknown="", fork=Missing)
    return i.Decline()


@request(f"HELLO|THANKS !{_SMALL_TALK}", acts="tell query", takes="PERSON HELP", edge=0.1, strays="refused")
def courtesy(frame: Frame) -> i.Intent:
    if frame.has("YES") and frame.scene.context.invited:
        return i.Accept()
    return i.Decline() if frame.has("NO") else i.Courtesy("thanks" if frame.has("THANKS") else "hello")


@request(
    "YES|OK|GOOD|HAPPY|THANKS|WORK|CONFIRMED !NOT|MUST|BAD|CAN|WOULD|EXCEPT|DENIED|ONLY|MOVE|WANT|PREFER|ODD|NOW",
    "CONFIRMED !NOT|CAN",
    acts="tell",
    takes="PERSON SCHEDULE MEETINGS TIMES SLOT MEETING TIME ROOM ATTEND GOOD HAPPY WORK DO_IT",
    strays="ignored",
    edge=4,
)
def content(frame: Frame) -> i.Intent:
    """A reply that agrees with what the schedule has for its sender takes no offer, and changes nothing."""
    scene, writer = frame.scene, sender(frame)
    if (
        not writer
        or frame.has("NAMED")
        or frame.says("i (am )?work(ing)?")
        or (frame.has("WORK") and not frame.has("for.PERSON TIME SLOT TIMES IT"))
    ):
        raise Unclear
    if isinstance(scene.so_far, i.Change) and frame.has("TIME"):
        raise Unclear  # after "not at 9", "from 11 is fine" is no agreement
    own = [name for name in scene.scenario.meetings if writer[0] in attending(scene, name)]
    if not all(any(is_true_of(frame, each, name) for name in own) for each in frame.take("TIME ROOM")):
        raise Unclear
    frame.take("MEETING")
    return i.Courtesy("content")


@request("APPROVAL", acts="tell", strays="expected")
def approve(frame: Frame) -> i.Intent:
    """With nothing on offer, whoever calls the schedule final wants to know what comes next."""
    if frame.scene.context.offers:
        raise Unclear
    return i.Help("save")
