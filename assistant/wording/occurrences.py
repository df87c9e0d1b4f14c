"""People say "Wednesday's stand-up", and never "Stand-up #3". Every sentence is put right here, once it is whole."""

import re
from collections.abc import Sequence

from assistant.scheduling.scenario import Meeting, Scenario, Series
from assistant.scheduling.series import occurrences, week_of
from assistant.scheduling.timeline import Calendar
from assistant.wording.clock import day_name, short_date

_NUMBER = re.compile(r" #\d+")
_OPENS_A_SENTENCE = re.compile(r'(^|[\n\u2028]|[.?!]"? )(- |\d+\. )? *$')
_WEEKS = ("first", "second", "third", "fourth", "fifth")
# Any other word may be a name, and keeps its capital.
_EVERYDAY = re.compile(
    r"stand-?up|daily|weekly|team|sync|retro(spective)?|review|planning|refinement|huddle|catch-?up|check-?in|design"
    r"|sprint|staff|demo|scrum|triage|lunch|seminar|lecture|lab|class|tutorial|one-(to|on)-one|status|handover|backlog"
    r"|all-hands|meeting|briefing|project|product|sales|budget|office|ward|group|training|practice|rehearsal|workshop",
    re.IGNORECASE,
)


def spoken(scenario: Scenario, text: str) -> str:
    """The text with each occurrence as people would call it. One that is part of a constraint's id is left alone."""
    if not scenario.series or " #" not in text:
        return text
    series = sorted(scenario.series, key=len, reverse=True)
    said, done = [], 0
    for number in _NUMBER.finditer(text):
        name = next((name for name in series if text.endswith(name, done, number.start())), None)
        start = number.start() - len(name or "")
        if name and text[start - 1 : start] != ":" and (called := _called(scenario, name, number[0])):
            opening = called.startswith("the ") and _OPENS_A_SENTENCE.search(text[max(0, start - 12) : start])
            said += [text[done:start], "T" + called[1:] if opening else called]
            done = number.end()
    return "".join(said) + text[done:]


def folded(scenario: Scenario, names: Sequence[str]) -> list[str]:
    """The same, with a series' name in place of all its occurrences."""
    present = set(names)
    whole = {
        one: series
        for series, each in scenario.occurrences.items()
        if each[1:] and present.issuperset(each)
        for one in each
    }
    return list(dict.fromkeys(whole.get(name, name) for name in names)) if whole else list(names)


def period(scenario: Scenario, occurrence: Meeting) -> str:
    """Its own day or week: "on Wednesday", "in the second week"."""
    calendar, day = scenario.timeline, occurrence.dates[0]
    assert isinstance(calendar, Calendar) and occurrence.series
    if not scenario.series[occurrence.series].repeat.weeks:
        return f"on {day_name(calendar, day)}"
    first = week_of(calendar.dates[0])
    few = week_of(calendar.dates[-1]) - first < len(_WEEKS)
    return f"in the {_WEEKS[week_of(day) - first]} week" if few else f"in the week of {short_date(day)}"


def _called(scenario: Scenario, series: str, number: str) -> str | None:
    calendar, meeting = scenario.timeline, _occurrence(scenario, series, number)
    if meeting is None or meeting.series is None or not isinstance(calendar, Calendar):
        return None
    if scenario.occurrences[series] == (meeting.name,) and not scenario.series[series].cancelled:
        return series
    first, *rest = series.split(" ")
    plain = _EVERYDAY.fullmatch(first) and not any(word[:1].isupper() for word in rest)
    noun, when = series[0].lower() + series[1:] if plain else series, period(scenario, meeting)
    if re.search(r"['’]s? |^the ", series, re.IGNORECASE):  # it has its determiner: "Ravi's one-to-one"
        return f"{series} {when}"
    if when.startswith("in the week of"):
        return f"the {noun} {when}"
    dated = not when.endswith(("day", "week"))
    return f"the {short_date(meeting.dates[0])} {noun}" if dated else f"{when[3:]}'s {noun}"


def _occurrence(scenario: Scenario, series: str, number: str) -> Meeting | None:
    """One that has been cancelled is still spoken of."""
    name, calendar, whole = series + number, scenario.timeline, scenario.series[series]
    if name in scenario.meetings or not isinstance(calendar, Calendar):
        return scenario.meetings.get(name)
    return next((one for one in occurrences(calendar, Series(whole.pattern, whole.repeat)) if one.name == name), None)
