"""What the words of a file mean in the scenario that is being written."""

from assistant.formats.scenario.clocks import clock_for
from assistant.formats.scenario.people import person_names
from assistant.formats.scenario.titles import meeting_names
from assistant.names import Names
from assistant.scheduling.scenario import Scenario


class Terms:
    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.clock = clock_for(scenario.timeline)
        self.people = person_names(scenario.people.values())
        self.meetings = meeting_names([*scenario.meetings.values(), *(s.pattern for s in scenario.series.values())])
        self.rooms = Names("room", scenario.rooms)
        self.groups = Names("group", scenario.groups)

    def person_or_group(self, text: str) -> str | None:
        return self.groups.find(text) or self.people.find(text)

    def meeting_or_group(self, text: str) -> str | None:
        return self.meetings.find(text) or self.groups.find(text)

    def members(self, text: str) -> tuple[str | None, ...]:
        """The people that a name stands for."""
        return self.scenario.groups[group] if (group := self.groups.find(text)) else (self.people.find(text),)

    def meetings_called(self, text: str) -> tuple[str | None, ...]:
        name, group = self.meetings.find(text), self.groups.find(text)
        return self.scenario.groups[group] if group and not name else (name,)
