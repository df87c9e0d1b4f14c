"""Could the worst-off person, or this one, do better?"""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.people import people
from assistant.language.request import ANYHOW, request


@request(
    "FAIRER",
    "tell UNFAIR",
    "propose|takes|tell MAKE FAIR",
    "propose|takes|query|ask GOOD|IMPROVE for.PERSON CAN|MAKE|HOW_TO !MEETING|PLACE",
    "propose|takes IMPROVE|HELP NAMED !MEETING|PLACE",
    acts=ANYHOW,
    takes="PERSON SCHEDULE POSSIBLE SPREAD OTHERS",
    examples=("could it be fairer?",),
)
def fairer(frame: Frame) -> i.Intent:
    frame.take("PERSON")
    who = [each for each in frame.see("PERSON") if each.head.values or (each.preposition and "ME" in each.tags)]
    return i.Fairer(people(frame, who)[0] if who else None)
