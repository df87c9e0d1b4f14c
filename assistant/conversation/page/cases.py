"""The data behind "why then?": for each meeting and each series, its other times with their prices and reasons.

A page repeats itself a great deal, so each sentence and each outcome is listed once, and referred to by number.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Mapping, Sequence
from datetime import date
from functools import cache
from itertools import groupby
from typing import Any, Generic, NamedTuple, TypeVar

from assistant.conversation.page.objections import Discretion, Objection
from assistant.conversation.page.prospects import Appraiser, Charge, Prospect
from assistant.dcop import INFINITY, Cost, Dcop, Placements
from assistant.formats.programme import Programme, Routine, commonest
from assistant.scheduling.scenario import Meeting
from assistant.scheduling.when import Weekday
from assistant.wording import Phrasebook, say
from assistant.wording.clock import short_date

T = TypeVar("T", bound=Hashable)

_SCALE = 12  # the least that the dearest time counts as, so that a trifle is not shaded as the worst
MOST_PRICES = 300_000  # in one page; beyond that, each meeting is priced only on the days nearest to its own


class Numbered(Generic[T]):
    def __init__(self, *first: T) -> None:
        self.numbers = {thing: number for number, thing in enumerate(first)}

    def __call__(self, thing: T) -> int:
        return self.numbers.setdefault(thing, len(self.numbers))


class Spot(NamedTuple):
    """A place in a table of times: a day, a weekday or no day at all, and a clock time or a slot."""

    day: date | Weekday | None
    clock: str


class Quote(NamedTuple):
    extra: Cost
    objections: Sequence[Objection]
    dates: tuple[int, int, str] | None = None  # of a series: on how many of how many it fails, and the first


class Frame:
    """The columns and rows of a table of times."""

    def __init__(self, spots: Sequence[Spot], ordered: bool) -> None:
        self.columns = Numbered(*sorted({spot.day for spot in spots}, key=lambda day: day or 0))
        clocks = list(dict.fromkeys(spot.clock for spot in spots))
        self.rows = Numbered(*(clocks if ordered else sorted(clocks)))

    def index(self, spot: Spot) -> int:
        return self.columns(spot.day) * len(self.rows.numbers) + self.rows(spot.clock)

    def data(self) -> dict[str, Any]:
        return {"columns": [_day_names(day) for day in self.columns.numbers], "rows": list(self.rows.numbers)}


class Casebook:
    """`numbers` has the case of each meeting, and `series_numbers` that of each series as a whole."""

    def __init__(self, programme: Programme, dcop: Dcop, phrasebook: Phrasebook, names: bool) -> None:
        self._programme, self._dcop = programme, dcop
        self._appraiser, self._discretion = Appraiser(dcop, programme.assignment), Discretion(programme, names)
        self._sentences, self._outcomes = Numbered[str](), Numbered[tuple[int, ...] | None](None)
        self._said = cache(lambda thing, macro: self._sentences(say(phrasebook, thing, macro)))
        self._spots = {start: self._spot(start) for start in programme.scenario.timeline.starts(1)}
        spots, slots = list(self._spots.values()), programme.calendar is None
        self._frames = [Frame([_generally(spot, level) for spot in spots], slots) for level in range(3)]
        self._cases: list[list[Any]] = []
        self.numbers: dict[str, int] = {}
        self.series_numbers: dict[str, int] = {}
        for routine in programme.routines.values():
            self._add_series(routine)
        for meeting in (*(fixture.meeting for fixture in programme.besides(programme.routines)), *programme.left_out):
            self._add_meeting(meeting, self._prospects(meeting))

    def data(self) -> dict[str, Any]:
        return {
            "sentences": list(self._sentences.numbers),
            "outcomes": list(self._outcomes.numbers),
            "grids": [frame.data() for frame in self._frames],
            "cases": self._cases,
        }

    def _add_meeting(self, meeting: Meeting, prospects: Mapping[int, Prospect], series: Sequence[int] = ()) -> None:
        now = self._programme.assignment[meeting.name]
        quotes = {
            self._spots[start]: self._quote([prospect], prospect.charges)
            for start, prospect in prospects.items()
            if not (now and now.start == start)
        }
        self.numbers[meeting.name] = len(self._cases)
        partly = len(prospects) < len(self._starts(meeting))
        subject = "meeting" if now else "left_out" if self._dcop.partial else "skipped"
        self._add(subject, 0, quotes, now and self._spots.get(now.start), partly, series)

    def _add_series(self, routine: Routine) -> None:
        """To move a series is to move every occurrence that is held to one time of day, or one time of the week."""
        level = 1 if self._programme.scenario.series[routine.usual.title].repeat.weeks else 2
        meetings = [self._programme.scenario.meetings[beat.name] for beat in routine.beats]
        each = {
            meeting.name: self._prospects(meeting) for meeting in meetings if self._programme.assignment[meeting.name]
        }
        moves: defaultdict[Spot, list[Prospect]] = defaultdict(list)
        for prospects in each.values():
            for start, prospect in prospects.items():
                moves[_generally(self._spots[start], level)].append(prospect)
        now = commonest(_generally(self._spot(self._programme.assignment[name].start), level) for name in each)
        quotes = {spot: self._joint(some) for spot, some in moves.items() if spot != now and len(some) == len(each)}
        self.series_numbers[routine.usual.title] = number = len(self._cases)
        self._add("series", level, quotes, now if now in moves else None)
        for fixture in routine.fixtures:
            regular = _generally(self._spot(fixture.start), level) == now
            self._add_meeting(fixture.meeting, each[fixture.name], (number, int(regular)))

    def _joint(self, moves: Sequence[Prospect]) -> Quote:
        charges = self._appraiser.together(moves)
        barring = {charge.constraint.id for charge in charges if charge.extra == INFINITY}
        barred = [
            move for move in moves if any(c.extra == INFINITY and c.constraint.id in barring for c in move.charges)
        ]
        if not barred:
            return self._quote(moves, charges)
        first = barred[0]
        quote = self._quote([first], [charge for charge in first.charges if charge.constraint.id in barring])
        if quote.objections and quote.objections[0].kind in ("window", "pin") and len(barred) == len(moves):
            return quote
        return quote._replace(dates=(len(barred), len(moves), _day_names(self._spots[first.placement.start].day)[1]))

    def _quote(self, moves: Sequence[Prospect], charges: Sequence[Charge]) -> Quote:
        return Quote(sum(charge.extra for charge in charges), self._discretion.objections(moves, charges))

    def _outcome(self, quote: Quote, dearest: Cost) -> int:
        sentences = [self._said((quote.extra, _shade(quote.extra, dearest)), "page_price")]
        objections = tuple(quote.objections)
        if quote.dates:
            sentences.append(self._said((quote.dates, objections[:1]), "page_dates"))
        elif not quote.extra and not objections:
            sentences.append(self._said(None, "page_tie"))
        sentences += [self._said(each, "page_objection") for each in objections[bool(quote.dates) :]]
        return self._outcomes(tuple(sentences))

    def _verdict(self, subject: str, quotes: Collection[Quote], partly: bool) -> list[int]:
        """How many times are barred, worse, tied and better, and then what bars them, if it is mostly one thing."""
        barred = [quote for quote in quotes if quote.extra == INFINITY]
        tied, better = sum(quote.extra == 0 for quote in quotes), sum(quote.extra < 0 for quote in quotes)
        tally = subject, len(barred), len(quotes) - len(barred) - tied - better, tied, better, partly
        verdict = [self._said(tally, "page_verdict")]
        for objection, count in Counter(each for quote in barred for each in quote.objections).most_common(1):
            if 2 * count > len(barred) and not any(quote.dates for quote in barred):
                verdict.append(self._said((objection, count == len(barred)), "page_obstacle"))
        return verdict

    def _add(
        self,
        subject: str,
        level: int,
        quotes: Mapping[Spot, Quote],
        now: Spot | None,
        partly: bool = False,
        series: Sequence[int] = (),
    ) -> None:
        frame = self._frames[level]
        dearest = max([_SCALE, *(quote.extra for quote in quotes.values() if quote.extra != INFINITY)])
        cells = {frame.index(spot): self._outcome(quote, dearest) for spot, quote in quotes.items()}
        if now:
            present = self._said(None, "page_now"), self._said(subject, "page_present")
            cells[frame.index(now)] = self._outcomes(present)
        first, last = min(cells, default=0), max(cells, default=-1)
        runs = [(cell, len(list(run))) for cell, run in groupby(cells.get(n, 0) for n in range(first, last + 1))]
        cheapest = min(quotes, key=lambda spot: quotes[spot].extra, default=now)
        case = [self._verdict(subject, quotes.values(), partly), level, first]
        case += [
            [cell if length == 1 else [cell, length] for cell, length in runs],
            frame.index(cheapest) if cheapest else 0,
        ]
        self._cases.append([*case, *series])

    def _starts(self, meeting: Meeting) -> tuple[int, ...]:
        domain = self._dcop.variables[meeting.name].domain
        assert isinstance(domain, Placements)
        return domain.starts

    def _prospects(self, meeting: Meeting) -> dict[int, Prospect]:
        starts, now = self._starts(meeting), self._programme.assignment[meeting.name]
        most = MOST_PRICES // (len(self._programme.fixtures) + len(self._programme.left_out))
        if len(starts) > most and not meeting.series:
            starts = tuple(sorted(sorted(starts, key=lambda start: abs(start - (now.start if now else 0)))[:most]))
        return self._appraiser.prospects(meeting.name, starts)

    def _spot(self, start: int) -> Spot:
        if not (calendar := self._programme.calendar):
            return Spot(None, self._programme.scenario.timeline.label(start))
        at = calendar.moment(start)
        return Spot(at.date(), f"{at:%H:%M}" + " again" * at.fold)


def _generally(spot: Spot, level: int) -> Spot:
    """The spot itself, or that time on any such weekday, or on any day."""
    if level == 0 or not isinstance(spot.day, date):
        return spot
    return Spot(Weekday(spot.day.weekday()) if level == 1 else None, spot.clock)


def _day_names(day: date | Weekday | None) -> tuple[str, str]:
    """Short, and in full."""
    if isinstance(day, date):
        return f"{day:%a} {day.day}", f"{day:%A} {short_date(day)}"
    return ("", "") if day is None else (day.name.title()[:3], f"{day.name.title()}s")


def _shade(extra: Cost, dearest: Cost) -> str:
    if extra == INFINITY:
        return "barred"
    return "same" if extra <= 0 else "mild" if 3 * extra <= dearest else "dear" if 3 * extra <= 2 * dearest else "worst"
