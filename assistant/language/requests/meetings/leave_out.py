"""One meeting, or any, may be left out if it has to be."""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import meetings
from assistant.language.request import CHANGING, changed, request
from assistant.language.requests.meetings import IT
from assistant.rules.meetings.skip import Skippable
from assistant.scheduling import edits as e
from assistant.scheduling.edits import Adopt, Drop


@request(
    f"{IT} IF_NEED_BE !NOT|PLACE",
    f"{IT} IF_NEED_BE CANCEL|REMOVE|SKIP|LEFT_OUT|GO|LEAVE|OPTIONAL !NOT|PLACE|NAMED",
    "tell MEETING..CAN..REMOVE|SKIP|LEFT_OUT !NOT|PLACE|NAMED",
    "MEETING OPTIONAL|SOFT BE|MAKE !NOT|PLACE|PERSON|RULES",
    "tell MEETING MUST HAPPEN !NOT|PLACE",
    "tell MEETING NOT CAN|MAY REMOVE|SKIP|LEFT_OUT !PLACE|NAMED",
    acts=CHANGING,
    takes="MEETING OFF",
    clues="PERSON",
    needs="person",
    examples=("{meeting} can be dropped if it doesn't fit",),
)
def skippable(frame: Frame) -> i.Intent:
    edit = Drop if frame.has("NOT HAPPEN") else Adopt
    return changed(frame, (edit(Skippable(name)) for name in meetings(frame)))


@request(
    "AS_MANY",
    "AS_MANY FIT|PUT|BOOK|LEFT_OUT|LEAVE|REMOVE",
    "MEETINGS|SCHEDULE IF_NEED_BE LEFT_OUT|REMOVE|SKIP !MEETING",
    acts=CHANGING,
    takes="MEETINGS SCHEDULE OFF FIT PUT BOOK POSSIBLE",
    strays="refused",
    needs="person",
    examples=("fit in as many as you can",),
)
def as_many(frame: Frame) -> i.Intent:
    return changed(frame, [e.AllowPartial()])
