"""The whole: its cost, its people, rooms and times, and what has been changed."""

import re

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.people import particular, people
from assistant.language.request import ANYHOW, ASKING, request
from assistant.language.requests.lookups import LOOKING
from assistant.language.scene import Unclear


@request(
    "ask|query|verbless COST !PERSON|MEETING|PLACE",
    "ask|query|verbless TOTAL COST !PERSON|MEETING|PLACE",
    "ask|query BEST !PERSON|MEETING|PLACE|WHEN",
    "ask HOW GOOD|BAD !PERSON|MEETING|PLACE",
    "ask|propose|query IMPROVE !PERSON|MEETING|PLACE|WHAT|ANYTHING",
    "ask|query GOOD SCHEDULE !PERSON|MEETING|PLACE",
    "why COST !PERSON|MEETING|PLACE",
    acts=ASKING,
    takes=f"{LOOKING} TOTAL POSSIBLE NUMBER HOW_MANY HOW",
    examples=("what is the total cost?",),
)
def total(frame: Frame) -> i.Intent:
    frame.take("NUMBER")
    if frame.has("WHAT") and re.search(r'"|\babout\s*(\?|$)', frame.scene.letter.text):
        return i.Help("cost")
    return (
        i.Several((i.Help("cost"), i.Ranking())) if frame.act == "why" and frame.scene.calendar else i.Overview("total")
    )


@request(
    "ask|query|verbless PEOPLE|ROOMS|TIMES|HOURS !DENIED|MEETING|PERSON|PLACE|IT",
    "WHAT|SHOW|HOW_MANY|WHO PEOPLE|ROOMS|TIMES|HOURS !MEETING|PERSON|PLACE|IT|MEETINGS",
    "SHOW|WHO EVERYONE !MEETING|PLACE|SCHEDULE|MEETINGS",
    "WHO SCHEDULE !MEETING|PLACE|PERSON",
    "ROOM SEATS|SIZED|PEOPLE !MEETING",
    "HOW_MANY ROOM SEATS|PEOPLE|FIT !MEETING",
    "HOW_MANY PUT..ROOM !MEETING",
    acts=ASKING,
    takes=f"{LOOKING} ROOM ROOMS SEATS SIZED HOW FIT",
    strays="refused",
)
def listing(frame: Frame) -> i.Intent:
    frame.take("ROOM")
    return i.Overview("rooms" if frame.has("ROOMS ROOM") else "times" if frame.has("TIMES HOURS") else "people")


@request(
    "CHANGES", "ask LAST_CHANGE", acts=ANYHOW, takes=f"{LOOKING} PERSON", strays="refused", examples=("what changed?",)
)
def changes(frame: Frame) -> i.Intent:
    return i.WhomToTell(particular(frame)) if frame.has("for.PERSON") else i.Overview("changes")


@request(
    "WHOM_TO_TELL",
    "ask WHO AFFECTED !MEETING|PLACE",
    acts=ANYHOW,
    takes="PERSON LAST_CHANGE CHANGES MOVE PEOPLE AFFECTED SEND",
    needs="person",
    examples=("who do I need to tell?",),
)
def whom_to_tell(frame: Frame) -> i.Intent:
    if frame.has("NAMED") and frame.precedes("OWNS", "TIMES SLOT"):
        return i.Agenda(people(frame, frame.see("NAMED")), each=frame.has("GROUP"))  # it is their times that are wanted
    return i.WhomToTell(people(frame, frame.see("NAMED"))) if frame.has("WHOM_TO_TELL") else i.Overview("affected")


@request(
    "ask BE IT|SCHEDULE TIME !MEETING|PERSON|WHAT|WHO|WHEN|FREE|GOOD|BAD",
    "ask WHAT..SCHEDULE..BE..IT !MEETING|PERSON|TIME",
    acts="ask",
    takes="TIME",
    strays="refused",
    edge=0.3,
)
def which_dates(frame: Frame) -> i.Intent:
    """With no meeting spoken of, "is this next week?" is about the whole."""
    if frame.scene.context.meetings or not frame.says("this|schedule|timetable"):
        raise Unclear
    frame.take("TIME")
    return i.Overview("times")
