"""Draft a scenario from people's calendars: their shared events are its meetings, and the rest is their busy time."""

import os
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

from assistant.errors import BadFile, Remark
from assistant.formats.drafts.framing import Days, framed, local_zone, read_days, shown_calendar, weeks_around
from assistant.formats.drafts.hints import Hints
from assistant.formats.drafts.invited import (
    CalendarFile,
    Directory,
    happenings_between,
    identity,
    is_meeting,
    is_room,
    owner_of,
    participants,
)
from assistant.formats.drafts.outline import Outline, length_text
from assistant.formats.ics.events import DiaryEvent
from assistant.formats.ics.recurrence import Happening
from assistant.formats.ics.repeats import rule_parts
from assistant.formats.ics.timing import read_moment
from assistant.formats.scenario.repeats import repeat_text
from assistant.formats.starter import next_week
from assistant.formats.tree.writing import Data
from assistant.formats.zones import named_zone
from assistant.names import fold
from assistant.scheduling.scenario import Repeat
from assistant.scheduling.series import periods
from assistant.scheduling.timeline import Calendar, tick_of
from assistant.scheduling.when import HOUR, Weekday

_FORTNIGHT = timedelta(weeks=2)
_WHOLE_DAY = 5 * HOUR  # longer than either half of a day with a break for lunch, which a real week does not keep


@dataclass(frozen=True)
class _Booked:
    """One instance of a meeting, by its latest copy. `gone` are those whom any copy shows to have declined."""

    happening: Happening
    start: datetime
    gone: frozenset[str]

    @property
    def length(self) -> int:
        return max(1, tick_of(self.happening.end) - tick_of(self.start))

    @property
    def minutes(self) -> int:
        return self.start.hour * HOUR + self.start.minute


def draft_from_calendars(files: Sequence[CalendarFile], hints: Hints, target: Path) -> Outline:
    source, zone = files[0].source, hints.zone or _usual_zone(files)
    days, why = (read_days(hints.days), "as you gave them") if hints.days else _likely_days(files, zone)
    series = _booked(files, days, zone)
    if not series:
        advice = "give other --days, or name it under a person's 'busy' in a scenario"
        raise BadFile([Remark(source, None, f"no event from {days[0]} to {days[1]} has several attendees; {advice}")])
    booked = [each for instances in series for each in instances]
    dates = [each.start.date() for each in booked]
    days = days if hints.days else (days[0], weeks_around([days[1] - timedelta(2), *dates])[1])
    fixed = [(each.minutes, each.minutes + each.length) for each in booked]
    calendar = framed(days, zone, hints, [_WHOLE_DAY], fixed, dates)
    outline = Outline(f"Week of {calendar.first}", calendar, sent=True)
    events = [each.happening.event for each in booked]
    directory = Directory(each for event in events for each in participants(event))
    outline.rooms = sorted({_room(each) for each in booked} - {""})
    writer = _BookingWriter(outline, directory)
    for instances in series:
        writer.add(instances)
    outline.people = {name: {"email": address} for name, address in directory.addresses.items()}
    counted = f"{len(series)} {'event' if len(series) == 1 else 'events'}"
    outline.tell(source, f"{counted} with several attendees became meetings, and their present times the schedule")
    outline.tell(source, f"the days are {why}: {shown_calendar(calendar)}")
    add_busy(outline, files, directory, hints, target)
    if len(owners := [name for name, keys in outline.people.items() if "busy" in keys]) == 1:
        outline.me = owners[0]
    return outline


def add_busy(outline: Outline, files: Sequence[CalendarFile], directory: Directory, hints: Hints, target: Path) -> None:
    """Name each file under its owner."""
    for file in files:
        if (owner := owner_of(file, directory, hints)) is None:
            continue
        name, address = owner
        keys = outline.people.setdefault(name, {})
        path = Path(os.path.relpath(file.source.resolve(), target.parent.resolve())).as_posix()
        busy = keys.setdefault("busy", [])
        if isinstance(busy, list) and path not in busy:
            busy.append(path)
            outline.tell(file.source, f"this is taken to be {name}'s calendar, and its other events their busy time")
        if address:
            keys.setdefault("email", address)


