"""Hold a change that was not said outright against the scenario. Nobody means one that is idle or absurd."""

from dataclasses import replace

from assistant.language.frames.moments import always, days_of, is_all_day, is_in_the_calendar
from assistant.language.frames.people import attending
from assistant.language.intents import Change
from assistant.language.scene import Scene
from assistant.rules.people.absences import Away
from assistant.rules.people.breaks import Break
from assistant.scheduling import edits as e
from assistant.scheduling.edits import Adopt, Drop, Edit
from assistant.scheduling.spans import common, minus
from assistant.scheduling.when import HOUR, Period

_LONGEST_BREAK = 2 * HOUR


def is_plausible(change: Change, scene: Scene) -> bool:
    return not change.edits or bool(change.moves) or not all(_is_unlikely(edit, scene) for edit in change.edits)


def less_idle(change: Change, scene: Scene) -> Change:
    """The change without what adds nothing: that someone can come when they always could, or is away twice over."""
    edits = (edit for edit in change.edits if not (_is_idle(edit, scene) or _is_covered(edit, change, scene)))
    rest = replace(change, edits=tuple(edits))
    return rest if rest.edits or rest.moves else change


def _is_unlikely(edit: Edit, scene: Scene) -> bool:
    match edit:
        case e.Join(person, meeting, optional) if scene.is_a_meeting(meeting):
            return person in attending(scene, meeting) and (not optional or meeting in scene.named_after(person))
        case e.Leave(person, meeting):
            return person not in (*attending(scene, meeting), *scene.meeting(meeting).candidates)
        case e.Close(times) if days := days_of(times):
            return not is_in_the_calendar(scene, tuple(map(Period, days)))
        case Adopt(Away(times=times)):
            return times == always(scene) and scene.calendar is not None and len(scene.calendar.dates) > 1
        case Adopt(Break(limit=limit)):
            return scene.calendar is not None and limit > _LONGEST_BREAK
    return False


def _is_idle(edit: Edit, scene: Scene) -> bool:
    if not (isinstance(edit, Drop) and isinstance(rule := edit.rule, Away)):
        return False
    person, then = scene.scenario.people[rule.person], common(scene.spans(rule.times), scene.scenario.timeline.open)
    outside_their_hours = person.hours and minus(then, scene.spans(person.hours))
    another_day = not then and is_all_day(rule.times)
    return not (another_day or person.zone or outside_their_hours or common(scene.spans(person.unavailable), then))


def _is_covered(edit: Edit, change: Change, scene: Scene) -> bool:
    absences = [each.rule for each in change.edits if isinstance(each, Adopt) and isinstance(each.rule, Away)]
    if not (isinstance(edit, Adopt) and isinstance(rule := edit.rule, Away) and (own := scene.spans(rule.times))):
        return False
    others = [each for each in absences if each.person == rule.person and scene.spans(each.times) != own]
    return any(_is_an_arrival_on(each, rule) for each in others) or any(
        not minus(own, scene.spans(each.times)) and not _is_an_arrival_on(rule, each) for each in others
    )


def _is_an_arrival_on(part: Away, whole: Away) -> bool:
    """Whoever is "travelling on Tuesday, and in by noon" is not away all day."""
    late = all(isinstance(each, Period) and not each.start and not each.all_day for each in part.times)
    return late and is_all_day(whole.times) and days_of(part.times) == days_of(whole.times)
