"""A schedule as it is sent out: who meets when and where, each series once, and what is left out."""

from collections import Counter, defaultdict
from collections.abc import Container, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta
from functools import cached_property
from typing import NamedTuple, TypeVar

from assistant.dcop import Assignment, Placement
from assistant.scheduling.scenario import Meeting, Scenario
from assistant.scheduling.timeline import UTC, Calendar
from assistant.scheduling.when import Weekday

T = TypeVar("T", bound=Hashable)


@dataclass(frozen=True)
class Fixture:
    """A meeting that is held."""

    meeting: Meeting
    placement: Placement

    @property
    def name(self) -> str:
        return self.meeting.name

    @property
    def title(self) -> str:
        """What people call it: an occurrence goes by the name of its series."""
        return self.meeting.series or self.meeting.name

    @property
    def start(self) -> int:
        return self.placement.start

    @property
    def end(self) -> int:
        return self.start + self.meeting.length

    @property
    def room(self) -> str:
        """Where the scenario lists no rooms, a meeting may still name one."""
        return self.placement.resource or " or ".join(self.meeting.rooms)

    @property
    def where(self) -> str:
        return ", ".join(filter(None, ("Online" if self.meeting.online else self.room, self.meeting.place)))

    @property
    def attendees(self) -> tuple[str, ...]:
        """Those who must come, the chosen included."""
        return self.meeting.attendees + self.placement.chosen

    @property
    def everyone(self) -> tuple[str, ...]:
        return self.attendees + self.meeting.optional


class Beat(NamedTuple):
    """An occurrence: when its series' pattern would have it, and how it is held, if it is in this programme."""

    name: str
    due: datetime
    fixture: Fixture | None


@dataclass(frozen=True)
class Routine:
    """A series. `usual` is an occurrence with the commonest length, room and people."""

    weeks: int  # from one round of its days to the next
    beats: tuple[Beat, ...]
    usual: Fixture

    @property
    def fixtures(self) -> list[Fixture]:
        return [beat.fixture for beat in self.beats if beat.fixture]

    @property
    def weekdays(self) -> list[Weekday]:
        return sorted({Weekday(beat.due.weekday()) for beat in self.beats})

    @property
    def instances(self) -> list[datetime]:
        """Every time that the pattern gives, even on a day that is closed and so has no occurrence."""
        first, last, weekdays = self.beats[0].due, self.beats[-1].due, self.weekdays
        days = (first + timedelta(days) for days in range((last.date() - first.date()).days + 1))
        numbered = enumerate(days, first.weekday())
        return [due for day, due in numbered if due.weekday() in weekdays and day // len(Weekday) % self.weeks == 0]


@dataclass(frozen=True)
class Programme:
    """Every meeting, or only those that `person` is in."""

    scenario: Scenario
    assignment: Assignment
    person: str | None = None

    @cached_property
    def calendar(self) -> Calendar | None:
        """For telling the time on the person's own clocks. Its hours mean nothing there."""
        timeline, zone = self.scenario.timeline, self.person and self.scenario.people[self.person].zone
        return replace(timeline, zone=zone or timeline.zone) if isinstance(timeline, Calendar) else None

    @property
    def zoned(self) -> bool:
        """Whether the scenario speaks of time zones at all. If not, its UTC only means the clock on the wall."""
        own = getattr(self.scenario.timeline, "zone", UTC)
        return own.key != UTC.key or any(person.zone for person in self.scenario.people.values())

    @cached_property
    def fixtures(self) -> list[Fixture]:
        """In order of time."""
        held = (Fixture(meeting, value) for meeting in self._meetings if (value := self.assignment[meeting.name]))
        return sorted((each for each in held if self._concerns(each.everyone)), key=lambda each: each.start)

    @cached_property
    def left_out(self) -> list[Meeting]:
        return [each for each in self._meetings if self.assignment[each.name] is None and self._concerns(each.everyone)]

    @cached_property
    def routines(self) -> Mapping[str, Routine]:
        """Each series that has several occurrences, of which one at least is in the programme."""
        shown: defaultdict[str, list[Fixture]] = defaultdict(list)
        for fixture in self.fixtures:
            if fixture.meeting.series:
                shown[fixture.meeting.series].append(fixture)
        routines = {name: self._routine(name, fixtures) for name, fixtures in shown.items()}
        return {name: routine for name, routine in routines.items() if len(routine.beats) > 1}

    @cached_property
    def regulars(self) -> Mapping[str, Routine]:
        """The series that are held often enough to be read as one line, with exceptions."""
        routines = self.routines.items()
        return {name: each for name, each in routines if 2 * len(each.fixtures) > len(each.beats)}

    def besides(self, series: Container[str]) -> list[Fixture]:
        return [fixture for fixture in self.fixtures if fixture.title not in series]

    @property
    def missing(self) -> list[Meeting]:
        """What is left out, and is no exception to one of the `regulars`."""
        return [meeting for meeting in self.left_out if meeting.series not in self.regulars]

    @property
    def _meetings(self) -> Iterable[Meeting]:
        if self.person is None:
            return self.scenario.meetings.values()
        possible = *self.scenario.diaries[self.person], *self.scenario.duties[self.person]
        return {meeting.name: meeting for meeting in possible}.values()

    def _concerns(self, people: Sequence[str]) -> bool:
        return self.person is None or self.person in people

    def _routine(self, name: str, fixtures: Sequence[Fixture]) -> Routine:
        """The pattern is that of the whole series, so that it is the same in everyone's programme."""
        calendar, weeks = self.scenario.timeline, self.scenario.series[name].repeat.weeks
        assert isinstance(calendar, Calendar)
        days = {each: self.scenario.meetings[each].dates[0] for each in self.scenario.occurrences[name]}
        moments = [calendar.moment(value.start) for each in days if (value := self.assignment[each])]
        weekday, clock = commonest((at.weekday() if weeks else 0, time(at.hour, at.minute)) for at in moments)

        def due(day: date) -> datetime:
            return datetime.combine(day + timedelta(weekday - day.weekday() if weeks else 0), clock, calendar.zone)

        held = {fixture.name: fixture for fixture in fixtures}
        forms = {fixture.name: (fixture.meeting.length, fixture.where, fixture.everyone) for fixture in fixtures}
        usual = commonest(forms.values())
        return Routine(
            weeks or 1,
            tuple(Beat(each, due(day), held.get(each)) for each, day in days.items()),
            next(fixture for fixture in fixtures if forms[fixture.name] == usual),
        )


def commonest(things: Iterable[T]) -> T:
    """The first of them, in a tie."""
    return Counter(things).most_common(1)[0][0]
