"""What a time says, before a calendar settles what it means."""

from dataclasses import dataclass
from datetime import date, datetime
from enum import Enum, auto
from typing import Literal, NamedTuple, TypeAlias

from assistant.scheduling.when import Period, Weekday

Which: TypeAlias = Literal["this", "next"] | None


@dataclass(frozen=True)
class Weekdays:
    """Days known by their place in a week: "Tuesday", "next Tuesday", "the weekend", "early next week"."""

    days: tuple[Weekday, ...]
    which: Which = None


class PartialDate(NamedTuple):
    year: int | None
    month: int | None
    day: int


@dataclass(frozen=True)
class WrittenDate:
    """Each way to read a date. 01/02 has two."""

    ways: tuple[PartialDate, ...]


@dataclass(frozen=True)
class FromToday:
    days: int


Day: TypeAlias = Weekdays | WrittenDate | FromToday


@dataclass(frozen=True)
class Clock:
    """Minutes from midnight. An `open` time may as well be on the other side of noon."""

    minutes: int
    open: bool = False
    meridiem: bool = False  # am or pm was said, which the other end of a range may share
    bare: bool = False  # just a number
    spelled: bool = False  # just a number, in letters


class Landmark(Enum):
    """Times that depend on the working day."""

    FIRST_THING = auto()
    EARLY = auto()
    LUNCH = auto()
    LATE = auto()


Part: TypeAlias = Period | Landmark


@dataclass(frozen=True)
class Range:
    start: Clock
    end: Clock
    or_clock: Clock | None = None  # "ten to two" is also 13:50


@dataclass(frozen=True)
class Bound:
    """The day before `edge`, after it, or from its start on."""

    side: Literal["before", "after", "from"]
    edge: Clock | Part


@dataclass(frozen=True)
class Simple:
    """Whatever is said of the day and of the time of day, all of which holds at once."""

    days: tuple[Day, ...] = ()
    time: Clock | Range | Bound | None = None
    part: Part | None = None

    @property
    def timed(self) -> bool:
        return self.time is not None or self.part is not None


@dataclass(frozen=True)
class Stretch:
    """From one day, or a time on it, to another. A missing end is the calendar's. `daily` are hours on each day."""

    first: Simple | None
    last: Simple | None
    exclusive: bool = False  # "before" and "after" leave out the day that they name
    daily: Simple = Simple()


@dataclass(frozen=True)
class Either:
    """Words that can be put together in more than one way."""

    phrases: tuple[Simple | Stretch, ...]


Phrase: TypeAlias = Simple | Stretch | Either | datetime


@dataclass(frozen=True)
class Moment:
    """An exact start on the calendar's clocks, in minutes from midnight. `day` is None if nothing says which."""

    day: date | None
    minutes: int


Reading: TypeAlias = Moment | tuple[Period, ...]


def is_bare_number(phrase: Phrase) -> bool:
    """Whether the phrase is only a number, such as "2" or "one", which need not be a time at all."""
    match phrase:
        case Simple(days=(), time=Clock(bare=True), part=None):
            return True
    return False
