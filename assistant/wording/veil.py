"""Keep what is private out of every sentence.

Whatever a template reads passes through a `Veil`, so a new answer cannot forget it. A fact that names a hidden person
comes out as `Withheld`, which has none of its fields: a template that wants one fails rather than tells.
"""

from collections.abc import Iterator
from dataclasses import dataclass, fields, is_dataclass, replace
from typing import Any

from assistant.dcop import Constraint, Placement, Source
from assistant.dialogue.facts import Loss
from assistant.dialogue.ledger import Anonymous, Ledger, Shift
from assistant.dialogue.lookups.availability import Engagement
from assistant.dialogue.why.obstacles import Obstacle
from assistant.rules.listed import Breach
from assistant.rules.people.absences import Absent, Available, Limited
from assistant.rules.people.clashes import Clash, Journey, Shared
from assistant.rules.people.personal import PersonalRule
from assistant.rules.people.wishes import Forgone, Wish
from assistant.scheduling.lists import without
from assistant.scheduling.rule import Edit, Fact, Rule
from assistant.scheduling.scenario import Meeting, Person, Scenario

_SORTS = {
    "time": (Absent, Breach, Clash, Engagement, Forgone, Journey, Obstacle, Wish),
    "absence": (Limited,),
    "concession": (Available,),
}


@dataclass(frozen=True)
class Withheld(Rule):
    """In place of a private fact. All that is told of it is its `sort`."""

    key = "private"

    sort: str = "limit"


@dataclass(frozen=True)
class Veil:
    """`typed` are the rules and edits that the person asking has stated themselves, which are no secret from them."""

    scenario: Scenario
    hidden: frozenset[str]
    typed: frozenset[Rule | Edit] = frozenset()

    def __call__(self, thing: Any) -> Any:
        match thing:
            case Fact():
                return self._parts(thing)[-1]
            case Edit() if getattr(thing, "person", None) in self.hidden and thing not in self.typed:
                return replace(thing, person=Anonymous.ONE)  # type: ignore[call-arg]
            case (Edit(), *_):
                return tuple(map(self, thing))
            case Loss():
                return self._losses([thing])[-1]
            case Ledger():
                return self._ledger(thing)
            case Person(name) if name in self.hidden:
                return Person(name, zone=thing.zone, email=thing.email, private=True)
            case Constraint() if self.conceals(thing):
                return replace(thing, id=Withheld.key, source=Source(Withheld.key, (), Withheld()))
            case (Loss(), *_):
                return self._losses(thing)
            case (Fact(), *_) if all(isinstance(fact, Fact) for fact in thing):
                return self._facts(thing)
        return thing

    def conceals(self, constraint: Constraint) -> bool:
        return not self.hidden.isdisjoint(constraint.source.owners)

    def _parts(self, fact: Any) -> tuple[Fact, ...]:
        """What can be said of the fact's other people, and then what stands for the rest of it."""
        if not self._names_hidden(fact) or fact in self.typed:
            return (fact,)
        people = getattr(fact, "people", ())
        others = without(people, self.hidden)
        if isinstance(fact, Shared) or (others and isinstance(fact, Clash | Journey)):  # it holds without them
            return (replace(fact, people=others or (Anonymous.ONE,)),)
        withheld = Withheld(next((sort for sort, kinds in _SORTS.items() if isinstance(fact, kinds)), "limit"))
        if others and (fact.pooled or isinstance(fact, Rule)):
            public = replace(fact, people=others)
            if isinstance(public, Breach) and isinstance(public.rule, PersonalRule) and public.rule.people:
                public = replace(public, rule=public.rule.about(*others))
            if not self._names_hidden(public):
                return public, withheld
        return (withheld,)

    def _facts(self, facts: tuple[Fact, ...]) -> tuple[Fact, ...]:
        parts = [part for fact in facts for part in self._parts(fact)]
        return tuple(p for n, p in enumerate(parts) if not (isinstance(p, Withheld) and p in parts[:n]))

    def _losses(self, losses: Any) -> tuple[Loss, ...]:
        """Those that are withheld become one, which says only by how much."""
        told, amount, place = [], 0, None
        for loss in losses:
            *public, last = self._parts(loss.fact)
            if not isinstance(last, Withheld):
                told.append(replace(loss, fact=last))
                continue
            told += [replace(loss, fact=fact) for fact in public]
            bearers = len(self.hidden.intersection(loss.fact.people)) if loss.fact.pooled else 1
            amount += (loss.here - loss.there) * loss.times * max(1, bearers)
            place = len(told) if place is None else place
        if place is not None:
            told.insert(place, Loss(Withheld("time"), amount, 0))
        return tuple(told)

    def _ledger(self, ledger: Ledger) -> Ledger:
        """Their gains as one party's and their losses as another's, without what they bore before."""
        theirs = Ledger(tuple(shift for shift in ledger.shifts if shift.party in self.hidden))
        shifts = [shift for shift in ledger.shifts if shift.party not in self.hidden]
        for side, gaining in ((theirs.gains, True), (theirs.losses, False)):
            if amount := sum(shift.amount for shift in side):
                party = Anonymous.ONE if len(side) == 1 else Anonymous.SEVERAL
                shifts.append(Shift(party, amount, 0) if gaining else Shift(party, 0, amount))
        return Ledger(tuple(sorted(shifts, key=lambda shift: -shift.amount)))

    def _names_hidden(self, fact: Fact) -> bool:
        return not self.hidden.isdisjoint(self._names(fact))

    def _names(self, thing: object, about_people: bool = False) -> Iterator[str]:
        """Any text in it, unless that is a meeting's name too and not in a field for people."""
        if isinstance(thing, str):
            yield from [thing] if about_people or thing not in self.scenario.meetings else []
        elif isinstance(thing, Person):
            yield thing.name
        elif isinstance(thing, tuple | list) and not isinstance(thing, Placement):
            for part in thing:
                yield from self._names(part, about_people)
        elif is_dataclass(thing) and not isinstance(thing, Meeting | Scenario):
            for field in fields(thing):
                yield from self._names(getattr(thing, field.name), field.name in ("people", "person", "but"))
