"""An RRULE, as dateutil can follow it. Rules run on the wall clock, so every time here is naive."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from itertools import islice, takewhile

from dateutil.rrule import rrule, rrulestr

from assistant.formats.ics.blocks import Property
from assistant.formats.ics.timing import FOREVER, EventLength, Timing, read_moment, rough_day

_PLAIN = {"FREQ", "INTERVAL", "WKST"}
_LAST_CYCLE = range(9940, 9972)  # has a year of each kind, and the 28 years that it takes to see them all after it
_LUNAR_DRIFT = timedelta(days=45)  # how far a date of a calendar with leap months wanders through ours


@dataclass(frozen=True)
class RepeatRule:
    pattern: rrule | None  # None if it gives no date
    start: datetime
    until: datetime
    count: int | None

    def dates(self, reach: datetime) -> Iterator[datetime]:
        """Without the start, which is an instance whether or not it fits the pattern."""
        within = takewhile(lambda at: at <= min(reach, self.until), self.pattern or ())
        return (at for at in islice(within, self.count) if at != self.start)


def rule_parts(line: Property) -> dict[str, str]:
    """Without the spaces, empty parts and parts of their own that programs add."""
    pairs = (part.partition("=") for part in re.sub(r"[\s\\]", "", line.value.upper()).split(";"))
    return {name: value for name, _, value in pairs if value and not name.startswith("X-")}


def read_rule(line: Property, timing: Timing) -> RepeatRule:
    """A fault is noted in `timing`, and the rule is then one that gives at least the dates that it might."""
    parts, start = rule_parts(line), timing.start.replace(tzinfo=None)
    unreadable = "this RRULE cannot be read"
    until, count = parts.pop("UNTIL", None), parts.pop("COUNT", "0")
    last = _until(until, timing) if until else datetime.max
    if last is None or not re.fullmatch(r"-?\d{1,9}", count):
        timing.blame(line.line, unreadable, timedelta(days=31))
        last, count = datetime.combine(rough_day(until or "") or date.max, time()), "0"
    scale, skip = parts.pop("RSCALE", "GREGORIAN"), parts.pop("SKIP", "OMIT")
    if scale != "GREGORIAN" or (skip != "OMIT" and start.day > 28):
        steady = not scale.startswith("ISLAMIC") and parts.get("FREQ") == "YEARLY"
        other = "this event repeats by another calendar's months (RSCALE), which is not supported"
        timing.blame(line.line, other, _LUNAR_DRIFT)
        parts = {"FREQ": "YEARLY" if steady else "WEEKLY"}
    try:
        pattern = _pattern(parts, start)
    except (ValueError, TypeError, LookupError, OverflowError) as error:
        years = timedelta(days=366 * min(int(count), 999)) if int(count) > 0 else FOREVER
        lasting = min(years, max(last - start, timedelta()))
        timing.blame(line.line, str(error) if isinstance(error, _Unfollowable) else unreadable)
        timing.added.append((timing.start, EventLength(timing.length.days + lasting.days, timing.length.elapsed)))
        return RepeatRule(None, start, last, None)
    if pattern is None:
        timing.blame(line.line, "this event's repeat rule never gives a date")
    return RepeatRule(pattern, start, last, max(int(count), 0) or None)


class _Unfollowable(ValueError):
    """A rule that dateutil would accept, and then follow without end."""


def _pattern(parts: dict[str, str], start: datetime) -> rrule | None:
    if int(parts.get("INTERVAL", 1)) < 1:
        raise _Unfollowable("this event's repeat rule needs an INTERVAL of at least 1")
    if parts["FREQ"] in ("SECONDLY", "MINUTELY") and not parts.keys() <= _PLAIN:
        raise _Unfollowable("a rule that repeats by the second or minute cannot have BY parts")
    pattern = rrulestr("RRULE:" + ";".join(f"{name}={value}" for name, value in parts.items()), dtstart=start)
    assert isinstance(pattern, rrule), "one line gives one rule"
    # A rule such as "every 30 February" searches until the year 9999, so it is tried in a like year near that.
    year = next(year for year in _LAST_CYCLE if _kind_of_year(year) == _kind_of_year(start.year))
    return pattern if next(iter(pattern.replace(dtstart=start.replace(year=year))), None) else None


def _kind_of_year(year: int) -> tuple[int, int]:
    return date(year, 1, 1).weekday(), date(year, 12, 31).weekday()


def _until(text: str, timing: Timing) -> datetime | None:
    """A last day with no time includes that day, and a last time with no zone is in the event's."""
    last = read_moment(text, timing.start.tzinfo)
    if not isinstance(last, datetime):
        return datetime.combine(last, time.max) if last else None
    return (last if timing.all_day else last.astimezone(timing.start.tzinfo)).replace(tzinfo=None)
