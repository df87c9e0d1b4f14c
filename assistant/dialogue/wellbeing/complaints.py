"""Answer a complaint with the rule that would help, and an audit with all that there is to complain of."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date

from assistant.dialogue.answers import Answer, Kind
from assistant.dialogue.dispatch import handles, scenario_of
from assistant.dialogue.plan import Plan
from assistant.dialogue.privacy import hidden
from assistant.dialogue.revising.changes import conclude, tried
from assistant.dialogue.revising.impasses import Way
from assistant.dialogue.revising.outcomes import Offering
from assistant.dialogue.revising.revision import Revision
from assistant.dialogue.state import State
from assistant.dialogue.wellbeing.faults import Fault, fault_of, faults, grievances
from assistant.language.intents import Audit, Change, Complaint
from assistant.rules.people.grievances import Grievance, Rota, taken
from assistant.rules.people.personal import PersonalRule
from assistant.scheduling.edits import Adopt
from assistant.scheduling.lists import without
from assistant.scheduling.rule import Fact
from assistant.scheduling.scenario import Scenario
from assistant.scheduling.when import Period

_WORK = 0.8  # seconds, to find whether a hard rule can be kept before settling for a wish


@dataclass(frozen=True)
class Workday:
    """One person's day: how many meetings, how long they take, and from when to when on the calendar's clocks."""

    person: str
    day: date
    meetings: tuple[str, ...]
    length: int
    hours: Period


@dataclass(frozen=True)
class Relief(Offering):
    """What is wrong, and the `outcome` of the rule that would mend it. There is none if no rule does."""

    asked: Complaint
    fault: Fault | None = None
    workday: Workday | None = None
    outcome: Answer | None = None

    @property
    def kind(self) -> Kind:
        return "what_if" if self.outcome else "lookup"

    @property
    def core(self) -> Answer:
        return self.outcome or self

    @property
    def about_people(self) -> tuple[str, ...]:
        return self.fault.worst.people if self.fault else ()


@dataclass(frozen=True)
class Findings(Offering):
    """The rule of each fault is on offer, in their order."""

    asked: Audit
    broken: tuple[Fact, ...]
    left_out: tuple[str, ...]
    faults: tuple[Fault, ...]


@handles(Complaint, needs_schedule=True, needs_people=True, personal=True, withdraws_offers=True)
def complaint(state: State, asked: Complaint) -> Relief:
    scenario = scenario_of(state)
    found = grievances(state.plan, _whom(state, asked.people), asked.times, asked.about)
    if not found:
        return Relief(asked)
    worst = found[0]
    alike = [one for one in found if type(one.rule) is type(worst.rule) and one.severity >= min(1, worst.severity)]
    fault = fault_of(scenario, alike)
    days = tuple(Period(when.day) for when in asked.times if isinstance(when, Period) and when.day is not None)
    rule = replace(fault.rule, days=days if fault.rule.daily else ())
    relief = Relief(asked, fault, _workday(scenario, state.plan, worst))
    hard = tried(replace(state, budget=replace(state.budget, work=_WORK)), state.plan, _adopting(rule))
    revision = hard if hard.after.solution.found else tried(state, state.plan, _adopting(rule.as_wish()))
    return replace(relief, outcome=conclude(state, revision)) if _helps(revision) else relief


@handles(Audit, needs_schedule=True, needs_people=True, personal=True, withdraws_offers=True)
def audit(state: State, asked: Audit) -> Findings:
    plan = state.plan
    found = faults(plan, _whom(state, asked.people), asked.times, asked.about)
    state.offers = tuple(
        Way((Adopt(fault.rule),), _adopting(fault.rule), plan, otherwise=_adopting(fault.rule.as_wish()))
        for fault in found
    )
    if asked.about != "unsaid":
        return Findings(asked, (), (), tuple(found))
    return Findings(asked, plan.breaches, () if asked.people or asked.times else plan.left_out, tuple(found))


def worst_fault(state: State) -> Fault | None:
    plan = state.plan
    return next(iter(faults(plan, _whom(state, ()))), None) if plan.scenario and plan.solution.found else None


def _whom(state: State, named: Sequence[str]) -> tuple[str, ...]:
    scenario = scenario_of(state)
    return without(scenario.people_in(named or scenario.people), hidden(scenario, state.context.me))


def _adopting(rule: PersonalRule) -> Change:
    return Change((Adopt(rule),))


def _helps(revision: Revision) -> bool:
    """A rule that is kept only by leaving meetings out is no help."""
    after = revision.after
    return after.solution.found and bool(revision.moves) and len(after.left_out) <= len(revision.before.left_out)


def _workday(scenario: Scenario, plan: Plan, grievance: Grievance) -> Workday | None:
    if grievance.day is None:
        return None
    rota = Rota.of(scenario, grievance.people[0], plan.assignment)
    sittings = rota.days[grievance.day]
    first, *rest = scenario.timeline.periods((sittings[0].start, max(one.end for one in sittings)))
    assert isinstance(first, Period)
    if rest:
        return None
    return Workday(rota.person.name, grievance.day, tuple(one.name for one in sittings), taken(sittings), first)
