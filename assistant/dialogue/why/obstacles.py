"""What bars a meeting from every value that is wanted for it, with the others held still.

A question may leave hundreds of values open. A few that stand for them all are chosen here and put to the agents,
and every fact is one of their replies.
"""

from collections import ChainMap, Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from assistant.cedar import Method, Route
from assistant.dcop import INFINITY, Constraint, Cost, Placement, Placements, Pool, Tariff, Value, profile, tariff
from assistant.dialogue.causes import cause, together
from assistant.dialogue.facts import in_the_way
from assistant.dialogue.plan import Plan
from assistant.dialogue.targets import Wanted
from assistant.dialogue.why.accounts import Account, Reason, as_seen_by
from assistant.dialogue.why.alternatives import suitable
from assistant.dialogue.why.recurring import throughout
from assistant.language.intents import Omitted
from assistant.rules.catalogue import stated_rules
from assistant.rules.listed import Breach
from assistant.rules.meetings.in_order import InOrder
from assistant.rules.meetings.own import OwnRule
from assistant.rules.people.clashes import Clash
from assistant.rules.people.personal import PersonalRule
from assistant.rules.rooms.booking import NoRoom, Taken
from assistant.rules.rooms.seating import TooSmall
from assistant.scheduling.lists import joined
from assistant.scheduling.rule import Fact, Rule, Viewpoint

_FEW = 2  # facts that a sentence has room for
_MEMBERS_TOLD = 6


class Obstacle(Fact):
    """A fact that stands for several of the agents' replies."""


@dataclass(frozen=True)
class Infringement(Obstacle):
    """The rule would be broken, though not in the same way at each time."""

    rule: Rule


@dataclass(frozen=True)
class Occupied(Obstacle):
    person: str
    meetings: tuple[str, ...]

    @property
    def rivals(self) -> tuple[str, ...]:
        return self.meetings


@dataclass(frozen=True)
class Collision(Obstacle):
    """Some occurrences of the series `meeting` would each clash with one of these."""

    meeting: str
    others: tuple[str, ...]

    @property
    def rivals(self) -> tuple[str, ...]:
        return self.others


@dataclass(frozen=True)
class RoomsGone(Obstacle):
    """Each of these rooms is taken or closed."""

    rooms: tuple[str | None, ...]


@dataclass(frozen=True)
class OthersTooSmall(Obstacle):
    meeting: str
    size: int


@dataclass(frozen=True)
class Shorthanded(Obstacle):
    """The pool cannot be filled. At one time, `causes` keep some members away, and `untold` counts the rest."""

    meeting: str
    pool: Pool
    causes: tuple[Fact, ...] = ()
    untold: int = 0

    @property
    def rivals(self) -> tuple[str, ...]:
        return in_the_way(self.causes, ())


def obstacles(plan: Plan, want: Wanted, account: Account | None = None) -> tuple[Fact, ...]:
    """Facts that between them bar every wanted value: all that bar a single time, or few that cover many."""
    if not want.domain:
        return ()
    if account and isinstance(want.option.target, Omitted):  # it may have been filling someone's wait
        return together(reason.fact for reason in account.barring if reason.fact)
    survey = _Obstruction(plan, want, account.route if account else Route.DIRECT)
    # Those of a cover are never joined: that Ana or else Ben is away is not that both are.
    return joined(survey.cover()) if want.loose else together(_by_meeting(survey.all_at_once(account)))


def of_series(plan: Plan, wanted: Sequence[Wanted], account: Account) -> tuple[tuple[Fact, ...], bool]:
    """What bars a series, and whether that bars only the account's time, of several that are wanted."""
    scenario, series, loose = plan.scenario, wanted[0].asked.meeting, any(want.loose for want in wanted)
    assert scenario
    if loose and (hopeless := next((want for want in wanted if ruled_out(plan, want)), None)):
        facts = obstacles(plan, hopeless, account)
        standing = set(stated_rules(scenario)) if any(isinstance(fact, OwnRule) for fact in facts) else ()
        whole = (replace(fact, meeting=series) if isinstance(fact, OwnRule) else fact for fact in facts)
        return tuple(one if one in standing else fact for fact, one in zip(facts, whole, strict=True)), False
    facts = tuple(reason.fact for reason in foremost(account, account.barring) if reason.fact)
    rest = throughout(scenario, (fact for fact in facts if not isinstance(fact, Clash | Taken)), len(account.values))
    others = in_the_way((fact for fact in facts if isinstance(fact, Clash | Taken)), account.values)
    return together([*rest, *([Collision(series, others)] if others else [])]), loose


