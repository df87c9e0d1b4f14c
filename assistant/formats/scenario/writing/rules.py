"""The `rules` list, from nothing but the keys that each kind of rule declares."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import fields
from typing import Any, assert_never

from assistant.formats.numbers import read_count, read_price
from assistant.formats.scenario.writing.keeping import Updates, field, kept, listed, one, updated
from assistant.formats.scenario.writing.terms import Terms
from assistant.formats.tree.nodes import ListNode, Node, is_empty, items
from assistant.formats.tree.writing import Data
from assistant.rules.catalogue import LISTED
from assistant.rules.listed import ListedRule, RuleKey, Takes
from assistant.scheduling.rule import Rule


def rules_data(node: Node | None, old: Sequence[Rule], terms: Terms) -> "Data | None":
    """`old` is what the items of `node` say. A rule that was only changed keeps its place, and its comment."""
    nodes = [] if is_empty(node) else items(node)
    new = [rule for rule in terms.scenario.rules if isinstance(rule, ListedRule)]
    successors, added = _successors(old, new)
    data = [_rule(item, successors[at], terms) for at, item in enumerate(nodes) if at in successors]
    data += (_rule(None, rule, terms) for rule in added)
    if data == nodes:
        return node
    return data[0] if len(data) == len(nodes) == 1 and not isinstance(node, ListNode) else data or None


def _successors(old: Sequence[Rule], new: Sequence[ListedRule]) -> tuple[dict[int, ListedRule], list[ListedRule]]:
    """What has become of the old rule at each position, and the rules that are wholly new."""
    positions: defaultdict[Rule, list[int]] = defaultdict(list)
    for at, rule in enumerate(old):
        positions[rule].append(at)
    successors, changed, added = {}, [], []
    for rule in new:
        if positions[rule]:
            successors[positions[rule].pop(0)] = rule
        else:
            changed.append(rule)
    for rule in changed:
        free = [at for at, before in enumerate(old) if at not in successors and type(before) is type(rule)]
        if near := [at for at in free if _differences(old[at], rule) == 1]:
            successors[near[0]] = rule
        else:
            added.append(rule)
    return successors, added


def _differences(old: Rule, new: ListedRule) -> int:
    return sum(getattr(old, key.field) != getattr(new, key.field) for key in new.keys)


def _rule(node: Node | None, rule: ListedRule, terms: Terms) -> Data:
    defaults = {each.name: each.default for each in fields(rule)}
    updates: Updates = {
        key.name: _value(field(node, key.name), key, getattr(rule, key.field), defaults[key.field], terms)
        for key in rule.keys
    }
    # With named slots a length is a bare number too, which would read back as another kind's count.
    first = next(kind for kind in LISTED if kind.key == rule.key)
    if first is not type(rule) and rule.keys[0].takes is Takes.LENGTH and isinstance(updates[rule.key], int):
        updates[rule.key] = f"{updates[rule.key]} slots"
    return updated(node, updates)


def _value(node: Node | None, key: RuleKey, value: Any, default: object, terms: Terms) -> "Data | None":
    match key.takes:
        case Takes.COUNT:
            return kept(node, value, read_count, default=default)
        case Takes.LENGTH:
            return kept(node, value, terms.clock.ticks, terms.clock.ticks_text, default)
        case Takes.COST:
            return kept(node, value, read_price, default=default)
        case Takes.PEOPLE:
            return listed(node, value, one(terms.person_or_group))
        case Takes.MEETINGS:
            return listed(node, value, one(terms.meeting_or_group))
        case Takes.TIMES | Takes.DAYS:
            return listed(node, value, terms.clock.times)
        case _:
            assert_never(key.takes)
