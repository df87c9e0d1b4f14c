"""Build changes to when people can meet, and when they like to."""

from collections.abc import Callable, Iterator, Sequence

from assistant.language.building.contrasts import propose
from assistant.language.building.followups import fragment
from assistant.language.building.legacy import Avoid, Away, Edit, Free, PersonEdit, Prefer
from assistant.language.building.options import Group, grouped, times_of
from assistant.language.intents import At, Change, During, Intent, Option, Why
from assistant.language.moments import whens
from assistant.language.parsing.clauses import Clause
from assistant.language.scene import Fork, Scene, Unclear
from assistant.language.tagging.tokens import Token, has, tagged
from assistant.scheduling.spans import minus
from assistant.scheduling.timeline import Slots
from assistant.scheduling.when import DAY, HOUR, Period, Slot, Weekday, When

Times = tuple[When, ...]


def away(clause: Clause, scene: Scene) -> Intent:
    if not clause.has("PERSON") and not clause.told and isinstance(scene.context.previous, Why):
        return fragment(clause, scene)  # "and the evening is out too?"
    return _each(clause, scene, Away)


def free(clause: Clause, scene: Scene) -> Intent:
    if not clause.has("PERSON") and clause.has("TIME"):
        return propose(clause, scene)
    if clause.has("UNPIN"):
        return _change(clause, [Free(person, always(scene)) for person in scene.people(clause.tokens)])
    barred = whens(scene, clause.present, HOUR)  # "can do Monday but not Tuesday"
    said = list(_said(clause, scene))
    return _change(clause, [*(Free(*each) for each in said), *(Away(who, barred) for who, _ in said if barred)])


def only_free(clause: Clause, scene: Scene) -> Intent:
    edits: list[Edit] = []
    for who, times in _said(clause, scene):
        person = scene.scenario.people[who]
        edits += [Free(who, times)] if person.unavailable else []
        edits.append(Away(who, other_than(scene, times)))
    return _change(clause, edits)


def prefer(clause: Clause, scene: Scene) -> Intent:
    """ "Noon would be better for Bob" and "I'd rather have noon" are about the meeting in question, if there is one."""
    praise = clause.has("GOOD", "BEST") and not clause.has("PREFER") and not (clause.told and clause.has("PERSON"))
    wish = any(token.text.startswith("i would") for token in clause.tokens) and isinstance(scene.context.previous, Why)
    if (praise or wish or not clause.has("PERSON")) and clause.has("TIME"):
        return propose(clause, scene)
    return _each(clause, scene, Prefer)


def avoid(clause: Clause, scene: Scene) -> Intent:
    return _each(clause, scene, Avoid)


def not_mind(clause: Clause, scene: Scene) -> Intent:
    return _each(clause, scene, lambda person, times: Avoid(person, times, still=False))


def no_preference(clause: Clause, scene: Scene) -> Intent:
    return _change(clause, [Prefer(person, ()) for person in _people(scene, clause.tokens)])


def always(scene: Scene) -> Times:
    timeline = scene.scenario.timeline
    return tuple(map(Slot, timeline.names)) if isinstance(timeline, Slots) else (Period(),)


def other_than(scene: Scene, times: Times) -> Times:
    """All other times. Hours on one named day leave the other days out altogether."""
    timeline = scene.scenario.timeline
    if isinstance(timeline, Slots):
        return tuple(slot for slot in always(scene) if slot not in times)
    periods = [when for when in times if isinstance(when, Period)]
    if all(period.day is None for period in periods):
        return tuple(Period(None, *span) for span in minus([(0, DAY)], [(p.start, p.end) for p in periods]))
    weekly = all(period.day is None or isinstance(period.day, Weekday) for period in periods)
    days = {Weekday(day.weekday()) if weekly else day: day for day in timeline.dates}
    return tuple(
        Period(name, *span)
        for name, day in days.items()
        for span in minus([(0, DAY)], [(p.start, p.end) for p in periods if p.falls_on(day)])
    )


def _each(clause: Clause, scene: Scene, edit: Callable[[str, Times], Edit]) -> Change:
    return _change(clause, [edit(person, times) for person, times in _said(clause, scene)])


def _change(clause: Clause, edits: Sequence[Edit]) -> Change:
    return Change(tuple(edits), keep=clause.told)


def _said(clause: Clause, scene: Scene) -> Iterator[tuple[str, Times]]:
    for group in grouped(clause.wanted, "PERSON") or [Group("PERSON")]:
        if clause.told and any(token.joint == "OR" for token in group.subjects[1:]):
            raise Unclear
        for person in _people(scene, group.subjects):
            yield person, _times(clause, scene, group.places, person)


def _people(scene: Scene, tokens: Sequence[Token]) -> Sequence[str]:
    """Nobody's rules change on a guess about who is meant."""
    return scene.people(tokens) or [scene.choose_name("person", _likely(scene), unknown="")]


def _likely(scene: Scene) -> Sequence[str]:
    context = scene.context
    return list(dict.fromkeys(name for name in (context.person, context.me) if name)) or list(scene.scenario.people)


def _times(clause: Clause, scene: Scene, places: Sequence[Token], person: str) -> Times:
    if times := whens(scene, places, HOUR):
        return _from_then_on(times) if _leaves_at(clause) else times
    earlier = [edit for edit in last_edits(scene) if isinstance(edit, PersonEdit) and edit.times]
    if own := [edit for edit in earlier if edit.person == person and clause.kind == "free"]:
        return own[0].times
    then = earlier[0].times if earlier else times_last_asked(scene)
    if then and (has(clause.source, "THEN", "TOO", "MEETING") or clause.kind == "free"):
        return then
    if clause.kind == "free" and (barred := scene.scenario.people[person].unavailable):
        return barred
    if clause.kind == "away" and not clause.told:
        return always(scene)
    raise Fork("time")


def _leaves_at(clause: Clause) -> bool:
    return any(token.text.startswith("leav") for token in tagged(clause.tokens, "LEAVE"))


def _from_then_on(times: Times) -> Times:
    """Someone who leaves at three is away for the rest of the day. Who leaves on Tuesday may or may not be back."""
    match times:
        case (Period(all_day=False, part_of_day=None) as period,):
            return (Period(period.day, period.start, DAY),)
    raise Unclear


def last_edits(scene: Scene) -> Sequence[Edit]:
    previous = scene.context.previous
    return previous.edits if isinstance(previous, Change) else ()


def times_last_asked(scene: Scene) -> Times:
    """What "then" means: the last alternative, for as long as its meeting lasts."""
    previous = scene.context.previous
    if times := getattr(previous, "times", ()):
        return tuple(times)
    match scene.last_options:
        case (Option(target=At() | During(outside=False)) as last,) if last.meeting in scene.scenario.meetings:
            return tuple(times_of(scene, last, scene.scenario.meetings[last.meeting].length))
    return ()
