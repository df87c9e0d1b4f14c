"""A distributed constraint optimisation problem."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from assistant.dcop.constraint import Constraint
from assistant.dcop.values import Assignment, Cost, Domain, Placements, Value


@dataclass(frozen=True)
class Variable:
    name: str
    domain: Domain
    agent: str

    def only(self, value: Value) -> Domain:
        """The domain that leaves this variable no choice but `value`."""
        return self.domain.only(value) if isinstance(self.domain, Placements) else (value,)


@dataclass(frozen=True)
class Dcop:
    """Always minimised. A problem written to maximise holds its costs negated, and `maximise` remembers that.

    In a `partial` problem, leaving fewer variables out always wins, and only then does the cost count.
    """

    variables: Mapping[str, Variable]
    constraints: tuple[Constraint, ...]
    name: str = ""
    maximise: bool = False
    partial: bool = False

    @cached_property
    def _by_variable(self) -> Mapping[str, list[Constraint]]:
        index: dict[str, list[Constraint]] = {name: [] for name in self.variables}
        for constraint in self.constraints:
            for name in constraint.scope:
                index[name].append(constraint)
        return index

    def constraints_on(self, *names: str) -> list[Constraint]:
        """The constraints with any of these variables in scope, once each."""
        return list({c.id: c for name in names for c in self._by_variable[name]}.values())

    def cost(self, assignment: Assignment) -> Cost:
        return sum(constraint.cost(assignment) for constraint in self.constraints)

    def left_out(self, assignment: Assignment) -> tuple[str, ...]:
        timed = (name for name, variable in self.variables.items() if isinstance(variable.domain, Placements))
        return tuple(name for name in timed if name in assignment and assignment[name] is None)

    def as_written(self, cost: Cost) -> Cost:
        """A cost in the terms of the problem's author."""
        return -cost if self.maximise else cost

    def narrowed(self, domains: Mapping[str, Domain]) -> "Dcop":
        """The same problem, with these variables confined to these domains."""
        narrow = {name: replace(self.variables[name], domain=domain) for name, domain in domains.items()}
        return replace(self, variables={**self.variables, **narrow})

    def without(self, constraints: Iterable[Constraint]) -> "Dcop":
        dropped = {constraint.id for constraint in constraints}
        return replace(self, constraints=tuple(c for c in self.constraints if c.id not in dropped))

    def around(self, assignment: Assignment, domains: Mapping[str, Domain]) -> "Dcop":
        """The problem of choosing just these variables from these domains, with their neighbours held still."""
        constraints = self.constraints_on(*domains)
        held = {
            name: self.variables[name].only(assignment[name])
            for constraint in constraints
            for name in constraint.scope
            if name not in domains
        }
        variables = {name: replace(self.variables[name], domain=domain) for name, domain in {**domains, **held}.items()}
        return replace(self, variables=variables, constraints=tuple(constraints))
