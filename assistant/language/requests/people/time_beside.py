"""Someone needs some time to themselves just before a meeting, or just after it."""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import occurrence
from assistant.language.frames.people import concerned, people
from assistant.language.frames.places import other_of, ticks
from assistant.language.request import CHANGING, changed, request
from assistant.language.scene import Unclear
from assistant.rules.meetings.pin import Pin
from assistant.rules.people.absences import Away
from assistant.scheduling.edits import Adopt


@request(
    "PERSON NEED|WANT|GIVE|HAVE|KEEP|BOOK|BLOCK BESIDE !MEETING|NOT|with.PERSON|KIND|ONE|TIME",
    acts=CHANGING,
    takes="PERSON BESIDE LENGTH FREE BREAK CONTENT",
    strays="ignored",
    edge=0.5,
)
def time_beside(frame: Frame) -> i.Intent:
    """No rule ties a person's free time to a meeting, so the meeting is held where it is."""
    scene, beside = frame.scene, frame.see("BESIDE")[0]
    lengths = [*beside.part("LENGTH"), *frame.see("LENGTH")]
    if not lengths or beside.relation not in ("BEFORE", "AFTER") or "SEVERAL" in beside.parts[0].tags:
        raise Unclear
    meeting, length = occurrence(scene, other_of(frame, beside)), ticks(frame, lengths[0])
    start = scene.start_of(meeting)
    begins = start - length if beside.relation == "BEFORE" else start + scene.meeting(meeting).length
    timeline, everyone = scene.scenario.timeline, scene.scenario.people
    who = people(frame, concerned(frame))
    absences = [Away(name, tuple(timeline.periods((begins, begins + length), everyone[name].zone))) for name in who]
    frame.inferred = True
    return changed(frame, map(Adopt, [*absences, Pin(meeting, start)]))
