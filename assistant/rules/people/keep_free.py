"""Each working day has a stretch with no meeting and no busy time: lunch, or time to think."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import KW_ONLY, dataclass, replace
from functools import lru_cache
from zoneinfo import ZoneInfo

from assistant.dcop import Assignment, Clearance, Diary
from assistant.rules.listed import Breach, RuleKey, Takes
from assistant.rules.people.grievances import Grievance, Rota, names
from assistant.rules.people.personal import PERSONAL_KEYS, DiaryFields, PersonalRule, covers, dated, day_numbers
from assistant.scheduling.rule import Viewpoint
from assistant.scheduling.scenario import Person, Scenario
from assistant.scheduling.spans import Span, minus, overlapping, overlaps
from assistant.scheduling.timeline import Calendar, Timeline
from assistant.scheduling.when import HOUR, Period, When
from assistant.scheduling.wishes import Absence, absences

_LUNCHTIME = Period(None, 12 * HOUR, 14 * HOUR)


@dataclass(frozen=True)
class KeepFree(PersonalRule):
    """`within` is on the person's own clocks. A day that has no such stretch even with no meetings is exempt."""

    key = "keep_free"
    keys = (
        RuleKey(key, "limit", Takes.LENGTH, "Each working day has a free stretch this long."),
        RuleKey("within", "within", Takes.TIMES, "Where that stretch lies. Default: in one range of the hours."),
        *PERSONAL_KEYS,
    )
    usual_cost = 20
    mends = "lunch"
    floor = True
    minds_busy = True

    _: KW_ONLY
    within: tuple[When, ...] = ()

    def diary(self, scenario: Scenario, person: Person, fields: DiaryFields) -> Diary | None:
        timeline = scenario.timeline
        busy = absences(timeline, person).get(Absence.BUSY, ())
        windows = _windows(timeline, person.zone, self.limit, self.within, self.days, busy)
        every_day = fields._replace(days=day_numbers(timeline, person.zone))
        return Clearance(*every_day, self.limit, windows) if windows and self.limit else None

    def breach(self, diary: Diary, view: Viewpoint, blank: Breach) -> Breach:
        assert isinstance(diary, Clearance)
        lost, old = _lost(diary, view.here), _lost(diary, view.there or {})
        days = [day for day in lost if day not in old] or lost
        stretches = [(diary.windows[day][0], diary.windows[day][-1] + self.limit) for day in days]
        inside = (one for one in diary.sittings(view.here) if any(a < one.end and one.start < b for a, b in stretches))
        return replace(blank, meetings=tuple(one.name for one in inside), days=dated(days))

    def reached(self, scenario: Scenario, diary: Diary, then: Assignment) -> None:
        """A shorter stretch may bind on a day that was exempt, so none is sure to do."""

    def rung(self, scenario: Scenario) -> int:
        return scenario.timeline.step

    @classmethod
    def grievances(cls, rota: Rota) -> Iterator[Grievance]:
        """Everyone needs half an hour for lunch, and would like a whole one. The figure is the longest gap then."""
        timeline, person = rota.scenario.timeline, rota.person
        for day, sittings in rota.days.items():
            if day is None:
                return
            noon = timeline.spans([replace(_LUNCHTIME, day=day)], person.zone)
            possible = minus(noon, absences(timeline, person).get(Absence.BUSY, ()))
            most = max((end - start for start, end in possible), default=0)
            left = max((end - start for start, end in minus(possible, (one[:2] for one in sittings))), default=0)
            if left < (length := HOUR // 2 if left < HOUR // 2 else HOUR) <= most:
                rule = cls(length, within=(_LUNCHTIME,), people=(person.name,))
                inside = [one for one in sittings if overlaps(noon, one[:2])]
                yield Grievance(rule, 1.3 if length < HOUR else 0.5, day, names(inside), left)


def _lost(diary: Clearance, assignment: Assignment) -> list[int]:
    return [day for day, left in diary.clear(diary.sittings(assignment)).items() if not left]


@lru_cache(maxsize=1024)
def _windows(
    timeline: Timeline,
    zone: ZoneInfo | None,
    length: int,
    within: tuple[When, ...],
    days: tuple[When, ...],
    busy: tuple[Span, ...],
) -> Mapping[int, tuple[int, ...]]:
    """The starts that the stretch could have on each day."""
    ranges = timeline.ranges if isinstance(timeline, Calendar) else timeline.open
    spans = timeline.spans(within, zone) if within else ranges
    starts = sorted({start for first, end in spans for start in range(first, end - length + 1, timeline.step)})
    taken = set(overlapping(starts, length, busy))
    working = set(day_numbers(timeline, zone).values())
    windows = defaultdict(list)
    for start in starts:
        day = timeline.moment(start, zone).date() if isinstance(timeline, Calendar) else None
        if start not in taken and (day is None or (day.toordinal() in working and covers(days, day))):
            windows[day.toordinal() if day else 0].append(start)
    return {day: tuple(some) for day, some in windows.items()}
