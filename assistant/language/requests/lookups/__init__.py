"""Questions that only look something up."""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.moments import Times, always, on_the_days_spoken_of, times
from assistant.language.frames.people import particular, people, sender
from assistant.language.frames.places import one_room
from assistant.language.frames.present import then
from assistant.language.frames.relations import beside_times
from assistant.language.frames.sorts import sort_of

LOOKING = "SHOW WHAT WHEN FIND SCHEDULE MEETINGS TIMES PUT BOOK ATTEND MEET PEOPLE"


def agenda_of(frame: Frame) -> i.Agenda:
    """A group's meetings are those of each of its members, unless they are to be together."""
    who, by_person = particular(frame), frame.has("by.PEOPLE") or frame.says("(by|per) (person|name|attendee)")
    who = who or (sender(frame) if frame.says("our|we") else ())
    each = by_person or (frame.has("GROUP") and len(frame.see("NAMED")) == 1 and not frame.has("BUNCH"))
    if each and frame.has("GROUP") and frame.has("ME") and not frame.has("GIVE"):
        each, who = False, people(frame, frame.see("ME"))  # "which candidates am I seeing?"
    elif each and frame.has("GROUP"):
        who = people(frame, frame.see("GROUP"))
    who = who or (tuple(frame.scene.scenario.people) if each else ())
    return i.Agenda(who, asked_times(frame), one_room(frame), each, sort_of(frame))


def asked_times(frame: Frame) -> Times:
    """The times that are named or, for a "then", last spoken of."""
    found = (*on_the_days_spoken_of(frame, times(frame)), *(beside_times(frame) if frame.scene.calendar else ()))
    if frame.scene.calendar and found == always(frame.scene):
        return ()
    return found or (then(frame) if frame.says("then|that (day|time|slot)") or frame.clause.joint == "IF" else ())
