"""What whythen is asked for, and does not do."""

from typing import Literal

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.request import request
from assistant.language.scene import Unclear

_KINDS: dict[str, Literal["send", "remind", "sync", "book", "content", "rename", "split", "other"]] = {
    "RENAME": "rename",
    "SPLIT": "split",
    "REMIND": "remind",
    "SYNC": "sync",
    "CONTENT": "content",
    "OUTSIDE": "book",
    "MONTHLY": "other",
    "REMOTE": "other",
    "SEND": "send",
}
_OURS = "MEETING|NAMED|EVERYONE|SCHEDULE|MEETINGS|PEOPLE"


@request(
    "REMOTE",
    "suppose|ask REMOTE",
    "NAMED..KNOW",
    f"SEND {_OURS}|IT|THEM|INVITES !HOW_TO",
    "SEND !STRAY|HOW_TO",
    f"REMIND {_OURS}",
    "REMIND MEETING PLACE",
    f"SYNC {_OURS}|FORMAT|IT",
    "OUTSIDE MEETING|IT|ROOM",
    "ask|tell|propose|query|takes CONTENT MEETING|IT",
    "RENAME MEETING|IT|ROOM|NAMED",
    "SPLIT MEETING|IT|THEM",
    "MONTHLY MEETING|IT",
    acts="tell propose query takes",
    takes=(
        "PERSON MEETING PLACE LENGTH NUMBER TITLE SCHEDULE MEETINGS JOIN PUT BOOK ADD FORMAT WHAT SHOW OFF "
        "PEOPLE SEND INVITES ATTEND VERSUS"
    ),
    edge=1.5,
    strays="expected",
)
def cannot_do(frame: Frame) -> i.Intent:
    """A word for mail is a request only where it opens one: "Bob sent the slides" is an aside."""
    if frame.has("KNOW") and frame.says("let"):
        frame.used.update(frame.phrases)
        return i.CannotDo("send")
    if not frame.has(" ".join(_KINDS)):
        raise Unclear
    verb = frame.see(" ".join(_KINDS))[0]
    before = frame.phrases[: frame.phrases.index(verb)]
    stated = (
        frame.act == "tell"
        and any(each.tag in ("PERSON", "BE", "HAVE") for each in before)
        and not frame.has("NEED WANT")
    )
    if (stated and verb.tag != "REMOTE") or (
        verb.tag == "SEND" and any(each.weight and not each.head.pronoun for each in before)
    ):
        raise Unclear
    frame.used.update(frame.phrases)
    return i.CannotDo(next(kind for tag, kind in _KINDS.items() if frame.has(tag)))
