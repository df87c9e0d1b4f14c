"""Meetings that bear the name of someone in them, as a student's defence or a candidate's interviews do."""

import re
from collections.abc import Collection
from functools import lru_cache

from assistant.scheduling.scenario import Scenario

TITLES = frozenset({"dr", "doctor", "prof", "professor", "mr", "mrs", "ms", "miss", "mx", "sir", "family"})


def bears(meeting: str, person: str) -> bool:
    return not _words(person).isdisjoint(_words(meeting))


def named_after(scenario: Scenario, person: str) -> list[str]:
    """The person's meetings that bear their name. A series is one of them."""
    own = dict.fromkeys(each.series or each.name for each in scenario.diaries.get(person, ()))
    return [name for name in own if bears(name, person)]


def are_alike(one: str, its_person: str, other: str, other_person: str) -> bool:
    """Whether two names differ only in whose they are: "Anna's interview" and "Ben's interview"."""
    return _words(one) - _words(its_person) == _words(other) - _words(other_person)


def renamed(meeting: str, person: str, other: str) -> str:
    """The name that it would have if it were the other's. A surname gives way to a surname."""
    if person in meeting:
        return meeting.replace(person, other)
    part = next(word for word in re.findall(r"\w+", meeting) if word.casefold() in _words(person))
    return meeting.replace(part, other.split()[-1 if person.casefold().endswith(part.casefold()) else 0], 1)


def visitors(scenario: Scenario) -> list[str]:
    """Those who come only for meetings that bear their names: candidates, students, families."""
    return [
        person
        for person, own in scenario.diaries.items()
        if own and all(bears(each.name, person) for each in (*own, *scenario.duties[person]))
    ]


def hosts(scenario: Scenario, guests: Collection[str]) -> list[str]:
    """Those whom these visitors come to see: interviewers, examiners, teachers."""
    seen = {one for guest in guests for each in scenario.diaries[guest] for one in (*each.everyone, *each.candidates)}
    return [person for person in scenario.people if person in seen and person not in guests]


@lru_cache(maxsize=65_536)
def _words(name: str) -> frozenset[str]:
    return frozenset(re.findall(r"\w+", re.sub(r"['’]s\b", "", name.casefold()))) - TITLES - {"the"}
