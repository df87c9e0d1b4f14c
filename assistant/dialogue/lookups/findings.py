"""What a look-up finds, as data."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from assistant.dcop import Cost, Value
from assistant.dialogue.answers import Answer
from assistant.dialogue.facts import Loss
from assistant.dialogue.plan import Plan
from assistant.dialogue.revising.revision import Revision
from assistant.language.intents import About, Agenda, FreeTimes, Intent, Option, Preferences, Why
from assistant.scheduling.rule import Fact
from assistant.scheduling.scenario import Meeting, Person
from assistant.scheduling.when import Period, When

if TYPE_CHECKING:
    from assistant.dialogue.state import State


@dataclass(frozen=True)
class Entry:
    """A meeting and its placement, or a plain DCOP's variable and its value."""

    name: str
    value: Value
    meeting: Meeting | None


@dataclass(frozen=True)
class Details(Answer):
    asked: About
    entries: tuple[Entry, ...]
    claim_holds: bool = False
    local: Period | None = None  # the one meeting's time for the person named, if their clocks differ

    def follow_up(self, state: "State") -> tuple[Intent, ...] | None:
        return (Why((Option(self.entries[0].name),)),) if state.plan.solution.found else None


@dataclass(frozen=True)
class Listing(Answer):
    asked: Agenda
    entries: tuple[Entry, ...]

    @property
    def listed(self) -> tuple[str, ...]:
        return tuple(entry.name for entry in self.entries)

    @property
    def about_meetings(self) -> tuple[str, ...]:
        return self.listed if len(self.entries) == 1 else ()

    def follow_up(self, state: "State") -> tuple[Intent, ...] | None:
        return (Why((Option(self.entries[0].name),)),) if self.entries and state.plan.solution.found else None


@dataclass(frozen=True)
class Taste:
    """A person, with the times that come from their calendar file and their poll."""

    person: Person
    busy: tuple[When, ...]
    declined: tuple[When, ...]
    if_need_be: tuple[When, ...]
    narrowed: bool  # to the times asked about


@dataclass(frozen=True)
class Tastes(Answer):
    asked: Preferences
    tastes: tuple[Taste, ...]


@dataclass(frozen=True)
class Engagement:
    """What keeps a person from being free: these meetings, and whether they are away."""

    person: str
    meetings: tuple[str, ...]
    away: bool


@dataclass(frozen=True)
class Openings(Answer):
    """When `asked.people` are all free, and whether that is the `whole` of the time asked about."""

    asked: FreeTimes
    free: tuple[When, ...]
    whole: bool
    engagements: tuple[Engagement, ...]
    offered: bool  # the timeline has any of the time asked about


@dataclass(frozen=True)
class FreePeople(Answer):
    asked: FreeTimes
    people: tuple[str, ...]
    everyone: bool


@dataclass(frozen=True)
class Share(Answer):
    """What the schedule costs one person. `least` is the cost if each meeting were at their best time."""

    party: str
    cost: Cost
    least: Cost
    meetings: tuple[str, ...]
    complaints: tuple[Loss, ...]
    higher: int  # how many others bear more
    others: int
    broken: tuple[Fact, ...] = ()  # hard rules that the schedule breaks, which count in nobody's cost


@dataclass(frozen=True)
class Extreme(Answer):
    """Those who bear the most, or the least, and then everyone in order."""

    worst: bool
    leaders: tuple[Share, ...]
    order: tuple[tuple[str, Cost], ...]
    broken: tuple[Fact, ...] = ()

    @property
    def about_people(self) -> tuple[str, ...]:
        return tuple(share.party for share in self.leaders)


@dataclass(frozen=True)
class Alternatives(Answer):
    """The possible other times, best first, each with the total that it gives; or else what bars them all."""

    plan: Plan
    entry: Entry
    totals: tuple[tuple[Value, Cost], ...]
    obstacles: tuple[Fact, ...]


@dataclass(frozen=True)
class Survey(Answer):
    topic: str
    plan: Plan
    revisions: tuple[Revision, ...]
