"""What has changed so far, and what to tell those whom it affects."""

from collections import defaultdict
from dataclasses import dataclass, replace
from zoneinfo import ZoneInfo

from assistant.dcop import Assignment, Placement
from assistant.dialogue.answers import Answer, Note
from assistant.dialogue.dispatch import handles, scenario_of
from assistant.dialogue.moves import Move, gathered
from assistant.dialogue.plan import Plan
from assistant.dialogue.revising.differences import Difference, differences
from assistant.dialogue.revising.revision import Revision
from assistant.dialogue.state import State
from assistant.language.intents import Change, Overview, WhomToTell
from assistant.scheduling.edits import MarkSent
from assistant.scheduling.lists import joined, without
from assistant.scheduling.scenario import Repeat, Scenario
from assistant.scheduling.when import When


@dataclass(frozen=True)
class History(Answer):
    """How the rules and the schedule differ from those that the conversation began with."""

    differences: tuple[Difference, ...]
    revision: Revision
    steps: int


@dataclass(frozen=True)
class Amendment:
    """What has become of one of a person's meetings, or of a series `but` for some of it.

    The times are on their clocks. With none `before` it is new to them, and with none `after` it is `off`, or else
    they are no longer needed.
    """

    meeting: str
    before: When | None
    after: When | None
    room: str | None = None
    joining: tuple[str, ...] = ()
    leaving: tuple[str, ...] = ()
    off: bool = False
    but: tuple[str, ...] = ()
    repeat: Repeat | None = None


@dataclass(frozen=True)
class Memo:
    people: tuple[str, ...]
    amendments: tuple[Amendment, ...]
    zone: ZoneInfo | None  # named only where people's clocks differ


@dataclass(frozen=True)
class Mailing(Answer):
    """People who need to hear the same get one memo. `asked` are the only ones asked about, if any."""

    memos: tuple[Memo, ...]
    asked: tuple[str, ...]
    sent: bool
    only_me: bool

    @property
    def people(self) -> tuple[str, ...]:
        return joined(*(memo.people for memo in self.memos))

    @property
    def about_people(self) -> tuple[str, ...]:
        return self.people


@handles(Overview, only=lambda asked: asked.topic == "changes")
def what_changed(state: State, asked: Overview) -> History:
    first = state.done[0].before if state.done else state.plan
    return History(
        differences(first.problem, state.plan.problem), Revision(Change(), first, state.plan), len(state.done)
    )


@handles(WhomToTell, needs_schedule=True, needs_people=True)
def whom_to_tell(state: State, asked: WhomToTell) -> Answer:
    scenario, known = scenario_of(state), _last_told(state)
    assignment = known.incomplete or known.assignment
    if known.scenario is None or not assignment:
        return Note("nothing_to_compare")
    zones = {person.zone or getattr(scenario.timeline, "zone", None) for person in scenario.people.values()}
    readers: defaultdict[Memo, list[str]] = defaultdict(list)
    for name in scenario.people_in(asked.people) or scenario.people:
        if amendments := _amendments(name, known.scenario, assignment, state.plan):
            zone = scenario.people[name].zone or getattr(scenario.timeline, "zone", None)
            readers[Memo((), amendments, zone if len(zones) > 1 else None)].append(name)
    me = [state.context.me] if state.context.me and not asked.people else []
    memos = tuple(replace(memo, people=others) for memo, all_ in readers.items() if (others := without(all_, me)))
    return Mailing(memos, asked.people, scenario.sent, only_me=bool(readers) and not memos)


def _last_told(state: State) -> Plan:
    """The schedule as it was when the invitations were said to be out, or else as it was opened."""
    sendings = [revision.kept for revision in state.done if MarkSent() in revision.change.edits]
    return sendings[-1] if sendings else state.done[0].before if state.done else state.plan


def _amendments(person: str, old: Scenario, was: Assignment, plan: Plan) -> tuple[Amendment, ...]:
    new = plan.scenario
    assert new
    before, after = _diary(person, old, was), _diary(person, new, plan.assignment)

    def when(scenario: Scenario, name: str, at: Placement | None) -> When | None:
        span = at and (at.start, at.start + scenario.meeting(name).length)
        return scenario.timeline.periods(span, new.people[person].zone)[0] if span else None

    def told(move: Move) -> Amendment:
        name = move.meeting
        series = (new if move.after else old).series.get(name)
        first = name if move.after else next(one for one in old.meetings_in([name]) if one not in move.but)
        off = not move.after and not plan.assignment.get(first)
        times = (
            when(old, name, move.before) if move.before else None,
            when(new, name, move.after) if move.after else None,
        )
        others = (without(move.joining, [person]), move.leaving) if move.before else ((), ())
        return Amendment(
            (new if move.after else old).meeting(name).series or name,
            *times,
            move.room,
            *others,
            off,
            move.but,
            series.repeat if series else None,
        )

    def resized(name: str) -> bool:
        return name in before and old.meetings[name].length != new.meetings[name].length

    kept = (Move(name, before.get(name), at) for name, at in after.items() if before.get(name) != at or resized(name))
    lost = (Move(name, at, None) for name, at in before.items() if name not in after)
    return tuple(map(told, (*gathered(old, lost), *gathered(new, kept))))


def _diary(person: str, scenario: Scenario, assignment: Assignment) -> dict[str, Placement]:
    meetings = (*scenario.diaries.get(person, ()), *scenario.duties.get(person, ()))
    held = {m.name: at for m in meetings if person in m.present(at := assignment.get(m.name)) and at}
    return dict(sorted(held.items(), key=lambda item: item[1].start))
