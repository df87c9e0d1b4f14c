"""Answer "why is there nothing on Friday?" with the meeting that comes closest to going there."""

from dataclasses import dataclass

from assistant.dcop import INFINITY, Cost
from assistant.dialogue.answers import Answer, Kind
from assistant.dialogue.dispatch import handles, scenario_of
from assistant.dialogue.lookups.agendas import listing
from assistant.dialogue.lookups.availability import Engagement
from assistant.dialogue.plan import Plan
from assistant.dialogue.state import State
from assistant.dialogue.talk import Framed
from assistant.dialogue.targets import Wanted, wanted
from assistant.dialogue.unoffered import Shut, why_shut
from assistant.dialogue.why.alternatives import Contender, contenders
from assistant.dialogue.why.contrasts import compare, remember
from assistant.language.intents import Agenda, During, Option, WhyEmpty
from assistant.rules.rooms.upkeep import RoomClosed
from assistant.scheduling.lists import without
from assistant.scheduling.rule import Fact
from assistant.scheduling.scenario import Scenario
from assistant.scheduling.spans import common, minus
from assistant.scheduling.stretches import touching
from assistant.scheduling.wishes import absences, away


@dataclass(frozen=True)
class NotEmpty(Framed):
    """There is something, and this is the listing."""


@dataclass(frozen=True)
class Vacancy(Framed):
    """The comparison is for the best of all the meetings that might go there, of which there are `tried`."""

    asked: WhyEmpty
    tried: int

    @property
    def about_meetings(self) -> tuple[str, ...]:
        return self.answer.about_meetings


@dataclass(frozen=True)
class NothingToPut(Answer):
    """The time is `shut`, or one `cause` takes all of it, or else those people have no meeting that could go there."""

    asked: WhyEmpty
    shut: Shut | None = None
    cause: Fact | None = None

    kind: Kind = "why"


@handles(WhyEmpty, needs_schedule=True, needs_people=True, personal=True, withdraws_offers=True)
def why_empty(state: State, asked: WhyEmpty) -> Answer:
    plan, scenario = state.plan, scenario_of(state)
    if (there := listing(state, Agenda(asked.people, asked.times, asked.room))).rows:
        return NotEmpty(there)
    timeline, spans = scenario.timeline, scenario.timeline.spans(asked.times)
    if asked.times and not common(spans, timeline.open):
        return NothingToPut(asked, why_shut(timeline, spans, 1))
    if cause := _taking_all(scenario, asked):
        return NothingToPut(asked, cause=cause)
    tried = [(want, contenders(plan, [want])[0]) for want in _fillers(plan, scenario, asked) if want.domain]
    if not tried:
        return NothingToPut(asked)
    want, contender = min(tried, key=lambda pair: _price(plan, *pair))
    return Vacancy(remember(state, compare(state, [want], contender.values)), asked, len(tried))


def _taking_all(scenario: Scenario, asked: WhyEmpty) -> Fact | None:
    timeline = scenario.timeline
    window = common(timeline.spans(asked.times), timeline.open) if asked.times else timeline.open
    for person in (scenario.people[name] for name in asked.people):
        if not minus(window, away(timeline, person)):
            causes = absences(timeline, person).items()
            return Engagement(person.name, (), tuple(why for why, spans in causes if common(spans, window)))
    closed = scenario.rooms[asked.room].unavailable if asked.room else ()
    if asked.room and not minus(window, timeline.spans(closed)):
        return RoomClosed(asked.room, touching(timeline, closed, window))
    return None


def _fillers(plan: Plan, scenario: Scenario, asked: WhyEmpty) -> list[Wanted]:
    target, people = During(asked.times) if asked.times else None, set(asked.people)
    return [
        wanted(plan, Option(name, target, asked.room, chosen=without(asked.people, meeting.everyone)))
        for name, meeting in scenario.meetings.items()
        if people <= {*meeting.everyone, *meeting.candidates}
    ]


def _price(plan: Plan, want: Wanted, contender: Contender) -> tuple[bool, bool, Cost]:
    """Where none can go there, the one with the fewest rules of its own has the most telling reason."""
    rules = plan.dcop.constraints_on(want.meeting)
    if contender.barred:
        return True, False, sum(not rule.source.owners and len(rule.scope) == 1 for rule in rules)
    now = sum(rule.cost(plan.assignment) for rule in rules)
    brought_in = plan.dcop.partial and plan.assignment[want.meeting] is None
    return False, not brought_in, -INFINITY if now == INFINITY else contender.cost - now