def foremost(account: Account, reasons: Sequence[Reason]) -> list[Reason]:
    """A rule that no other meeting could make way for, then what the agents name, and then the rest."""
    named = {grounded.id for grounded in account.explanation.alternative}
    ranked = sorted(reasons, key=lambda reason: len(reason.among) > len(account.values))
    return ranked[:1] + sorted(ranked[1:], key=lambda reason: reason.grounded.id not in named)


def ruled_out(plan: Plan, want: Wanted) -> bool:
    """Whether the meeting's own rules bar all that is wanted, wherever the others are."""
    own = [constraint for constraint in plan.dcop.constraints_on(want.meeting) if len(constraint.scope) == 1]
    return min(profile(want.meeting, want.domain, own, plan.assignment).values()) == INFINITY


class _Obstruction:
    """A `choice` is a start, or a plain variable's value."""

    def __init__(self, plan: Plan, want: Wanted, route: Route) -> None:
        self._plan, self._want, self._route, self._name = plan, want, route, want.meeting
        self._rules = as_seen_by(plan, [self._name]).constraints_on(self._name)
        self._timed = suitable(plan, want) if isinstance(want.domain, Placements) else None
        self._choices: Sequence[Value] = self._timed.starts if self._timed is not None else tuple(want.domain)

    def all_at_once(self, account: Account | None) -> list[Fact]:
        choice = self._choices[0]
        account = account or self._ask(self._value(choice))
        outright = [reason for reason in account.barring if choice in self._bars[reason.grounded.id]]
        facts = list(map(self._fact, foremost(account, outright)))
        return facts if facts[1:] else facts + self._wanting(choice, detailed=True)

    def cover(self) -> list[Fact]:
        left, facts = dict.fromkeys(self._choices), list[Fact]()
        rules = sorted(self._rules, key=lambda one: (len(one.scope), bool(one.source.owners)))
        while left:
            rule = max(rules, key=lambda one: len(self._bars[one.id] & left.keys()))
            barred = [choice for choice in left if choice in self._bars[rule.id]]
            if not barred:
                break
            fact, covered = self._bar(rule, barred)
            facts.append(fact)
            left = {choice: None for choice in left if choice not in covered}
        facts += dict.fromkeys(fact for choice in left for fact in self._wanting(choice)[:1])
        return _by_person(facts) if facts[_FEW:] else facts

    @cached_property
    def _prices(self) -> Tariff:
        assert self._timed is not None
        return tariff(self._name, self._timed, self._rules, self._plan.assignment)

    @cached_property
    def _bars(self) -> dict[str, set[Value]]:
        """The choices that each rule bars, whatever room is taken and whoever is chosen."""
        return {rule.id: self._barred_by(rule) for rule in self._rules}

    def _barred_by(self, rule: Constraint) -> set[Value]:
        domain, now = self._timed, self._plan.assignment
        if domain is None:
            return _infinite(profile(self._name, self._want.domain, [rule], now))
        prices = tariff(self._name, domain, [rule], now)
        sure = domain.members if len(domain.members) == domain.seats else domain.including
        in_any_room = set.intersection(*(_infinite(prices.resources[room]) for room in domain.resources))
        return _infinite(prices.timing).union(in_any_room, *(_infinite(prices.chosen[member]) for member in sure))

    def _value(self, choice: Value) -> Value:
        return choice if self._timed is None else self._prices.best(choice, self._plan.assignment[self._name])

    def _ask(self, value: Value) -> Account:
        return Account(self._plan, {self._name: value}, Method.CEDAR, self._route)

    def _fact(self, reason: Reason) -> Fact:
        fact, domain, scenario = reason.fact, self._timed, self._plan.scenario
        assert fact
        if not (isinstance(fact, TooSmall) and scenario and domain is not None and domain.resources[1:]):
            return fact
        demand: Fact = reason.constraint.source.origin.demand(scenario, reason.constraint)
        return demand if scenario.meetings[self._name].rooms else OthersTooSmall(self._name, fact.size)

    def _bar(self, rule: Constraint, barred: Sequence[Value]) -> tuple[Fact, set[Value]]:
        """What the agents say of the rule at the first of these choices, and those for which that stands."""
        reason = next(r for r in self._ask(self._value(barred[0])).barring if r.grounded.id == rule.id)
        assert reason.fact
        if (fact := self._fact(reason)) is not reason.fact:
            return fact, set(barred)
        alike = {choice for choice in barred if self._in_general(rule, choice) == fact.in_general()} | {barred[0]}
        if not isinstance(fact, Breach) or len(alike) == len(barred):
            return fact.in_general(), alike
        broken = fact.rule.about(*fact.people) if isinstance(fact.rule, PersonalRule) else fact.rule
        return Infringement(replace(broken, meetings=rule.scope) if isinstance(broken, InOrder) else broken), set(
            barred
        )

    def _in_general(self, rule: Constraint, choice: Value) -> Fact:
        now = self._plan.assignment
        trial: ChainMap[str, Any] = ChainMap({self._name: self._value(choice)}, now)  # type: ignore[arg-type]
        return cause(self._plan.problem, rule, Viewpoint(trial, [self._name], now, supposed=True)).in_general()

    def _wanting(self, start: Value, detailed: bool = False) -> list[Fact]:
        """That no room is left then, or too few people to choose from, though no one rule sees to that."""
        domain, scenario = self._timed, self._plan.scenario
        if domain is None or scenario is None:
            return []
        facts: list[Fact] = []
        prices, meeting = self._prices, scenario.meetings[self._name]
        fit = scenario.rooms_for(meeting)
        if domain.resources[1:] and all(
            r in fit and prices.resources[r].get(start) == INFINITY for r in domain.resources
        ):
            every = not meeting.rooms and len(domain.resources) == len(fit)
            facts.append(NoRoom(self._name, meeting.seats) if every else RoomsGone(domain.resources))
        unable = [m for m in domain.members if m not in domain.including and prices.chosen[m].get(start) == INFINITY]
        if len(domain.members) > domain.seats and not domain.choosing(but_not=unable):
            short = (pool for pool in domain.pools if len(set(pool.members) - set(unable)) < pool.count)
            fact = Shorthanded(self._name, next(short, Pool(domain.seats, domain.members)))
            facts.append(self._with_causes(fact, start, unable) if detailed else fact)
        return facts

    def _with_causes(self, fact: Shorthanded, start: int, unable: Sequence[str]) -> Shorthanded:
        unable = [member for member in unable if member in fact.pool.members]
        causes = [told for member in unable[:_MEMBERS_TOLD] for told in self._keeps_away(member, start)]
        return replace(fact, causes=together(_by_meeting(causes)), untold=len(unable[_MEMBERS_TOLD:]))

    def _keeps_away(self, member: str, start: int) -> Iterator[Fact]:
        assert self._timed is not None
        panel = self._timed.choosing([member]).panel(self._timed.members) or (member,)
        barring = self._ask(Placement(start, self._value(start).resource, panel)).barring
        own = [reason for reason in barring if getattr(reason.constraint, "member", None) == member]
        yield from (reason.fact for reason in sorted(own, key=lambda r: len(r.constraint.scope))[:1] if reason.fact)


def _infinite(costs: dict[Value, Cost]) -> set[Value]:
    return {choice for choice, cost in costs.items() if cost == INFINITY}


def _by_meeting(facts: list[Fact]) -> list[Fact]:
    """Those who are in the same other meeting are named together."""
    told: dict[object, Fact] = {}
    for fact in facts:
        key = (fact.other, fact.partly) if isinstance(fact, Clash) else fact
        if isinstance(earlier := told.setdefault(key, fact), Clash) and isinstance(fact, Clash):
            told[key] = replace(earlier, people=joined(earlier.people, fact.people))
    return list(told.values())


def _by_person(facts: list[Fact]) -> list[Fact]:
    """Many clashes as a few people who are in other meetings."""
    clashes = [fact for fact in facts if isinstance(fact, Clash)]
    for person, count in Counter(person for clash in clashes for person in clash.people).most_common(1):
        theirs = [clash for clash in clashes if person in clash.people]
        if count > 1:
            rest = _by_person([fact for fact in facts if fact not in theirs])
            place = facts.index(theirs[0])
            return [*rest[:place], Occupied(person, tuple(clash.other for clash in theirs)), *rest[place:]]
    return facts
