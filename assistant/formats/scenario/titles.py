"""The names by which a file may refer to meetings: their own, their series', an occurrence's or a group's."""

import re
from collections.abc import Iterable

from assistant.formats.scenario.groups import Groups
from assistant.formats.tree.nodes import Node, ScalarNode, items
from assistant.formats.tree.reader import Reader
from assistant.names import Names
from assistant.scheduling.scenario import Meeting

NUMBERED = re.compile(r"(.*?\S) ?# ?(\d{1,9})")


def meeting_names(meetings: Iterable[Meeting]) -> Names:
    """`Stand-up#3` will do for `Stand-up #3`, since YAML wants that in quotes."""
    names = Names("meeting")
    for meeting in meetings:
        joined = ["#".join(meeting.name.rsplit(" #", 1))] if meeting.series else []
        names.add(meeting.name, [*meeting.aliases, *joined])
    return names


class Titles:
    def __init__(self, reader: Reader, groups: Groups, meetings: Iterable[Meeting], series: Iterable[Meeting]) -> None:
        self._reader, self._groups = reader, groups
        patterns = list(series)
        self._series = {pattern.name for pattern in patterns}
        self.names = meeting_names([*meetings, *patterns])

    def one(self, node: Node) -> str | None:
        name = self._reader.read(node, self.names.get)
        if name in self._series and isinstance(node, ScalarNode) and node.cut_at_hash:
            self._reader.mistake(node, f'a # starts a comment; put one of a series in quotes, as in "{name} #1"')
        return name

    def knows(self, node: Node) -> bool:
        return isinstance(node, ScalarNode) and self.names.knows(node.text)

    def is_single(self, name: str) -> bool:
        return self.names.knows(name) and name not in self._series

    def as_written(self, node: Node | None) -> tuple[str, ...]:
        """A list of meetings, in which a group keeps its name."""
        found: list[str | None] = []
        for item in items(node):
            if (group := self._groups.named(item)) and not self.knows(item):
                self._groups.expanded(group, self.one)
                found.append(group)
            else:
                found.append(self.one(item))
        return tuple(dict.fromkeys(filter(None, found)))

    def expanded(self, node: Node | None) -> tuple[str, ...]:
        """The same, with each group's members in its place."""
        lists = ((n,) if self.names.knows(n) else self._groups.members[n] for n in self.as_written(node))
        return tuple(dict.fromkeys(name for names in lists for name in names))