def _usual_zone(files: Sequence[CalendarFile]) -> ZoneInfo:
    blocks = [block for file in files for block in file.blocks]
    stated = [block.says("X-WR-TIMEZONE") for block in blocks]
    used = Counter(line.params.get("TZID", "") for block in blocks for line in block.every("DTSTART"))
    zones = map(named_zone, filter(None, [*stated, *(name for name, _ in used.most_common())]))
    return next((zone for zone in zones if isinstance(zone, ZoneInfo) and "/" in zone.key), None) or local_zone()


def _likely_days(files: Sequence[CalendarFile], zone: ZoneInfo) -> tuple[Days, str]:
    """An export of a week or two is about those. Of a whole calendar, next week is what can still be changed."""
    coming = _whole_weeks(next_week())
    events = sorted((event for file in files for event in file.events), key=lambda event: event.block.says("DTSTART"))
    single = [event for event in events if not event.block.every("RRULE")]
    pool, earliest = (single, coming[0] - timedelta(weeks=1)) if any(map(is_meeting, single)) else (events, coming[0])
    first, last = _first_day(pool, zone), _first_day(pool[::-1], zone)
    if first is None or last is None:
        return coming, "next week's"
    if last - first < _FORTNIGHT and (last >= earliest or not _booked(files, coming, zone)):
        return _whole_weeks([first, last]), "those of the meetings"
    if _booked(files, coming, zone):
        return coming, "next week's"
    later = [event for event in pool if event.block.says("DTSTART") >= f"{earliest:%Y%m%d}"]
    return _whole_weeks([_first_day(later, zone) or last]), "the nearest with meetings"


def _first_day(events: Iterable[DiaryEvent], zone: ZoneInfo) -> date | None:
    starts = (read_moment(event.block.says("DTSTART"), zone) for event in events if is_meeting(event))
    return next((start.astimezone(zone).date() for start in starts if isinstance(start, datetime)), None)


def _whole_weeks(dates: Sequence[date]) -> Days:
    first, last = weeks_around(dates)
    return first, last + timedelta(Weekday.SUNDAY - last.weekday())


def _booked(files: Sequence[CalendarFile], days: Days, zone: ZoneInfo) -> list[list[_Booked]]:
    """The instances of each event in order. Of an event's copies in several files, only the latest say when it is."""
    start, stop = (datetime.combine(day, time(), zone) for day in (days[0], days[1] + timedelta(1)))
    copies: dict[str, dict[datetime | None, list[Happening]]] = {}
    for each in happenings_between(files, start, stop, zone):
        copies.setdefault(each.event.uid, {}).setdefault(each.due, []).append(each)
    series = []
    for instances in copies.values():
        found = []
        for same in instances.values():
            newest = max(each.event.sequence for each in same)
            current = [each for each in same if each.event.sequence == newest]
            gone = frozenset(identity(who) for each in current for who in each.event.invitees if who.declined)
            for latest in {each.start.timestamp(): each for each in reversed(current)}.values():
                if not latest.event.cancelled and any(identity(who) not in gone for who in participants(latest.event)):
                    found.append(_Booked(latest, latest.start.astimezone(zone).replace(second=0), gone))
        series += [sorted(found, key=lambda each: each.start)] if found else []
    return sorted(series, key=lambda instances: instances[0].start)


def _room(booked: _Booked) -> str:
    rooms = (each for each in booked.happening.event.invitees if is_room(each) and not each.declined)
    return next((each.name or each.address or "" for each in rooms), "")


