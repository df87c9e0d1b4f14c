"""What the listed rules about each person's day share."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import KW_ONLY, dataclass, replace
from datetime import date
from functools import lru_cache
from typing import Any, ClassVar, NamedTuple, Self, TypeGuard
from zoneinfo import ZoneInfo

from assistant.dcop import Assignment, Constraint, Cost, Diary, Source
from assistant.rules.listed import COST_KEY, Breach, ListedRule, RuleKey, Takes
from assistant.rules.people.grievances import Grievance, Rota
from assistant.scheduling.lists import joined, without
from assistant.scheduling.rule import Adopt, Drop, Edit, Fact, Lapsed, Rule, Viewpoint
from assistant.scheduling.scenario import Person, Scenario
from assistant.scheduling.stretches import in_brief
from assistant.scheduling.timeline import Calendar, Timeline
from assistant.scheduling.when import Period, When
from assistant.scheduling.wishes import Absence, absences

PERSONAL_KEYS = (
    RuleKey("people", "people", Takes.PEOPLE, "Whom the rule is about, each alone. Default: everyone."),
    RuleKey("except", "but", Takes.PEOPLE, "Those of them whom it is not about."),
    RuleKey("days", "days", Takes.DAYS, "The days on which it holds. Default: all."),
    COST_KEY,
)
_RUNGS = 4  # gentler limits that are tried before the one that is known to do


class DiaryFields(NamedTuple):
    """The first arguments of every kind of `Diary`."""

    id: str
    scope: tuple[str, ...]
    source: Source
    penalty: Cost
    lengths: tuple[int, ...]
    member: str
    conditional: frozenset[str]
    days: Mapping[int, int]


def diary_fields(scenario: Scenario, rule: Rule, person: Person, penalty: Cost, days: tuple[When, ...]) -> DiaryFields:
    duties = scenario.duties[person.name]
    return DiaryFields(
        rule.id(person.name),
        tuple(meeting.name for meeting in duties),
        rule.source(person.name),
        penalty,
        tuple(meeting.length for meeting in duties),
        person.name,
        frozenset(meeting.name for meeting in duties if person.name not in meeting.attendees),
        day_numbers(scenario.timeline, person.zone, days),
    )


@lru_cache(maxsize=256)
def day_numbers(timeline: Timeline, zone: ZoneInfo | None = None, days: tuple[When, ...] = ()) -> Mapping[int, int]:
    """The ordinal of the date, on these clocks, of each start on one of `days`. Named slots are all on day 0."""
    if not isinstance(timeline, Calendar):
        return dict.fromkeys(timeline.starts(1), 0)
    dates = ((start, timeline.moment(start, zone).date()) for start in timeline.starts(1))
    return {start: day.toordinal() for start, day in dates if covers(days, day)}


def covers(days: tuple[When, ...], day: date) -> bool:
    return not days or any(isinstance(when, Period) and when.falls_on(day) for when in days)


def dated(numbers: Iterable[int]) -> tuple[date, ...]:
    return tuple(date.fromordinal(number) for number in numbers if number)


@dataclass(frozen=True)
class Needed(Fact):
    """A rule about one person, and the meetings that they are needed in, or may be `chosen` for.

    `busy` are the times that they are busy, where the rule reckons with those.
    """

    rule: "PersonalRule"
    meetings: tuple[str, ...]
    chosen: bool = False
    busy: tuple[When, ...] = ()

    def merged(self, other: Fact) -> Self | None:
        """Those of one pool are told of together."""
        if isinstance(other, Needed) and self.chosen and other.chosen and not (self.busy or other.busy):
            both = self.rule.merged(other.rule)
            return replace(self, rule=both) if both else None
        return super().merged(other)


@dataclass(frozen=True)
class PersonalRule(ListedRule):
    """About each of `people`, or everyone, `but` these. It counts what they must attend or are chosen for.

    A day is on the person's own clocks.
    """

    floor: ClassVar[bool] = False  # its limit is a least amount, so a lower one is gentler
    minds_busy: ClassVar[bool] = False  # a busy time counts as a meeting does
    daily: ClassVar[bool] = True  # it is about each day alone
    mends: ClassVar[str | None] = None  # the kind of complaint that it answers

    limit: Any  # a count, a length in ticks or a cost, as the rule's first key says
    _: KW_ONLY
    people: tuple[str, ...] = ()
    but: tuple[str, ...] = ()
    days: tuple[When, ...] = ()

    # What each rule gives

    def diary(self, scenario: Scenario, person: Person, fields: DiaryFields) -> Diary | None:
        """Its constraint on one person, unless that could never be broken."""
        raise NotImplementedError

    def breach(self, diary: Diary, view: Viewpoint, blank: Breach) -> Breach:
        """The figures of the breach that the viewpoint is about."""
        raise NotImplementedError

    def reached(self, scenario: Scenario, diary: Diary, then: Assignment) -> Cost | None:
        """The strictest limit that the schedule keeps, if there is one."""
        raise NotImplementedError

    def rung(self, scenario: Scenario) -> int:
        """The least by which the limit is worth changing."""
        return 1

    @classmethod
    def grievances(cls, rota: Rota) -> Iterable[Grievance]:
        """What a rule of this kind would mend in these days."""
        return ()

    # What follows from that

    def covered(self, scenario: Scenario) -> tuple[str, ...]:
        return without(scenario.people_in(self.people or scenario.people), set(scenario.people_in(self.but)))

    def about(self, *people: str) -> Self:
        return replace(self, people=people, but=())

    @property
    def people_named(self) -> tuple[str, ...]:
        return self.people

    def constraints(self, scenario: Scenario) -> Iterator[Constraint]:
        for person in (scenario.people[name] for name in self.covered(scenario) if scenario.duties[name]):
            if diary := self.diary(scenario, person, diary_fields(scenario, self, person, self.penalty, self.days)):
                yield diary

    def cause(self, scenario: Scenario, constraint: Constraint, view: Viewpoint) -> Fact:
        assert isinstance(constraint, Diary)
        return self.breach(constraint, view, Breach(self, view.supposed, (), (constraint.member,)))

    def demand(self, scenario: Scenario, constraint: Constraint) -> Fact:
        assert isinstance(constraint, Diary)
        timeline, person = scenario.timeline, scenario.people[constraint.member]
        busy = absences(timeline, person).get(Absence.BUSY, ()) if self.minds_busy else ()
        chosen = len(constraint.conditional) == len(constraint.scope)
        return Needed(
            self.about(person.name),
            without(constraint.scope, () if chosen else constraint.conditional),
            chosen,
            in_brief(timeline, busy, person.zone),
        )

    def easings(self, scenario: Scenario, constraint: Constraint, then: Assignment) -> list[tuple[Edit, ...]]:
        """Only for the one person: the limit a little looser, then as loose as `then` needs, or else none."""
        assert isinstance(constraint, Diary)
        own, enough = self.about(constraint.member), self.reached(scenario, constraint, then)
        limits = [n for n in self._looser(scenario) if enough is None or (n > enough if self.floor else n < enough)]
        gentler: list[tuple[Edit, ...]] = [(Adopt(replace(own, limit=n), own),) for n in (*limits, enough) if n]
        return gentler if enough else [*gentler, (Drop(own),)]

    def loosenings(self, scenario: Scenario) -> list[Self]:
        return [*(replace(self, limit=limit) for limit in self._looser(scenario)), *super().loosenings(scenario)]

    def _looser(self, scenario: Scenario) -> list[Cost]:
        rung = -self.rung(scenario) if self.floor else self.rung(scenario)
        return [limit for n in range(1, _RUNGS + 1) if (limit := self.limit + n * rung) > 0]

    def since(self, earlier: Rule, scenario: Scenario) -> tuple[Rule | Lapsed, ...] | None:
        if not self._same_terms(earlier) or earlier in scenario.rules:
            return None
        mine, theirs = self.covered(scenario), earlier.covered(scenario)
        new, gone = without(mine, theirs), without(theirs, mine)
        added = self if len(new) > len(self.people) else self.about(*new)
        return (*[added] * bool(new), *[Lapsed(self.about(*gone))] * bool(gone))

    def displaced(self, scenario: Scenario) -> tuple[Rule, ...]:
        """Saying a rule again, for the same people or for some of them, takes the place of what it would not change."""
        mine, gone = set(self.covered(scenario)), []
        for old in self.standing(scenario):
            theirs = set(old.covered(scenario))
            if old == self or replace(old.about(), limit=self.limit, cost=self.cost) != self.about():
                continue
            alike = (old.cost is None) == (self.cost is None)
            looser = self.limit < old.limit if self.floor else self.limit > old.limit
            if theirs <= mine and (
                old.about() == self.about() or (theirs == mine and (alike or old.limit == self.limit))
            ):
                gone.append(old)
            elif mine < theirs and ((alike and looser) or (old.limit == self.limit and old.cost != self.cost)):
                gone.append(replace(old, people=self.people, but=self.but))
        return tuple(gone)

    def adopted(self, scenario: Scenario) -> Scenario:
        mine, alike = (
            set(self.covered(scenario)),
            (old for old in self.standing(scenario) if old.about() == self.about()),
        )
        return scenario if any(mine <= set(old.covered(scenario)) for old in alike) else super().adopted(scenario)

    def dropped(self, scenario: Scenario) -> Scenario:
        if self in scenario.rules:
            return super().dropped(scenario)
        freed = self.covered(scenario)
        rules = (old._sparing(scenario, freed) if self._same_terms(old) else old for old in scenario.rules)
        return replace(scenario, rules=tuple(rule for rule in rules if rule))

    def merged(self, other: Fact) -> Self | None:
        if self._same_terms(other) and self.people and other.people and not self.but and not other.but:
            return self.about(*joined(self.people, other.people))
        return super().merged(other)

    def _same_terms(self, other: Fact) -> TypeGuard["PersonalRule"]:
        return isinstance(other, PersonalRule) and other.about() == self.about()

    def _sparing(self, scenario: Scenario, freed: tuple[str, ...]) -> Self | None:
        covered = self.covered(scenario)
        if not without(covered, freed):
            return None
        rest = replace(self, people=without(self.people, freed))
        return replace(rest, but=joined(self.but, (name for name in rest.covered(scenario) if name in freed)))


def worst_day(here: Mapping[int, Cost], there: Mapping[int, Cost]) -> int:
    """Of the days with these excesses, the one that has got worst, or else the worst."""
    return max(here, key=lambda day: (here[day] > 0, here[day] - there.get(day, 0), here[day]))
