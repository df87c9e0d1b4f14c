"""Someone can't make a meeting."""

from collections.abc import Sequence

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import meetings, occurrence
from assistant.language.frames.moments import Times, covers, days_of, on_days, stretched, times
from assistant.language.frames.people import concerned, people
from assistant.language.frames.places import day_of
from assistant.language.frames.present import then
from assistant.language.request import STATING, changed, request
from assistant.language.requests.meetings import IT
from assistant.language.scene import Scene, Unclear
from assistant.rules.people.absences import Away
from assistant.scheduling.edits import Adopt


@request(
    f"PERSON NOT CAN|POSSIBLE|FREE {IT} !MOVE|LEAVE|SKIP|HAVE",
    "PERSON WILL..NOT..MAKE..MEETING",
    "PERSON AWAY|BUSY|OFF MEETING !NOT|TAKE|MOVE|of.MEETING|LEAVE",
    "MEETING OVERLAP with.PERSON OWNS",
    "MEETING NOT WORK|GOOD|POSSIBLE for.PERSON !PLACE",
    acts=STATING,
    takes="MEETING PERSON TIME ATTEND AWAY",
    edge=0.1,
)
def cannot_make(frame: Frame) -> i.Intent:
    """Someone who can't make a meeting sounds as if they are away at its time, or at the one that is named."""
    scene, who = frame.scene, people(frame, concerned(frame))
    if not frame.has("MEETING") and (frame.has("TIME") or not scene.context.meetings):
        raise Unclear
    names = meetings(frame, clues=frame.see("TIME"))
    said = times(frame, scene.meeting(names[0]).length) or (then(frame) if scene.spoke_of("TIME") else ())
    if frame.has("NOT") and said and not frame.scene.earlier and all(covers(scene, said, name) for name in names):
        said = ()  # the time only tells which meeting
    frame.inferred = not said or bool(frame.see("ODD"))
    if said and scene.calendar and not days_of(said) and not scene.is_series(names[0]) and scene.placement(names[0]):
        said = stretched(scene, on_days(scene, [day_of(scene, names[0])], said))
    held = [occurrence(scene, name) for name in names] if not said else []
    return changed(frame, (Adopt(Away(one, said or _on_own_clocks(scene, one, held))) for one in who))


def _on_own_clocks(scene: Scene, person: str, names: Sequence[str]) -> Times:
    timeline, zone = scene.scenario.timeline, scene.scenario.people[person].zone
    spans = [(scene.start_of(name), scene.start_of(name) + scene.meeting(name).length) for name in names]
    return tuple(when for span in spans for when in timeline.periods(span, zone))
