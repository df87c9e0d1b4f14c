"""Edits to which meetings there are, how long and how often."""

from dataclasses import dataclass, replace

from assistant.errors import WhythenError
from assistant.scheduling.lists import joined, without
from assistant.scheduling.rule import Edit
from assistant.scheduling.scenario import Meeting, Repeat, Scenario, Series
from assistant.scheduling.series import occurrences, on_the_beat
from assistant.scheduling.timeline import Calendar


@dataclass(frozen=True)
class Add(Edit):
    """A new meeting, of one step unless a length is given in ticks."""

    meeting: str
    attendees: tuple[str, ...]
    length: int | None = None

    def applied(self, scenario: Scenario) -> Scenario:
        if self.meeting in (*scenario.meetings, *scenario.series, *scenario.groups):
            raise WhythenError(f"there is already a meeting called {self.meeting}")
        meeting = Meeting(self.meeting, joined(self.attendees), self.length or scenario.timeline.step)
        return scenario.with_meetings([meeting])


@dataclass(frozen=True)
class Cancel(Edit):
    """A meeting, one occurrence, a whole series or a group of meetings is no more."""

    meeting: str

    def applied(self, scenario: Scenario) -> Scenario:
        gone = {self.meeting, *scenario.grouped_under(self.meeting), *scenario.meetings_in([self.meeting])}
        series = {
            name: replace(one, cancelled=one.cancelled | gone.intersection(scenario.occurrences[name]))
            for name, one in scenario.series.items()
            if name not in gone
        }
        return forgetting(replace(scenario, series=series), gone)


def forgetting(scenario: Scenario, gone: set[str]) -> Scenario:
    """The scenario with no trace of these meetings."""
    of_people = {name for name, members in scenario.groups.items() if scenario.people.keys() >= set(members)}
    groups = {
        name: members if name in of_people else without(members, gone) for name, members in scenario.groups.items()
    }
    gone = gone | {name for name, members in groups.items() if scenario.groups[name] and not members}

    def rest(meeting: Meeting) -> Meeting:
        return replace(meeting, after=without(meeting.after, gone))

    return replace(
        scenario,
        meetings={name: rest(meeting) for name, meeting in scenario.meetings.items() if name not in gone},
        series={name: replace(one, pattern=rest(one.pattern)) for name, one in scenario.series.items()},
        groups={name: members for name, members in groups.items() if name in of_people or name not in gone},
        rules=tuple(left for rule in scenario.rules if (left := rule.without_meetings(gone))),
    )


@dataclass(frozen=True)
class Resize(Edit):
    """The meeting lasts this many ticks."""

    meeting: str
    length: int

    def applied(self, scenario: Scenario) -> Scenario:
        if self.length < 1:
            raise WhythenError(f"{self.meeting} has to take some time")
        return scenario.changing(self.meeting, lambda meeting: replace(meeting, length=self.length))


@dataclass(frozen=True)
class Recur(Edit):
    """A meeting or a series repeats so or, with None, is held just once. A pin becomes the time of them all."""

    meeting: str
    repeat: Repeat | None

    def applied(self, scenario: Scenario) -> Scenario:
        calendar, name, old = calendar_of(scenario), self.meeting, scenario.series.get(self.meeting)
        pattern = scenario.meeting(name)
        if pattern.series:
            raise WhythenError(f"that is one meeting of {pattern.series}, which repeats already")
        if self.repeat == (old.repeat if old else None):
            return scenario
        rest = forgetting(scenario, set(scenario.occurrences.get(name, ())))
        others = {other: series for other, series in rest.series.items() if other != name}
        if self.repeat is None:
            return replace(rest, series=others).with_meetings([pattern])
        series = Series(replace(pattern, at=None), self.repeat)
        if not (held := list(occurrences(calendar, series))):
            raise WhythenError("the calendar has no such working day")
        if pattern.at is not None:
            held = [replace(one, at=on_the_beat(calendar, self.repeat, one, pattern.at)) for one in held]
        singles = {other: meeting for other, meeting in rest.meetings.items() if other != name}
        return replace(rest, meetings=singles, series={**others, name: series}).with_meetings(held)


def calendar_of(scenario: Scenario) -> Calendar:
    if not isinstance(scenario.timeline, Calendar):
        raise WhythenError("that needs a calendar, and this scenario has named slots")
    return scenario.timeline
