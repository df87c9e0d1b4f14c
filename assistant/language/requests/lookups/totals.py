"""How many meetings or hours, and who or what has the most."""

from dataclasses import replace
from typing import Literal

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.moments import times
from assistant.language.frames.people import persons
from assistant.language.request import ASKING, request
from assistant.language.requests.lookups import LOOKING, agenda_of


@request(
    "HOW_LONG|HOW_MANY IT|THEM TOTAL !MEETING",
    "HOW_LONG PERSON MEETINGS TIME !MEETING",
    "ask|query|verbless LOAD PERSON !MEETING|EVERYONE",
    "HOW_MANY MEETINGS|HOURS|SLOT !MEETING",
    "HOW_MANY MEETINGS|HOURS|SLOT PERSON|TIME|ROOM !MEETING",
    "HOW_MANY MEETINGS|HOURS|SLOT PERSON TIME !MEETING",
    "HOW_MANY MEETINGS PERSON HOURS|SLOT|SCHEDULE|TIME !MEETING",
    "HOW_LONG PERSON MEETINGS !MEETING",
    "HOW_MANY PERSON MEET|DO|HAVE !MEETING|PEOPLE|TIMES|ROOMS|ODD|COST|BREAK",
    "HOW_MANY ROOM..PUT|BOOK !MEETING|PEOPLE|SEATS",
    "ask|query|verbless TOTAL HOURS|MEETINGS|SLOT !MEETING|COST",
    acts=ASKING,
    takes=f"{LOOKING} PERSON TIME ROOM TOTAL HOURS HOW_MANY BUSY DAILY WEEKLY OTHERS",
    strays="ignored",
    examples=("how many meetings does {person} have?",),
)
def totals(frame: Frame) -> i.Intent:
    hours = frame.has("HOURS SLOT HOW_LONG") or frame.says("how much")
    agenda, previous = agenda_of(frame), frame.scene.context.previous
    measure: Literal["hours", "meetings"] = "hours" if hours else "meetings"
    if agenda.each or (frame.has("EVERYONE") and frame.says("each|per")):
        return i.Busiest("people", True, measure, agenda, every=True)
    if frame.has("VERSUS") and frame.has("OTHERS EVERYONE"):
        return i.Busiest("people", True, measure, replace(agenda, people=(), each=False), every=True)
    again = frame.has("IT THEM") and agenda == i.Agenda()
    return i.Totals(measure, previous if again and isinstance(previous, i.Agenda) else agenda)


@request(
    "LOAD !MEETING|ME|NAMED",
    "LOAD NAMED BE|HOW !MEETING|OWNS",
    "ask|query|tell MOST|LEAST BUSY|MEETINGS|HOURS|PUT|FREE !BE|HAVE",
    "WHO|WHEN|WHAT MOST|LEAST BUSY|MEETINGS|HOURS|PUT|FREE|PEOPLE|SLOT|HAVE",
    "WHO|WHEN|WHAT MOST|LEAST BUSY|MEETINGS|HOURS|PUT|FREE|SLOT PERSON|TIME",
    "WHO MORE|SPREAD MEETINGS",
    "WHO MOST|LEAST BUSY SCHEDULE",
    "WHAT ROOMS PUT|BUSY MORE",
    "WHAT|WHO|WHEN LONGEST|SHORTEST",
    "WHAT LONGEST|SHORTEST|SIZED ONE|KIND|MEETINGS",
    acts=f"{ASKING} verbless",
    takes=f"{LOOKING} PERSON TIME ROOM ROOMS WHO HOURS LOAD SPREAD FAIR",
    strays="ignored",
    needs="person",
    examples=("who has the most meetings?",),
)
def busiest(frame: Frame) -> i.Intent:
    if len(compared := frame.see("NAMED")) > 1:
        return i.Several(
            tuple(i.Totals("meetings", i.Agenda(tuple(persons(frame, each)), times(frame))) for each in compared)
        )
    most = (frame.has("MOST LONGEST MORE LOAD") and not frame.has("LEAST")) or frame.says("biggest|largest")
    most = most != frame.has("FREE")
    if (frame.has("LONGEST SHORTEST SIZED") and not frame.has("WHO WHEN SCHEDULE")) or (
        frame.has("PEOPLE") and frame.has("ONE KIND")
    ):
        return i.Busiest("meetings", most, "hours" if frame.has("LONGEST SHORTEST") else "people", agenda_of(frame))
    among: Literal["people", "days", "rooms"] = (
        "rooms"
        if frame.has("ROOMS")
        else "people"
        if frame.has("WHO LOAD PEOPLE") or frame.says("person") or _asks_which(frame)
        else "days"
    )
    agenda = agenda_of(frame)
    return i.Busiest(among, most, "hours" if frame.has("HOURS SLOT LONGEST SHORTEST") else "meetings", agenda)


def _asks_which(frame: Frame) -> bool:
    """ "Which teacher", and not "which day is busiest for the teachers"."""
    return any(each.head.bare for each in frame.see("GROUP")) and not frame.has("WHEN")
