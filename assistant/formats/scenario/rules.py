"""Read the `rules` list, from nothing but the keys that each kind of rule declares."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import assert_never

from assistant import limits
from assistant.errors import WhythenError
from assistant.formats.numbers import read_count, read_price
from assistant.formats.scenario.keys import RULES
from assistant.formats.scenario.people import Roster
from assistant.formats.scenario.sections import read_section
from assistant.formats.scenario.timeline import Times
from assistant.formats.scenario.titles import Titles
from assistant.formats.tree.nodes import MapNode, Node, by_key, items
from assistant.formats.tree.reader import Reader
from assistant.names import listing, nearest, quoted
from assistant.rules.catalogue import LISTED
from assistant.rules.listed import ListedRule, RuleKey, Takes
from assistant.scheduling.when import Period

_EXAMPLE = "{max_per_day: 3, people: Alice}"


@dataclass(frozen=True)
class RuleReader:
    reader: Reader
    times: Times
    roster: Roster
    titles: Titles

    def read(self, node: Node | None) -> tuple[ListedRule, ...]:
        if node and len(items(node)) > limits.RULES:
            self.reader.mistake(node, f"there are {len(items(node)):,} rules, and the limit is {limits.RULES:,}")
            return ()
        return tuple(rule for item in items(node) if (rule := self.rule(item)))

    def rule(self, node: Node) -> ListedRule | None:
        known = len(self.reader.mistakes)
        if (key := self._leading_key(node)) is None:
            return None
        fields = read_section(self.reader, node, RULES[key])
        if key not in fields or self.times.timeline is None:
            return None
        kind = self._kind([kind for kind in LISTED if kind.key == key], fields[key])
        if kind is None:
            return None
        values = {one.field: self._value(one, fields[one.name]) for one in kind.keys if one.name in fields}
        if len(self.reader.mistakes) > known:
            return None
        try:
            return kind(**values)  # type: ignore[arg-type]
        except WhythenError as error:
            self.reader.mistake(node, str(error))
            return None

    def _leading_key(self, node: Node) -> str | None:
        keys = by_key(node)
        leading = [key for key in keys if key in RULES]
        if len(leading) == 1:
            return leading[0]
        if leading:
            self.reader.mistake(node, f"{listing(leading)} are different rules; give each its own item, after '- '")
        elif not isinstance(node, MapNode):
            self.reader.mistake(node, f"a rule should be keys with values, like {_EXAMPLE}")
        else:
            taken = {name for section in RULES.values() for name in section.keys}
            unknown = next((key for key in keys if key not in taken), None)
            close = unknown and nearest(unknown, RULES)
            hint = f"did you mean {close!r}?" if close else f"the rules are {', '.join(RULES)}"
            self.reader.mistake(
                node, f"unknown rule {quoted(unknown)}; {hint}" if unknown else f"this names no rule; {hint}"
            )
        return None

    def _kind(self, kinds: Sequence[type[ListedRule]], node: Node) -> type[ListedRule] | None:
        """Of kinds that share a key, the first whose value this is."""
        if len(kinds) == 1:
            return kinds[0]
        for kind in kinds:
            trial = Reader(self.reader.path)
            RuleReader(trial, Times(trial, self.times.timeline), self.roster, self.titles)._value(kind.keys[0], node)
            if not trial.mistakes:
                return kind
        wanted = " or ".join(f"a {kind.keys[0].takes.name.lower()}" for kind in kinds)
        self.reader.mistake(node, f"{kinds[0].key!r} takes {wanted}, such as 3 or 4h")
        return None

    def _value(self, key: RuleKey, node: Node) -> object:
        if key.takes in (Takes.PEOPLE, Takes.MEETINGS) and not items(node):
            self.reader.mistake(node, f"{key.name!r} is an empty list; fill it in or remove it")
        match key.takes:
            case Takes.COUNT:
                return self.reader.read(node, read_count)
            case Takes.LENGTH:
                return self.times.ticks(node)
            case Takes.COST:
                return self.reader.read(node, read_price)
            case Takes.PEOPLE:
                return self.roster.as_written(node)
            case Takes.MEETINGS:
                names = self.titles.as_written(node)
                if len(names) == 1 and self.titles.is_single(names[0]) and all(map(self.titles.knows, items(node))):
                    self.reader.mistake(node, f"{key.name!r} is between meetings; list two or more")
                return names
            case Takes.TIMES:
                return self.times.whens(node)
            case Takes.DAYS:
                days = self.times.whens(node)
                if not all(isinstance(day, Period) and day.all_day for day in days):
                    self.reader.mistake(node, f"{key.name!r} takes whole days of a calendar, such as Mon or 2027-01-12")
                return days
            case _:
                assert_never(key.takes)
