"""Say once, of the series, what holds of its occurrences one by one."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from assistant.dcop import INFINITY
from assistant.dialogue.facts import Loss
from assistant.scheduling.rule import Fact
from assistant.scheduling.scenario import Scenario


def recurring(scenario: Scenario, losses: Sequence[Loss], others: Iterable[Loss] = ()) -> list[Loss]:
    """The losses, each with the number of times that it comes among them and the `others`."""
    groups: dict[Loss, list[Loss]] = {_key(scenario, loss): [] for loss in losses}
    for loss in (*losses, *others):
        groups.get(_key(scenario, loss), []).append(loss)
    return [
        replace(first, fact=_of_series(scenario, first.fact), times=1 + len(rest)) if rest else first
        for first, *rest in groups.values()
    ]


def throughout(scenario: Scenario, facts: Iterable[Fact], occurrences: int) -> list[Fact]:
    """The facts, with any that holds of all these occurrences first, and said of the series."""
    groups: dict[Loss, list[Fact]] = {}
    for fact in facts:
        groups.setdefault(_key(scenario, Loss(fact, INFINITY, 0)), []).append(fact)
    whole = [group for group in groups.values() if len(group) >= occurrences > 1]
    rest = [fact for group in groups.values() if group not in whole for fact in group]
    return [_of_series(scenario, group[0]) for group in whole] + rest


def _of_series(scenario: Scenario, fact: Any) -> Fact:
    named = {
        field: scenario.meetings.get(getattr(fact, field, "")) for field in ("meeting", "other") if _names(fact, field)
    }
    whole: Fact = replace(fact, **{field: one.series for field, one in named.items() if one and one.series})
    return whole


def _names(fact: Fact, field: str) -> bool:
    return isinstance(getattr(fact, field, None), str)


def _key(scenario: Scenario, loss: Loss) -> Loss:
    fact: Any = _of_series(scenario, loss.fact)
    return replace(loss, fact=replace(fact, start=0) if hasattr(fact, "start") else fact)
