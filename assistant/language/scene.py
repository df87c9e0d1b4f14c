"""What a request may look at, and how it says that the user has to choose."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import TYPE_CHECKING, TypeVar

from assistant.dcop import Dcop, Placement
from assistant.language.context import Context
from assistant.language.intents import Change, Intent, Option, Rearrange, Topic, WhatWouldItTake, Why
from assistant.language.letters import Letter
from assistant.language.tagging.names import NameIndex
from assistant.language.tagging.tokens import Token
from assistant.language.tagging.typos import nearest
from assistant.rules.people.absences import Away
from assistant.scheduling.edits import Adopt, Edit
from assistant.scheduling.namesakes import named_after
from assistant.scheduling.scenario import Meeting, Scenario
from assistant.scheduling.spans import Span
from assistant.scheduling.timeline import Calendar, Slots, Timeline
from assistant.scheduling.when import When

if TYPE_CHECKING:
    from assistant.language.frames.phrases import Phrase

T = TypeVar("T")

MOST_CHOICES = 12


class Unclear(Exception):
    """The words fit a request but make no sense as it."""


@dataclass
class Fork(Exception):
    """There are several ways to go on."""

    about: Topic
    labels: tuple[str, ...] = ()
    unknown: str | None = None


class Missing(Fork):
    """Something was left unsaid. Beside a request that is whole, the clause is then only an aside."""


@dataclass(frozen=True)
class Scene:
    """A line that meets a `Fork` is read again for each way on, with the ways taken so far in `picks`.

    For a clause after the first, `context` has moved on by those before it, and `earlier` are their phrases.
    """

    problem: Scenario | Dcop
    names: NameIndex
    context: Context
    letter: Letter
    picks: Mapping[tuple[str, ...], int] = field(default_factory=dict)
    replied: frozenset[str] = frozenset()  # names given in reply to an open question
    earlier: tuple["Phrase", ...] = ()
    so_far: Intent | None = None  # what the last of those clauses meant
    subject: tuple[Token, ...] = ()  # of a pasted mail

    @property
    def scenario(self) -> Scenario:
        if isinstance(self.problem, Dcop):
            raise Unclear
        return self.problem

    @property
    def calendar(self) -> Calendar | None:
        timeline = self.problem.timeline if isinstance(self.problem, Scenario) else None
        return timeline if isinstance(timeline, Calendar) else None

    @property
    def slots(self) -> tuple[str, ...]:
        timeline = self.problem.timeline if isinstance(self.problem, Scenario) else None
        return timeline.names if isinstance(timeline, Slots) else ()

    @property
    def all_meetings(self) -> list[str]:
        """A series is one of them."""
        if isinstance(self.problem, Dcop):
            return list(self.problem.variables)
        return list(dict.fromkeys(meeting.series or name for name, meeting in self.problem.meetings.items()))

    @property
    def last_options(self) -> tuple[Option, ...]:
        match self.context.previous:
            case Why(options) | Rearrange(options) | WhatWouldItTake(options) | Change(moves=options):
                return options
        return ()

    @property
    def visitors(self) -> tuple[str, ...]:
        """Those who come only for meetings that bear their names, if there are several."""
        return self.names.cast.get("visitors", ())

    @property
    def edits_so_far(self) -> tuple[Edit, ...]:
        return self.so_far.edits if isinstance(self.so_far, Change) else ()

    @property
    def absences_so_far(self) -> list[Away]:
        return [edit.rule for edit in self.edits_so_far if isinstance(edit, Adopt) and isinstance(edit.rule, Away)]

    def spoke_of(self, tag: str) -> bool:
        """Whether an earlier clause of the line has such a phrase."""
        return any(each.tag == tag for each in self.earlier)

    def typed(self, first: Token, last: Token | None = None) -> str:
        return self.letter.text[first.start : (last or first).end]

    def is_a_meeting(self, name: str) -> bool:
        """A series is one, and so is each of its occurrences."""
        known = self.problem.variables if isinstance(self.problem, Dcop) else self.problem.meetings
        return name in known or self.is_series(name)

    def is_series(self, name: str) -> bool:
        return isinstance(self.problem, Scenario) and name in self.problem.series

    def occurrences(self, name: str) -> list[str]:
        """A meeting that does not repeat is its own only occurrence."""
        return list(self.scenario.occurrences[name]) if self.is_series(name) else [name]

    def meeting(self, name: str) -> Meeting:
        """The meeting, or the first of a series."""
        found = self.scenario.meetings.get(next(iter(self.occurrences(name)), name))
        if found is None:
            raise Unclear
        return found

    def named_after(self, person: str) -> list[str]:
        return named_after(self.problem, person) if isinstance(self.problem, Scenario) else []

    def placement(self, name: str) -> Placement | None:
        """Where the meeting is, or the first of a series that is held."""
        values = (self.context.assignment.get(each) for each in self.occurrences(name))
        return next((value for value in values if isinstance(value, Placement)), None)

    def start_of(self, meeting: str) -> int:
        if (placement := self.placement(meeting)) is None:
            raise Missing("time")
        return placement.start

    def spans(self, times: tuple[When, ...]) -> tuple[Span, ...]:
        return _spans(self.scenario.timeline, times)

    def choose(self, about: Topic, ways: Mapping[str, T], unknown: str | None = None, fork: type[Fork] = Fork) -> T:
        """The only way, or the one that this run is to take. A stand-in for an `unknown` word is always asked."""
        labels = tuple(ways)
        replied = [label for label in labels if label in self.replied]
        if len(replied) == 1 or (len(labels) == 1 and unknown is None):
            return ways[(replied or labels)[0]]
        if labels not in self.picks:
            raise fork(about, labels, unknown)
        return ways[labels[self.picks[labels]]]

    def confirm(self, label: str, way: T) -> T:
        """Ask "did you mean ...?" before going on."""
        return self.choose("reading", {label: way}, unknown="")

    def choose_name(
        self, about: Topic, names: Iterable[str], unknown: str | None = None, fork: type[Fork] = Fork
    ) -> str:
        return self.choose(about, {name: name for name in names}, unknown, fork)

    def instead_of(self, typed: str, about: Topic, names: Sequence[str]) -> str:
        """Ask which of `names` was meant by words that are none of them."""
        return self.choose_name(about, names if len(names) <= 6 else nearest(typed, names, 4), typed, Missing)


@lru_cache(maxsize=64)
def _spans(timeline: Timeline, times: tuple[When, ...]) -> tuple[Span, ...]:
    """One time is often held against every meeting."""
    return timeline.spans(times)
