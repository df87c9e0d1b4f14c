"""Where each meeting goes on the timetable's chart. On a phone and on paper the same entries are a list."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import groupby

from assistant.formats.programme import Fixture
from assistant.scheduling.timeline import Calendar
from assistant.scheduling.when import HOUR

_MOST_SIDE_BY_SIDE = 2  # in a day's column; with more, each day gets a chart of its own
_LEAST_PER_HOST = 3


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
    """`upright` has a week's days side by side, with time running down. Otherwise time runs across each day."""

    weeks: Sequence[Sequence[ChartDay]]
    upright: bool
    opens: int
    closes: int
    shortest: int
    track_of: Callable[[Fixture], str]
    tracks: Mapping[str, int]

    def track_number(self, fixture: Fixture) -> int:
        return self.tracks[self.track_of(fixture)]

    @property
    def hours(self) -> range:
        return range(self.opens, self.closes, HOUR)


def chart(fixtures: Sequence[Fixture], calendar: Calendar) -> Chart:
    """The fixtures are in order of time, and there is at least one."""
    tiles: dict[date, list[Tile]] = {day: [] for day in calendar.dates}
    for fixture in fixtures:
        at = calendar.moment(fixture.start)
        start = at.hour * HOUR + at.minute
        tiles.setdefault(at.date(), []).append(Tile(fixture, start, start + fixture.meeting.length))
    every = [tile for some in tiles.values() for tile in some]
    upright = max(map(_share_out, tiles.values())) <= _MOST_SIDE_BY_SIDE
    track_of = _tracks(fixtures)
    days = [ChartDay(day, tiles[day], [] if upright else _by_track(tiles[day], track_of)) for day in sorted(tiles)]
    weeks = [list(week) for _, week in groupby(days, lambda each: each.day.isocalendar()[:2])]
    return Chart(
        [week for week in weeks if any(each.tiles for each in week)],
        upright,
        min(tile.start for tile in every) // HOUR * HOUR,
        -(-max(tile.end for tile in every) // HOUR) * HOUR,
        min(tile.end - tile.start for tile in every),
        track_of,
        {name: number for number, name in enumerate(sorted(set(map(track_of, fixtures)), key=natural))},
    )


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


def _by_track(tiles: Sequence[Tile], track_of: Callable[[Fixture], str]) -> list[str]:
    """Move each tile to the lanes of its track, and return the name of each lane."""
    tracks: defaultdict[str, list[Tile]] = defaultdict(list)
    for tile in tiles:
        tracks[track_of(tile.fixture)].append(tile)
    names: list[str] = []
    for name in sorted(tracks, key=lambda name: (not name, natural(name))):
        lanes = _share_out(tracks[name])
        for tile in tracks[name]:
            tile.lane += len(names)
        names += [name, *[""] * (lanes - 1)]
    return names


def _tracks(fixtures: Sequence[Fixture]) -> Callable[[Fixture], str]:
    """Rooms, or else the people who each receive many others, as teachers do at a parents' evening."""
    if any(fixture.placement.resource for fixture in fixtures):
        return lambda fixture: fixture.placement.resource or ""
    counts = Counter(name for fixture in fixtures for name in fixture.attendees)
    hosts = {each.name: max(each.attendees, key=counts.__getitem__, default="") for each in fixtures}
    hosted = Counter(hosts.values())
    if len(fixtures) >= _LEAST_PER_HOST * len(hosted) and all(counts[name] == n for name, n in hosted.items()):
        return lambda fixture: hosts[fixture.name]
    return lambda fixture: ""


def natural(name: str) -> list[tuple[int, str]]:
    """A key by which Room 2 comes before Room 10."""
    runs = ("".join(run) for _, run in groupby(name.casefold(), str.isdecimal))
    return [(len(run) if run.isdecimal() else 0, run) for run in runs]
