"""What a conversation holds for one loaded document: the settings, the state, and the turns so far."""

from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property, partial
from pathlib import Path

from rapidfuzz import process, utils

from assistant.cedar import Method, Route
from assistant.conversation.search import BackgroundSearch
from assistant.dcop import Assignment, Dcop
from assistant.dialogue.answers import Answer
from assistant.dialogue.plan import Plan, dcop_of, first_plan
from assistant.dialogue.respond import opening, respond
from assistant.dialogue.revising.impasses import Impasse, impasse
from assistant.dialogue.revising.revision import Revision
from assistant.dialogue.state import State
from assistant.errors import WhythenError
from assistant.formats.dialogue import Turn
from assistant.formats.document import Document
from assistant.formats.solution import read_solution
from assistant.language import LineReader
from assistant.language.context import Context
from assistant.language.intents import Change, Intent
from assistant.scheduling.scenario import Scenario
from assistant.solving import Budget, solve
from assistant.wording import Phrasebook

# How long a hurried start waits for the search to end, in seconds. A small problem is worth its proof.
_PATIENCE, _PATIENCE_IF_SMALL, _SMALL = 0.5, 5.0, 20


@dataclass(frozen=True)
class Settings:
    """How a conversation starts. `fresh` solves even where the file gives a schedule.

    With `hurried`, it starts from the best schedule that is soon found, while the search goes on.
    """

    method: Method = Method.NET
    route: Route = Route.DIRECT
    me: str | None = None
    k_opt: int | None = None
    solution: Path | None = None
    fresh: bool = False
    partial: bool = False
    hurried: bool = False
    today: date = field(default_factory=date.today)


class Session:
    """Making one checks the settings against the document. The solving waits until `state` is first needed."""

    def __init__(self, document: Document, settings: Settings, budget: Budget) -> None:
        document = document.in_use(with_schedule=not (settings.fresh or settings.k_opt or settings.solution))
        self.document = self.opened = document
        self.settings, self.budget = settings, budget
        self.turns: list[Turn] = []
        self.last: Answer | None = None
        self.saved: Plan | None = None
        self.search: BackgroundSearch | None = None
        problem = document.problem
        if settings.partial and isinstance(problem, Dcop):
            raise WhythenError("only a scenario's meetings can be left out, and this is a pyDCOP problem")
        self._problem = replace(problem, partial=True) if settings.partial else problem
        self._me = person_named(problem, settings.me) if settings.me else getattr(problem, "me", None)
        self._given = self._given_schedule()
        self._reader: tuple[Scenario | Dcop, LineReader] | None = None

    @cached_property
    def state(self) -> State:
        self.saved = self._first_plan()
        return self._state_of(self.saved)

    @cached_property
    def opening(self) -> Answer:
        return opening(self.state)

    def present_impasse(self) -> Impasse:
        """Why there is no schedule, without waiting for the ways out."""
        return self.state.impasse or self._first_impasse

    @cached_property
    def _first_impasse(self) -> Impasse:
        return impasse(Revision(Change(), self.state.plan, self.state.plan), self.budget)

    @property
    def started(self) -> bool:
        return "state" in vars(self)

    @property
    def unsaved(self) -> bool:
        return self.started and self.state.plan is not self.saved

    @property
    def problem(self) -> Scenario | Dcop:
        """As it now stands. This never solves."""
        return self.state.plan.problem if self.started else self._problem

    @property
    def searching(self) -> bool:
        return self.search is not None and self.search.running

    @property
    def phrasebook(self) -> Phrasebook:
        return Phrasebook(self.state.plan.problem, self.state.context.me, typed=self.state.typed)

    @property
    def reader(self) -> LineReader:
        problem = self.problem
        if self._reader is None or self._reader[0] is not problem:
            self._reader = problem, LineReader(problem)
        return self._reader[1]

    def read(self, text: str) -> Intent:
        return self.reader.read(text, self.state.context)

    def answer(self, intent: Intent) -> Answer:
        state = self._draft()
        answer = respond(state, intent)
        self.state = state
        return answer

    def begin(self, plan: Plan, *, saved: bool = True) -> None:
        """Start, or start over, from this plan."""
        self.state, self.saved = self._state_of(plan), plan if saved else None
        self.opening = opening(self.state)

    def switch(self, plan: Plan) -> None:
        """Go over to this plan, as one step that can be undone."""
        state = self._draft()
        state.done.append(Revision(Change(), state.plan, plan))
        state.undone.clear()
        state.adopt(plan)
        state.tried, state.context = None, Context(plan.assignment, state.context.me, self.settings.today)
        self.state = state

    def reopened(self, document: Document) -> "Session":
        """A session on another document, with what has been chosen in this one."""
        state = self.state
        me = state.context.me
        chosen = me != getattr(self.document.problem, "me", None) and me in getattr(document.problem, "people", ())
        settings = replace(
            self.settings, method=state.method, route=state.route, me=me if chosen else None, solution=None
        )
        return Session(
            document,
            replace(settings, partial=settings.partial and isinstance(document.problem, Scenario)),
            self.budget,
        )

    def end_search(self) -> None:
        if search := self.search:
            self.search = None
            search.finish()

    def _draft(self) -> State:
        """A copy of the state to work on, so that a fault half-way loses nothing."""
        return replace(self.state, done=[*self.state.done], undone=[*self.state.undone])

    def _state_of(self, plan: Plan) -> State:
        settings = self.settings
        context = Context(plan.assignment, self._me, settings.today)
        return State(plan, self._problem, settings.method, self.budget, context, route=settings.route)

    def _first_plan(self) -> Plan:
        problem, settings = self._problem, self.settings
        if not settings.hurried or settings.k_opt or self._given is not None:
            return first_plan(problem, self.budget, self._given, settings.k_opt)
        dcop = dcop_of(problem)
        self.search = BackgroundSearch(problem, dcop, partial(solve, dcop), self.budget.seconds)
        return self.search.first(_PATIENCE if len(dcop.variables) >= _SMALL else _PATIENCE_IF_SMALL, self.budget)

    def _given_schedule(self) -> Assignment | None:
        problem, settings = self._problem, self.settings
        if settings.solution:
            return read_solution(settings.solution, problem)
        return None if settings.fresh or settings.k_opt or isinstance(problem, Dcop) else problem.schedule


def person_named(problem: Scenario | Dcop, name: str) -> str:
    """The one person with this name, alias, or first or last name."""
    if isinstance(problem, Dcop):
        raise WhythenError("this problem has no people")
    plain = utils.default_process
    matches = [known for known in problem.people if known == name] or [
        person.name
        for person in problem.people.values()
        if plain(name) in map(plain, (person.name, *person.aliases, *person.name.split()))
    ]
    if len(matches) == 1:
        return matches[0]
    nearest = matches or [match for match, *_ in process.extract(name, list(problem.people), processor=plain, limit=1)]
    hint = f"; did you mean {' or '.join(nearest)}?" if nearest else ""
    raise WhythenError(f'{"several people are" if matches else "nobody is"} called "{name}"{hint}')
