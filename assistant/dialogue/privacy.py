"""Whose wishes, absences and limits are kept from the person asking. `wording.veil` keeps them out of sentences."""

from assistant.dcop import Dcop
from assistant.scheduling.scenario import Scenario


def hidden(problem: Scenario | Dcop, me: str | None) -> frozenset[str]:
    people = problem.people.values() if isinstance(problem, Scenario) else ()
    return frozenset(person.name for person in people if person.private and person.name != me)