class _BookingWriter:
    def __init__(self, outline: Outline, directory: Directory) -> None:
        self._outline, self._directory = outline, directory

    def add(self, instances: Sequence[_Booked]) -> None:
        outline, calendar = self._outline, self._outline.calendar
        usual = next((each for each in instances if each.happening.event.block.every("RRULE")), instances[0])
        event, keys = usual.happening.event, self._keys(usual)
        title = event.title[:80].strip() or "Meeting"
        name = outline.unused(title, f"{title} on {Weekday(usual.start.weekday())!s}")
        repeat = _repeat(usual, instances, calendar)
        slots = periods(calendar, repeat) if repeat else []
        placed = {n: each for each in instances for n, days in enumerate(slots, 1) if each.start.date() in days}
        if repeat and placed:
            outline.meetings[name] = {**keys, "repeat": repeat_text(repeat), "uid": event.uid}
            for number in range(1, len(slots) + 1):
                own = self._keys(placed[number]) if number in placed else None
                if differing := _differences(keys, own) if own else "cancelled":
                    outline.meetings[f"{name} #{number}"] = differing
                if own:
                    self._book(f"{name} #{number}", placed[number])
        # The event's UID on one of them is enough to keep all its instances out of people's busy time.
        for n, each in enumerate(each for each in instances if each not in placed.values()):
            first = n == 0 and not placed
            alone = name if first else outline.unused(f"{title} on {each.start:%a} {each.start.day} {each.start:%b}")
            outline.meetings[alone] = self._keys(each) | ({"uid": event.uid} if first else {})
            self._book(alone, each)

    def _book(self, name: str, booked: _Booked) -> None:
        at = f"{booked.start:%Y-%m-%d %H:%M}"
        self._outline.schedule[name] = {"at": at, "room": room} if (room := _room(booked)) else at

    def _keys(self, booked: _Booked) -> dict[str, Data]:
        event, name = booked.happening.event, self._directory.name
        coming = [each for each in participants(event) if identity(each) not in booked.gone]
        optional = list(dict.fromkeys(name(each) for each in coming if each.role == "OPT-PARTICIPANT"))
        organiser = [
            each for each in participants(event) if event.organiser and identity(each) == identity(event.organiser)
        ]
        keys: dict[str, Data] = {
            "attendees": list(dict.fromkeys(name(each) for each in coming if name(each) not in optional)),
            "optional": list(optional),
            "duration": length_text(booked.length),
            "organiser": name(organiser[0]) if organiser else "",
            "room": _room(booked),
            "online": bool(self._outline.rooms) and not _room(booked),
            "place": "" if _room(booked) else event.block.says("LOCATION")[:200].strip(),
        }
        return {key: value for key, value in keys.items() if value}


def _differences(usual: dict[str, Data], own: dict[str, Data]) -> dict[str, Data]:
    """What an occurrence has to say for itself, which includes that it lacks something."""
    lacking: dict[str, Data] = {"attendees": [], "optional": [], "room": [], "online": False}
    whole = {key: value for key, value in lacking.items() if key in usual} | own
    return {key: value for key, value in whole.items() if usual.get(key) != value}


def _repeat(usual: _Booked, instances: Sequence[_Booked], calendar: Calendar) -> Repeat | None:
    """How the scenario can say the event's rule, if it can."""
    rules = usual.happening.event.block.every("RRULE")
    parts = rule_parts(rules[0]) if len(rules) == 1 else {}
    weekdays = sorted(
        {Weekday((each.happening.due or each.start).astimezone(calendar.zone).weekday()) for each in instances}
    )
    interval = int(parts.get("INTERVAL", 1))
    if parts.get("FREQ") == "WEEKLY" and "," not in parts.get("BYDAY", ""):
        return Repeat(weeks=interval)
    if parts.get("FREQ") in ("DAILY", "WEEKLY") and interval == 1:
        named = [day for day in sorted(calendar.days) if fold(day.name[:2]) in fold(parts.get("BYDAY", day.name))]
        days = named if set(weekdays) <= set(named) else weekdays
        return Repeat(days=() if set(days) >= calendar.days else tuple(days))
    return None
