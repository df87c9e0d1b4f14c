"""What a time says, before a calendar settles what it means."""

from dataclasses import dataclass
from datetime import date, datetime, tzinfo
from enum import Enum, auto
from typing import Literal, NamedTuple, TypeAlias

from assistant.scheduling.when import Period, Weekday


@dataclass(frozen=True)
class Weekdays:
    """Days known by their place in a week: "Tuesday", "next Tuesday", "the weekend", "early next week"."""

    days: tuple[Weekday, ...]
    ahead: int | None = None  # 0 for "this", 1 for "next", -1 for "last"


class PartialDate(NamedTuple):
    year: int | None
    month: int | None
    day: int


@dataclass(frozen=True)
class WrittenDate:
    """Each way to read a date. 01/02 has two."""

    ways: tuple[PartialDate, ...]


@dataclass(frozen=True)
class DateList:
    dates: tuple[WrittenDate, ...]


@dataclass(frozen=True)
class DayCount:
    days: int
    working: bool = False  # only the calendar's working days count


@dataclass(frozen=True)
class FromToday:
    """The day so far from today, or with `through` all the days from tomorrow to that one."""

    count: DayCount
    through: bool = False


@dataclass(frozen=True)
class Month:
    """A month by its number, or by how far `ahead` of today's it is, or else the calendar's. `dates` are its part."""

    number: int | None = None
    year: int | None = None
    ahead: int | None = None
    dates: tuple[int, int] = (1, 31)


@dataclass(frozen=True)
class Nth:
    """The nth such day or week of a month, or of the calendar. The last is -1."""

    n: int
    unit: Weekday | Literal["day", "working day", "week", "weekend"]
    month: Month | None = None
    count: int = 1  # "the first two weeks"
    numbered: bool = False  # "week 2" may be the year's


@dataclass(frozen=True)
class WeekOf:
    anchor: tuple["Day", ...]
    side: Literal["of", "starting", "ending", "weekend"]


@dataclass(frozen=True)
class Shifted:
    anchor: tuple["Day", ...]
    count: DayCount


@dataclass(frozen=True)
class Nearest:
    """The first such weekday after a day, or the last one before it."""

    weekday: Weekday
    anchor: tuple["Day", ...]
    after: bool


@dataclass(frozen=True)
class RestOf:
    whole: "Day"
    today: bool = True  # which "later this week" leaves out


Day: TypeAlias = Weekdays | WrittenDate | DateList | FromToday | Month | Nth | WeekOf | Shifted | Nearest | RestOf


def grain(day: Day) -> Literal["day", "days", "month"]:
    """How much of the calendar it names."""
    match day:
        case Month():
            return "month"
        case Shifted(anchor):
            return "day" if "day" in map(grain, anchor) else "days"
        case Weekdays(days=(_,)) | WrittenDate() | FromToday(through=False) | Nearest():
            return "day"
        case Nth(unit=unit) if unit not in ("week", "weekend"):
            return "day"
    return "days"


@dataclass(frozen=True)
class ClockTime:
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
    CLOSE = auto()
    WORK = auto()


Part: TypeAlias = Period | Landmark
Edge: TypeAlias = ClockTime | Part


@dataclass(frozen=True)
class Range:
    start: ClockTime
    end: ClockTime
    or_clock: ClockTime | None = None  # "ten to two" is also 13:50


@dataclass(frozen=True)
class Bound:
    """The day before `edge`, through its end, after it, or from its start on."""

    side: Literal["before", "through", "after", "from"]
    edge: Edge


@dataclass(frozen=True)
class Bounded:
    """From one bound to another, or for so many minutes: "after lunch but before 4", "from 1pm for 2 hours".

    Minutes are counted back from a `start` that is "before" something.
    """

    start: Bound
    end: Bound | int


TimeOfDay: TypeAlias = ClockTime | Range | Bound | Bounded


@dataclass(frozen=True)
class Simple:
    """Whatever is said of the day and of the time of day, all of which holds at once."""

    days: tuple[Day, ...] = ()
    time: TimeOfDay | None = None
    part: Part | None = None

    @property
    def timed(self) -> bool:
        return self.time is not None or self.part is not None


@dataclass(frozen=True)
class Stretch:
    """From one day, or a time on it, to another. A missing end is the calendar's. `daily` are hours on each day."""

    first: Simple | None
    last: Simple | DayCount | None
    after: bool = False  # the first day itself is left out
    before: bool = False  # and the last
    daily: Simple = Simple()


@dataclass(frozen=True)
class Either:
    """Words that can be put together in more than one way. A file means the first."""

    phrases: tuple[Simple | Stretch, ...]


@dataclass(frozen=True)
class Zoned:
    phrase: Simple | Stretch | Either
    zone: tzinfo


Phrase: TypeAlias = Simple | Stretch | Either | Zoned | datetime


@dataclass(frozen=True)
class Moment:
    """An exact start, in minutes from midnight. `day` is None if nothing says which."""

    day: date | None
    minutes: int


Reading: TypeAlias = Moment | tuple[Period, ...]


def is_bare_number(phrase: Phrase) -> bool:
    """Whether the phrase is only a number, such as "2" or "one", which need not be a time at all."""
    match phrase:
        case Simple(days=(), time=ClockTime(bare=True), part=None):
            return True
    return False


def in_zone(phrase: Phrase, zone: tzinfo) -> Phrase:
    """The phrase as said on the clocks of this zone, unless it names its own."""
    return phrase if isinstance(phrase, Zoned | datetime) else Zoned(phrase, zone)


def zone_of(phrase: Phrase) -> tzinfo | None:
    return phrase.zone if isinstance(phrase, Zoned) else phrase.tzinfo if isinstance(phrase, datetime) else None
