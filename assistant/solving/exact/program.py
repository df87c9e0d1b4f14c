"""An integer program, written out as the text of CP-SAT's model format.

A variable is its number, and `~variable` is a Boolean's negation. Text is several times quicker to build than the
objects of CP-SAT's own Python layer, which matters where hundreds of small programs are solved in a row.
"""

from collections.abc import Iterable, Sequence
from typing import TypeAlias

Term: TypeAlias = tuple[int, int]  # a coefficient and a variable
TRUE, FALSE = 0, ~0
UNBOUNDED = 2**62


class Program:
    def __init__(self) -> None:
        self.highest = [1]  # of each variable. The lowest is 0, except that the first is always true
        self.size = 0  # how often variables appear in rows
        self._rows: list[str] = []

    def copy(self) -> "Program":
        twin = Program()
        twin.highest, twin.size, twin._rows = list(self.highest), self.size, list(self._rows)
        return twin

    def booleans(self, count: int) -> list[int]:
        self.highest += [1] * count
        return list(range(len(self.highest) - count, len(self.highest)))

    def integer(self, highest: int = 1) -> int:
        self.highest.append(highest)
        return len(self.highest) - 1

    def choice(self, count: int) -> list[int]:
        """Booleans of which exactly one is true."""
        if count == 1:
            return [TRUE]
        self.one_of(literals := self.booleans(count))
        return literals

    def union(self, literals: Sequence[int]) -> int:
        """A Boolean for whether one of these is true, when no two can be."""
        if len(literals) < 2:
            return literals[0] if literals else FALSE
        self.one_of([~(literal := self.integer()), *literals])
        return literal

    def one_of(self, literals: list[int]) -> None:
        self._logical("exactly_one", literals)

    def any_of(self, literals: list[int]) -> None:
        if TRUE not in literals:
            self._logical("bool_or", literals)

    def at_most(self, literals: list[int], count: int, excess: Sequence[Term] = ()) -> None:
        """No more of these are true than `count` plus the sum of `excess`."""
        if known := literals.count(TRUE):
            literals, count = [literal for literal in literals if literal != TRUE], count - known
        if len(literals) <= count:
            return
        if count == 1 and not excess:
            self._logical("at_most_one", literals)
        else:
            self.linear([*ones(literals), *negated(excess)], high=count)

    def linear(self, terms: Iterable[Term], *, low: int = -UNBOUNDED, high: int = UNBOUNDED) -> None:
        weights, constant = collected(terms)
        low, high = max(low - constant, -UNBOUNDED), min(high - constant, UNBOUNDED)
        if weights or not low <= 0 <= high:
            self.size += len(weights)
            self._rows.append(f"constraints{{linear{{{summed(weights)} domain:[{low},{high}]}}}}")

    def equal(self, some: Iterable[Term], others: Iterable[Term]) -> None:
        self.linear([*some, *negated(others)], low=0, high=0)

    def text(self) -> str:
        variables = (f"variables{{domain:[0,{highest}]}}" for highest in self.highest[1:])
        return "".join(["variables{domain:[1,1]}", *variables, *self._rows])

    def _logical(self, kind: str, literals: list[int]) -> None:
        self.size += len(literals)
        self._rows.append(f"constraints{{{kind}{{literals:{literals}}}}}")


def ones(literals: Iterable[int]) -> list[Term]:
    return [(1, literal) for literal in literals]


def negated(terms: Iterable[Term]) -> list[Term]:
    return [(-weight, variable) for weight, variable in terms]


def collected(terms: Iterable[Term]) -> tuple[dict[int, int], int]:
    """The weight of each variable, with none negated, and the constant that is left."""
    weights: dict[int, int] = {}
    constant = 0
    for weight, variable in terms:
        if variable < 0:
            constant, weight, variable = constant + weight, -weight, ~variable
        if weight:
            weights[variable] = weights.get(variable, 0) + weight
    constant += weights.pop(TRUE, 0)
    return weights, constant


def summed(weights: dict[int, int]) -> str:
    return f"vars:{list(weights)} coeffs:{list(weights.values())}"


def value_of(variable: int, values: Sequence[int]) -> int:
    return values[variable] if variable >= 0 else 1 - values[~variable]
