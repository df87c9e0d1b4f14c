"""Where each meeting goes on the timetable's chart. On a phone and on paper the same entries are a list."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import groupby

from assistant.formats.programme import Fixture
from assistant.scheduling.timeline import Calendar
from assistant.scheduling.when import HOUR

_MOST_SIDE_BY_SIDE = 2  # in a day's column; with more, each day gets a chart of its own
_LEAST_PER_HOST = 3
_STEPS = (5, 10, 15, 20, 30)  # minutes that a scale can count in


@dataclass
class Tile:
    """A meeting from `start` to `end`, in minutes on the day's clock, in `lane` of `lanes`."""

    fixture: Fixture
    start: int
    end: int
    lane: int = 0
    lanes: int = 1


@dataclass(frozen=True)
class ChartDay:
    """`tracks` names each lane, where lanes are rooms or people."""

    day: date
    tiles: Sequence[Tile]
    tracks: Sequence[str]


@dataclass(frozen=True)
class Chart:
    """`upright` has a week's days side by side, with time running down. Otherwise time runs across each day.

    `marks` are the minutes on its scale. `hosts` and `colours` are by meeting.
    """

    weeks: Sequence[Sequence[ChartDay]]
    upright: bool
    marks: range
    shortest: int
    hosts: Mapping[str, str]
    colours: Mapping[str, int]

    @property
    def pixels(self) -> float:
        """For each minute, so that the shortest meeting can be read. A chart that runs across may stretch further."""
        return round(min(max(50 / self.shortest, 1.4), 2) if self.upright else 60 / max(self.shortest, 5), 2)


def chart(fixtures: Sequence[Fixture], calendar: Calendar) -> Chart:
    """The fixtures are in order of time, and there is at least one."""
    tiles: dict[date, list[Tile]] = {day: [] for day in calendar.dates}
    for fixture in fixtures:
        at = calendar.moment(fixture.start)
        start = at.hour * HOUR + at.minute
        tiles.setdefault(at.date(), []).append(Tile(fixture, start, start + fixture.meeting.length))
    every = [tile for some in tiles.values() for tile in some]
    upright = max(map(_share_out, tiles.values())) <= _MOST_SIDE_BY_SIDE
    rooms = {each.name: each.placement.resource for each in fixtures if each.placement.resource}
    hosts = {} if rooms or upright else _hosts(fixtures)
    tracks = rooms or hosts
    days = [ChartDay(day, tiles[day], [] if upright else _by_track(tiles[day], tracks)) for day in sorted(tiles)]
    weeks = [list(week) for _, week in groupby(days, lambda each: each.day.isocalendar()[:2])]
    shortest = min(tile.end - tile.start for tile in every)
    step = shortest if shortest in _STEPS and not upright else HOUR
    opens, closes = min(tile.start for tile in every), max(tile.end for tile in every)
    marks = range(opens // step * step, -(-closes // step) * step, step)
    kinds = {each.name: tracks.get(each.name, "") if tracks else each.meeting.series or "" for each in fixtures}
    numbers = {kind: number for number, kind in enumerate(sorted(set(kinds.values()), key=natural))}
    colours = {name: numbers[kind] for name, kind in kinds.items()}
    return Chart([week for week in weeks if any(each.tiles for each in week)], upright, marks, shortest, hosts, colours)


def _share_out(tiles: Sequence[Tile]) -> int:
    """Give meetings that overlap lanes of their own, and return the most that are needed."""
    for cluster in _clusters(sorted(tiles, key=lambda tile: tile.start)):
        ends: list[int] = []
        for tile in cluster:
            tile.lane = next((lane for lane, end in enumerate(ends) if end <= tile.start), len(ends))
            ends[tile.lane : tile.lane + 1] = [tile.end]
        for tile in cluster:
            tile.lanes = len(ends)
    return max((tile.lanes for tile in tiles), default=0)


def _clusters(tiles: Sequence[Tile]) -> Iterator[Sequence[Tile]]:
    first = end = 0
    for index, tile in enumerate(tiles):
        if tile.start >= end:
            yield tiles[first:index]
            first = index
        end = max(end, tile.end)
    yield tiles[first:]


def _by_track(tiles: Sequence[Tile], track_of: Mapping[str, str]) -> list[str]:
    """Move each tile to the lanes of its track, and return the name of each lane."""
    tracks: defaultdict[str, list[Tile]] = defaultdict(list)
    for tile in tiles:
        tracks[track_of.get(tile.fixture.name, "")].append(tile)
    names: list[str] = []
    for name in sorted(tracks, key=lambda name: (not name, natural(name))):
        lanes = _share_out(tracks[name])
        for tile in tracks[name]:
            tile.lane += len(names)
        names += [name, *[""] * (lanes - 1)]
    return names


def _hosts(fixtures: Sequence[Fixture]) -> dict[str, str]:
    """Whom each meeting is with, if a few people each receive many others, as teachers do at a parents' evening."""
    diaries: defaultdict[str, list[str]] = defaultdict(list)
    for fixture in fixtures:
        for person in fixture.attendees:
            diaries[person].append(fixture.name)
    hosts: dict[str, str] = {}
    for person in sorted(diaries, key=lambda person: -len(diaries[person])):
        if hosts.keys().isdisjoint(diaries[person]):
            hosts |= dict.fromkeys(diaries[person], person)
    return hosts if len(hosts) == len(fixtures) >= _LEAST_PER_HOST * len(set(hosts.values())) else {}


def natural(name: str) -> list[tuple[int, str]]:
    """A key by which Room 2 comes before Room 10."""
    runs = ("".join(run) for _, run in groupby(name.casefold(), str.isdecimal))
    return [(len(run) if run.isdecimal() else 0, run) for run in runs]
