"""The small pieces of a sentence: names, lists, numbers and times. Each public method is a filter in the templates."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from math import inf
from typing import TypeVar
from zoneinfo import ZoneInfo

from assistant.dcop import INFINITY, Constraint, Cost, Dcop, Placement, Value
from assistant.dialogue.ledger import Anonymous
from assistant.dialogue.moves import Move, gathered
from assistant.dialogue.privacy import hidden
from assistant.language.intents import At, Option
from assistant.rules.people.personal import PersonalRule
from assistant.scheduling.rule import Edit, Rule
from assistant.scheduling.scenario import Scenario
from assistant.scheduling.series import beats
from assistant.scheduling.spans import common
from assistant.scheduling.timeline import Calendar, Timeline
from assistant.scheduling.when import Period, Weekday, When, clock
from assistant.scheduling.wishes import if_need_be
from assistant.wording import clock as words
from assistant.wording.occurrences import folded, period, spoken
from assistant.wording.veil import Veil

T = TypeVar("T")

_COUNTS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")
_FULL_STOP = re.compile(r"(?<=[.?])(?<!\b[A-Z]\.)(?<!\b[DM]r\.)(?<!\bMs\.)(?<!\bMrs\.)(?<!\bProf\.)\s")
_SORTS = ("defence", "defense", "viva", "interview", "exam", "appraisal", "lecture", "lesson", "talk", "review", "call")


@dataclass(frozen=True)
class Phrasebook:
    """Words for one problem, addressed to `me`. With `full`, no list is cut short.

    `typed` are the rules and edits that they have stated themselves.
    """

    problem: Scenario | Dcop
    me: str | None = None
    full: bool = False
    typed: frozenset[Rule | Edit] = frozenset()

    @cached_property
    def hidden(self) -> frozenset[str]:
        return hidden(self.problem, self.me)

    @cached_property
    def veil(self) -> Veil | None:
        return (
            Veil(self.problem, self.hidden, self.typed) if isinstance(self.problem, Scenario) and self.hidden else None
        )

    @property
    def timeline(self) -> Timeline:
        assert isinstance(self.problem, Scenario)
        return self.problem.timeline

    def conceals(self, constraint: Constraint) -> bool:
        return self.veil is not None and self.veil.conceals(constraint)

    # Lists

    def upto(self, items: Sequence[T], most: int) -> Sequence[T]:
        """At most so many items, but never all except one, which would save no words."""
        return items if self.full or len(items) <= most + 1 else items[:most]

    def beyond(self, items: Sequence[object], most: int) -> int:
        """How many items `upto` leaves out."""
        return len(items) - len(self.upto(items, most))

    def listed(self, items: Iterable[str], conjunction: str = "and", most: int = 0) -> str:
        parts = list(items)
        if isinstance(self.problem, Scenario) and self.problem.series and parts[1:]:
            parts = folded(self.problem, parts)
        if most and (left := self.beyond(parts, most)):
            parts = [*parts[:most], f"{left} more"]
        if len(parts) < 2:
            return "".join(parts)
        if any(", " in part for part in parts):
            return f"{'; '.join(parts[:-1])}{';' if len(parts) > 2 else ','} {conjunction} {parts[-1]}"
        comma = "," if any(" and " in part for part in parts) else ""
        return f"{', '.join(parts[:-1])}{comma} {conjunction} {parts[-1]}"

    def counted(self, count: int, noun: str, plural: str = "") -> str:
        return f"{count:,} {noun if count == 1 else plural or noun + 's'}"

    def capital(self, text: str) -> str:
        """Start a sentence, unless that would change a name such as x1."""
        problem = self.problem
        names = [problem.variables] if isinstance(problem, Dcop) else [problem.meetings, problem.people, problem.rooms]
        pieces = text.split(" ")[:8]
        openings = (" ".join(pieces[: n + 1]).removesuffix("'s").rstrip(",:") for n in range(len(pieces)))
        is_name = any(opening in some for opening in openings for some in names)
        return text if is_name else text[:1].upper() + text[1:]

    def opening_sentence(self, text: str) -> str:
        """The stop in "Dr. Fox" ends none."""
        return _FULL_STOP.split(text, maxsplit=1)[0]

    def sort_of_meeting(self, names: Sequence[str]) -> str:
        """What these all are, going by their names: "defence", "interview", or just "meeting"."""
        shared = set(_SORTS).intersection(*(re.findall(r"\w+", name.lower()) for name in names))
        return min(shared, key=_SORTS.index) if shared and names else "meeting"

    # People

    def who(self, people: str | Sequence[str], most: int = 3) -> str:
        names = [people] if isinstance(people, str) else sorted(people, key=lambda name: name != self.me)
        shown = ["you" if name == self.me else name for name in self.upto(names, most)]
        return self.listed([*shown, f"{left} others"] if (left := self.beyond(names, most)) else shown)

    def whose(self, person: str) -> str:
        return "your" if person == self.me else f"{person}'s"

    def verb(self, people: str | Sequence[str], singular: str, plural: str = "") -> str:
        """The form that agrees with these people."""
        names = [people] if isinstance(people, str) else people
        irregular = {"is": "are", "has": "have", "does": "do"}.get(singular, singular.removesuffix("s"))
        groups = self.problem.groups if isinstance(self.problem, Scenario) else ()
        group = any(name in groups or name is Anonymous.SEVERAL for name in names)
        return singular if len(names) == 1 and names[0] != self.me and not group else plural or irregular

    def does(self, people: str | Sequence[str], singular: str) -> str:
        """Subject and verb: "Bob prefers", "you and Bob are"."""
        return f"{self.who(people)} {self.verb(people, singular)}"

    def only_wishes(self, name: str) -> bool:
        """Whether the times that this person prefers and avoids are all that their cost can come from."""
        scenario = self.problem
        if not isinstance(scenario, Scenario) or name in self.hidden:
            return False
        person, rules = scenario.people[name], (rule for rule in scenario.rules if isinstance(rule, PersonalRule))
        optional = any(name in meeting.optional for meeting in scenario.diaries[name])
        ruled = any(rule.cost is not None and name in rule.covered(scenario) for rule in rules)
        return bool(person.prefers or person.avoids) and not (person.costs or if_need_be(person) or optional or ruled)

    # Series

    def repeats(self, name: str) -> bool:
        return isinstance(self.problem, Scenario) and name in self.problem.series

    def period_of(self, occurrence: str) -> str:
        assert isinstance(self.problem, Scenario)
        return period(self.problem, self.problem.meetings[occurrence])

    def as_known_in(self, occurrences: Iterable[str], earlier: Scenario) -> list[str]:
        """What these were called, when their days were still in the calendar."""
        return [spoken(earlier, name) for name in occurrences]

    def gathered(self, moves: Iterable[Move]) -> list[Move]:
        return gathered(self.problem, moves) if isinstance(self.problem, Scenario) else list(moves)

    def gathered_options(self, options: Sequence[Option]) -> list[Option]:
        """The same, with one for a series where all its occurrences are wanted alike."""
        scenario, told = self.problem, {option.meeting: option for option in options}
        for series, names in scenario.occurrences.items() if isinstance(scenario, Scenario) else ():
            if names[1:] and all(name in told for name in names):
                assert isinstance(scenario, Scenario)
                beat = beats(scenario.timeline, scenario.series[series].repeat)
                each = [replace(told[name], meeting=series) for name in names]
                alike = {
                    replace(o, target=At(beat.get(o.target.start, 0))) if isinstance(o.target, At) else o for o in each
                }
                told |= dict.fromkeys(names, each[0]) if len(alike) == 1 else {}
        return list(dict.fromkeys(told.values()))

    # Numbers

    def number(self, cost: Cost) -> str:
        if abs(cost) == INFINITY:
            return "infinite"
        exact = round(Fraction(cost), 9)
        return f"{(Decimal(exact.numerator) / exact.denominator).normalize():f}"

    def spelt(self, count: int) -> str:
        return _COUNTS[count] if count < len(_COUNTS) else f"{count:,}"

    def ordinal(self, count: int) -> str:
        suffix = "th" if count % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(count % 10, "th")
        return _ORDINALS[count - 1] if 0 < count <= len(_ORDINALS) else f"{count}{suffix}"

    def written(self, cost: Cost) -> str:
        """A solver's cost as the problem's author counts it."""
        return self.number(self.problem.as_written(cost) if isinstance(self.problem, Dcop) else cost)

    # Times

    def time(self, value: Value) -> str:
        """A start or a placement as a noun, or a plain DCOP's value."""
        return str(value) if isinstance(self.problem, Dcop) else self._start(value).noun

    def at(self, value: Value) -> str:
        return str(value) if isinstance(self.problem, Dcop) else self._start(value).adverb

    def beat(self, value: Value, meeting: str) -> str:
        """A meeting's start as a noun, less what its name says: the day of "Wednesday's stand-up", or of a series."""
        return self._beat(value, meeting).noun

    def on_beat(self, value: Value, meeting: str) -> str:
        return self._beat(value, meeting).adverb

    def hour(self, start: int, besides: Sequence[When]) -> str:
        """A start as a noun: just its clock time, if the times that it is set against have no day either."""
        if isinstance(self.timeline, Calendar) and all(isinstance(w, Period) and w.day is None for w in besides):
            return f"{self.timeline.moment(start):%H:%M}"
        return self.time(start)

    def times(
        self, whens: Sequence[When], conjunction: str = "and", zone: ZoneInfo | None = None, most: int = 3
    ) -> str:
        nouns = [phrase.noun for phrase in self._phrases(whens)]
        return self.listed(nouns, conjunction, most) + self._clocks(zone, whens)

    def during(
        self, whens: Sequence[When], conjunction: str = "and", zone: ZoneInfo | None = None, most: int = 3
    ) -> str:
        """The times with their prepositions. One that they all share is said once: "on Monday and Tuesday"."""
        every = self._phrases(whens)
        phrases = self.upto(every, most)
        shared = {phrase.adverb.removesuffix(phrase.noun) for phrase in phrases} in ({"on "}, {"in "}, {"at "})
        parts = [phrase.noun if shared and n else phrase.adverb for n, phrase in enumerate(phrases)]
        rest = [f"at {left} other times"] if (left := self.beyond(every, most)) else []
        return self.listed(parts + rest, conjunction) + self._clocks(zone, whens)

    def by_day(self, whens: Sequence[When]) -> list[str]:
        """Periods as one phrase a day: "Monday 09:00–10:00, 11:00–17:00"."""
        days: dict[date | Weekday | None, list[str]] = {}
        for when in whens:
            assert isinstance(when, Period)
            days.setdefault(when.day, []).append(f"{clock(when.start)}–{clock(when.end)}")
        return [f"{self.day(day)} {', '.join(hours)}" for day, hours in days.items() if day is not None]

    def stretch(self, placement: Placement, length: int) -> str:
        """When a meeting starts and ends, as a list shows it: "Monday 10:00–11:00"."""
        timeline = self.timeline
        if not isinstance(timeline, Calendar):
            return " to ".join(dict.fromkeys([timeline.names[placement.start + n] for n in (0, length - 1)]))
        return f"{self.day(timeline.moment(placement.start).date())} {self.hours_of(placement, length)}"

    def hours_of(self, placement: Placement, length: int) -> str:
        return f"{self.time_of_day(placement)}–{self.time_of_day(Placement(placement.start + length))}"

    def time_of_day(self, placement: Placement) -> str:
        assert isinstance(self.timeline, Calendar)
        return f"{self.timeline.moment(placement.start):%H:%M}"

    def weekday(self, placement: Placement) -> str:
        assert isinstance(self.timeline, Calendar)
        return Weekday(self.timeline.moment(placement.start).weekday()).name.title()

    def our_clocks(self, people: Sequence[str], whens: Sequence[When] = ()) -> str:
        """The calendar's zone, to follow a time, if any of these people live in another."""
        timeline = self.timeline
        abroad = isinstance(timeline, Calendar) and any(self.zone_of(p) not in (None, timeline.zone) for p in people)
        whole_days = whens and all(isinstance(when, Period) and when.all_day for when in whens)
        return _zone_time(timeline.zone) if abroad and isinstance(timeline, Calendar) and not whole_days else ""

    def day(self, day: date | Weekday) -> str:
        assert isinstance(self.timeline, Calendar)
        return words.day_name(self.timeline, day)

    def dated(self, day: date) -> str:
        return f"{words.short_date(day)} {day.year}"

    def clock(self, minutes: int) -> str:
        return clock(minutes)

    def duration(self, ticks: int) -> str:
        return words.duration(self.timeline, ticks)

    def zone_of(self, person: str) -> ZoneInfo | None:
        known = isinstance(self.problem, Scenario) and self.problem.people.get(person)
        return known.zone if known else None

    def _phrases(self, whens: Sequence[When]) -> list[words.TimePhrase]:
        timeline = self.timeline
        if len(whens) > 1 and isinstance(timeline, Calendar):
            whens = sorted(whens, key=lambda when: _first_open(timeline, when))
        return words.list_phrases(timeline, whens)

    def _beat(self, value: Value, name: str) -> words.TimePhrase:
        scenario = self.problem
        if isinstance(scenario, Dcop):
            return words.TimePhrase(str(value), str(value))
        meeting = scenario.meetings.get(name)
        series = scenario.series.get(meeting.series or "" if meeting else name)
        if series is None or not isinstance(self.timeline, Calendar):
            return self._start(value)
        moment = self.timeline.moment(value.start if isinstance(value, Placement) else value)
        if meeting and (series.repeat.weeks or moment.date() not in meeting.dates):
            return self._start(value)
        if not series.repeat.weeks:
            return words.TimePhrase(f"{moment:%H:%M}", f"at {moment:%H:%M}")
        noun = f"{self.day(Weekday(moment.weekday()))} at {moment:%H:%M}"
        return words.TimePhrase(noun, f"on {noun}")

    def _start(self, value: int | Placement) -> words.TimePhrase:
        return words.start_phrase(self.timeline, value.start if isinstance(value, Placement) else value)

    def _clocks(self, zone: ZoneInfo | None, whens: Sequence[When]) -> str:
        """Whose clocks the hours are on. A whole day is always the person's own."""
        if all(isinstance(when, Period) and when.all_day for when in whens):
            return ""
        if zone is None or not isinstance(self.timeline, Calendar) or zone == self.timeline.zone:
            return ""
        return _zone_time(zone)


def _first_open(calendar: Calendar, when: When) -> float:
    """Times at which nothing can be held come last."""
    return next((start for start, _ in common(calendar.spans([when]), calendar.open)), inf)


def _zone_time(zone: ZoneInfo) -> str:
    return f" {zone.key.rpartition('/')[2].replace('_', ' ')} time"
