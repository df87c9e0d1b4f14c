"""What a conversation remembers."""

from dataclasses import dataclass, field

from assistant.cedar import Method, Route
from assistant.dcop import Dcop
from assistant.dialogue.answers import Answer
from assistant.dialogue.plan import Plan
from assistant.dialogue.revising.impasses import Impasse, Way
from assistant.dialogue.revising.revision import Revision
from assistant.dialogue.targets import Wanted
from assistant.dialogue.why.comparison import Comparison
from assistant.language.context import Context
from assistant.scheduling.rule import Edit, Rule
from assistant.scheduling.scenario import Scenario
from assistant.solving import Budget


@dataclass
class State:
    plan: Plan
    as_loaded: Scenario | Dcop
    method: Method
    budget: Budget
    context: Context
    route: Route = Route.DIRECT
    done: list[Revision] = field(default_factory=list)
    undone: list[Revision] = field(default_factory=list)
    answer: Answer | None = None  # the last one that "tell me more" can enlarge on
    tried: Revision | None = None  # the last change or what-if
    typed: frozenset[Rule | Edit] = frozenset()  # what the user has stated, which is no secret from them
    # These hold for one plan only.
    offers: tuple[Revision | Way, ...] = ()
    wanted: tuple[Wanted, ...] = ()  # the alternative last asked about
    comparison: Comparison | None = None
    impasse: Impasse | None = None

    def adopt(self, plan: Plan) -> None:
        self.plan = plan
        self.offers, self.wanted, self.comparison, self.impasse = (), (), None, None
