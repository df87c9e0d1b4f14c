"""Where meetings are now, and the times that an option, or a "then", stands for."""

from assistant.dcop import Dcop
from assistant.language.frames.frame import Frame
from assistant.language.frames.moments import Times, days_of, runs_of_times, said_times, stretched
from assistant.language.frames.phrases import Phrase
from assistant.language.intents import At, During, Earlier, Equals, Later, Option
from assistant.language.scene import Scene, Unclear
from assistant.scheduling.timeline import Calendar
from assistant.scheduling.when import HOUR, Period


def present(scene: Scene, meeting: str) -> At | Equals:
    if isinstance(scene.problem, Dcop) and meeting in scene.context.assignment:
        return Equals(scene.context.assignment[meeting])
    return At(scene.start_of(meeting))


def holds(scene: Scene, said: Option) -> bool:
    """Whether the schedule has the meeting at that time and in that room."""
    if isinstance(said.target, Equals):
        return bool(scene.context.assignment.get(said.meeting) == said.target.value)
    now = scene.placement(said.meeting)
    match said.target:
        case _ if now is None or said.other_room or said.room not in (None, now.resource):
            return False
        case At(start):
            return now.start == start
        case During(times, outside):
            return any(low <= now.start < high for low, high in scene.spans(times)) != outside
        case Earlier(str(other)) | Later(str(other)) if then := scene.placement(other):
            return (now.start < then.start) == isinstance(said.target, Earlier)
    return said.target is None


def times_of(scene: Scene, side: Option, length: int = 0) -> Times:
    """The times that an option names."""
    timeline = scene.scenario.timeline
    match side.target:
        case During(times, outside=False):
            return times
        case At(start) if isinstance(timeline, Calendar):
            return tuple(timeline.periods((start, start + (length or timeline.step))))
        case At(start) if 0 <= start < len(timeline.starts(1)):
            return tuple(timeline.periods((start, start + (length or 1))))
    raise Unclear


def its_time(scene: Scene, meeting: str) -> Times:
    return times_of(scene, Option(meeting, present(scene, meeting)), scene.meeting(meeting).length)


def then(frame: Frame) -> Times:
    """What "then" means: a time earlier in the line, the last one asked about, or that of the meeting in question."""
    scene, previous = frame.scene, frame.scene.context.previous
    if runs := runs_of_times(scene.earlier) or runs_of_times(list(map(Phrase.of, scene.subject))):
        found = tuple(when for sense in said_times(frame, runs[-1]) for when in stretched(scene, sense, HOUR))
    elif len(options := scene.last_options) == 1 and options[0].is_timed:
        found = times_of(scene, options[0], scene.meeting(options[0].meeting).length)
    elif len(scene.context.meetings) == 1 and scene.placement(scene.context.meetings[0]):
        found = its_time(scene, scene.context.meetings[0])
    else:
        found = tuple(getattr(previous, "times", ()))
    if frame.says("that day|all day"):
        return tuple(map(Period, days_of(found))) or found
    return found
