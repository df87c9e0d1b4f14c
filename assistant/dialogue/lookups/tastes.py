"""Look up what has been said: people's wishes, hours and absences, and the rules in force."""

from dataclasses import dataclass, replace

from assistant.dialogue.answers import Answer
from assistant.dialogue.dispatch import handles, scenario_of
from assistant.dialogue.privacy import hidden
from assistant.dialogue.state import State
from assistant.language.intents import Preferences, RulesInForce
from assistant.rules.catalogue import stated_rules
from assistant.rules.listed import ListedRule
from assistant.rules.meetings.after import After
from assistant.rules.people.personal import PersonalRule
from assistant.scheduling.rule import Fact, Rule
from assistant.scheduling.scenario import Person, Scenario
from assistant.scheduling.spans import Span, common, minus
from assistant.scheduling.stretches import touching, whens
from assistant.scheduling.when import Period, When
from assistant.scheduling.wishes import Absence, absences, if_need_be


@dataclass(frozen=True)
class Taste(Fact):
    """A person, with just the absences in the time asked about, and the times from their calendar file and poll.

    `on_own_clocks` are absences that the question would have meant if it were on the person's clocks.
    """

    person: Person
    busy: tuple[When, ...]
    declined: tuple[When, ...]
    if_need_be: tuple[When, ...]
    absent: bool
    off_duty: bool  # some of that time is outside their hours or, if it is whole days, all of it
    on_own_clocks: tuple[When, ...]


@dataclass(frozen=True)
class Tastes(Answer):
    """`unseen` is how many private people were passed over."""

    asked: Preferences
    tastes: tuple[Taste, ...]
    unseen: int

    @property
    def about_people(self) -> tuple[str, ...]:
        return tuple(one.person.name for one in self.tastes)


@dataclass(frozen=True)
class Rulebook(Answer):
    asked: RulesInForce
    rules: tuple[Rule, ...]
    shared: tuple[str, ...]  # the people in all of several meetings


@handles(Preferences, needs_people=True, personal=True)
def preferences(state: State, asked: Preferences) -> Tastes:
    scenario, private = scenario_of(state), hidden(state.plan.problem, state.context.me)
    timeline, window = scenario.timeline, _window(scenario, asked.times)

    def concerned(person: Person) -> bool:
        if asked.aspect == "absences":
            return taste(scenario, person, asked.times).absent
        if asked.aspect == "hours":
            return bool(person.hours)
        disliked = (*timeline.spans(person.avoids, person.zone), *if_need_be(person))
        priced = timeline.spans((when for when, cost in person.costs if cost > 0), person.zone)
        if asked.aspect == "dislikes":
            return bool(common((*disliked, *priced), window))
        if asked.times:
            return bool(common((*timeline.spans(person.prefers, person.zone), *disliked, *priced), window))
        return bool(person.prefers or disliked or person.costs)

    visible = (person for person in scenario.people.values() if person.name not in private)
    people = [scenario.people[name] for name in asked.people] or filter(concerned, visible)
    times = asked.times if asked.aspect == "absences" else ()
    return Tastes(
        asked, tuple(taste(scenario, person, times) for person in people), 0 if asked.people else len(private)
    )


def taste(scenario: Scenario, person: Person, times: tuple[When, ...]) -> Taste:
    timeline, window, causes = scenario.timeline, _window(scenario, times), absences(scenario.timeline, person)
    spans = (causes.get(Absence.BUSY, ()), causes.get(Absence.POLL_NO, ()), if_need_be(person))
    busy, declined, maybe = (whens(timeline, common(some, window)) for some in spans)
    gone = touching(timeline, person.unavailable, window, person.zone)
    own = () if gone else touching(timeline, person.unavailable, timeline.spans(times, person.zone), person.zone)
    off, whole_days = causes.get(Absence.HOURS, ()), bool(times) and _whole_days(times)
    off_duty = not minus(window, off) if whole_days else bool(common(off, window))
    absent = off_duty or any(common(some, window) for why, some in causes.items() if why is not Absence.HOURS)
    return Taste(replace(person, unavailable=gone), busy, declined, maybe, absent, off_duty, own)


@handles(RulesInForce, needs_people=True, personal=True)
def rules_in_force(state: State, asked: RulesInForce) -> Rulebook:
    scenario = scenario_of(state)
    meetings = [set(scenario.meetings_in([name])) for name in asked.meetings]

    def bears(rule: Rule) -> bool:
        people = rule.covered(scenario) if isinstance(rule, PersonalRule) else rule.people_named
        named = scenario.meetings_in((*rule.meetings_named, *([rule.after] if isinstance(rule, After) else [])))
        rooms = (getattr(rule, "room", None), *getattr(rule, "rooms", ()))
        return (
            (not asked.people or not set(asked.people).isdisjoint(people))
            and all(not some.isdisjoint(named) for some in meetings)
            and (asked.room is None or asked.room in rooms)
        )

    rules = sorted(filter(bears, stated_rules(scenario)), key=lambda rule: not isinstance(rule, ListedRule))
    crowds = [scenario.meeting(name).attendees for name in asked.meetings] if asked.meetings[1:] else [()]
    return Rulebook(asked, tuple(rules), tuple(p for p in crowds[0] if all(p in crowd for crowd in crowds)))


def _window(scenario: Scenario, times: tuple[When, ...]) -> tuple[Span, ...]:
    """A question is on the calendar's clocks. One about clock times may reach beyond the open hours."""
    timeline = scenario.timeline
    if not times:
        return timeline.open
    return (_whole_days(times) and common(timeline.spans(times), timeline.open)) or timeline.spans(times)


def _whole_days(times: tuple[When, ...]) -> bool:
    return all(isinstance(when, Period) and when.all_day for when in times)
