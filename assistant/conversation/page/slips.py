"""Each person's own part of the schedule, on their own clocks."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import groupby

from assistant.conversation.page.layout import natural
from assistant.formats.programme import Fixture, Programme
from assistant.names import fold


@dataclass(frozen=True)
class Slip:
    """`anchor` comes from the name, so a link to someone's view outlasts an update."""

    person: str
    anchor: str
    programme: Programme

    @property
    def days(self) -> list[tuple[date | None, Sequence[Fixture]]]:
        """The meetings that do not repeat, by day. Named slots have no days."""
        calendar = self.programme.calendar

        def day(fixture: Fixture) -> date | None:
            return calendar.moment(fixture.start).date() if calendar else None

        return [(key, list(some)) for key, some in groupby(self.programme.besides(self.programme.regulars), day)]


def slips(programme: Programme) -> Iterator[Slip]:
    scenario, taken = programme.scenario, set[str]()
    for name in [programme.person] if programme.person else sorted(scenario.people, key=natural):
        anchor = "-".join(["for", *re.findall(r"\w+", fold(name))])
        while anchor in taken:
            anchor += "-"
        taken.add(anchor)
        yield Slip(name, anchor, Programme(scenario, programme.assignment, name))
