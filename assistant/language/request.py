"""How a kind of request declares itself: what sets it off, what it takes, and examples."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from assistant.dcop import Dcop
from assistant.language.frames.frame import Frame
from assistant.language.frames.phrases import Phrase
from assistant.language.intents import Change, Intent, Option
from assistant.language.scene import Unclear
from assistant.language.tagging.tokens import tags_in
from assistant.rules.meetings.pin import Pin
from assistant.scheduling.edits import Edit, RuleEdit

Builder: TypeAlias = Callable[[Frame], Intent]
Strays: TypeAlias = Literal["refused", "reported", "ignored", "expected"]

ASKING = "ask query"
STATING = "tell suppose"
CHANGING = "tell suppose propose query why_not takes"
ANYHOW = f"{CHANGING} ask why"

# Two of these may say one thing, so a request that one of them can set off explains it however it was set off.
_ALIKE = tags_in("CLOSED BUSY AWAY BLOCK REQUIRED DEPART END GATHERING OVERLOADED BAD HAPPY")
_ALWAYS_BARRING = tags_in("NOT MEETING ROOM PLACE TIME LENGTH NUMBER DAYS")


@dataclass(frozen=True)
class Trigger:
    """What a frame must have for a request to be tried, written as terms with spaces between them.

    `A|B` is either tag, `A..B` one tag somewhere before another, and `!A` a tag that must not be there. `with.PERSON`
    has that preposition or article, and `not.TIME` is denied. A term in lower case lists acts in place of the
    request's own. `Phrase.tags` has the tags that are not in grammar/words.
    """

    acts: frozenset[str]
    needed: tuple[tuple[frozenset[str], ...], ...]
    barred: frozenset[str]

    @classmethod
    def read(cls, text: str, acts: str) -> "Trigger":
        terms = [term for term in text.split() if not term.islower() and term[0] != "!"]
        own = [term.replace("|", " ") for term in text.split() if term.islower()]
        barred = frozenset(tag for term in text.split() if term[0] == "!" for tag in term[1:].split("|"))
        needed = tuple(tuple(frozenset(step.split("|")) for step in term.split("..")) for term in terms)
        return cls(tags_in(own[0] if own else acts), needed, barred)

    def match(self, frame: Frame, *, loosely: bool = False) -> list[Phrase] | None:
        """The phrases that set it off, one for each tag that it needs. `loosely`, only a "not" or a name bars it."""
        tags, barred = frame.tags, self.barred & _ALWAYS_BARRING if loosely else self.barred
        if not (barred.isdisjoint(tags) and (loosely or self.acts & frame.acts)):
            return None
        if any(step.isdisjoint(tags) for term in self.needed for step in term):
            return None
        found: list[Phrase] = []
        for term in self.needed:
            remaining = iter(frame.phrases)
            for step in term:
                if (phrase := next((each for each in remaining if not step.isdisjoint(each.tags)), None)) is None:
                    return None
                found.append(phrase)
        return found


@dataclass(frozen=True)
class Request:
    """`takes` are the tags that it explains besides its trigger's, and `clues` those that only tell which meeting.

    Words that the reader does not know rule it out if `strays` is "refused". Otherwise the clause must name something
    of the schedule's, unless they are "expected", and the answer owns up to them if they are "reported".
    `edge` is added to the score of a request that is built only where the facts or the talk so far bear it out.
    One that is a `last_resort` gives way to any other request in the line.
    """

    name: str
    build: Builder
    triggers: tuple[Trigger, ...]
    takes: frozenset[str]
    clues: str
    strays: Strays
    edge: float
    last_resort: bool
    examples: tuple[str, ...]
    needs: str
    common: bool


def request(
    *triggers: str,
    acts: str,
    takes: str = "",
    clues: str = "",
    strays: Strays = "reported",
    edge: float = 0.0,
    last_resort: bool = False,
    examples: Sequence[str] = (),
    needs: str = "meeting",
    common: bool = False,
) -> Callable[[Builder], Request]:
    """Examples are forms such as "when is {meeting}?", which `suggestions` fills with a scenario's names.

    They are offered only if the scenario has all their parts, and the one that the request `needs` besides.
    The first example of a `common` request is offered before any other.
    """

    def declared(build: Builder) -> Request:
        read = tuple(Trigger.read(text, acts) for text in triggers)
        synonyms = {tag for trigger in read for term in trigger.needed for step in term for tag in step} & _ALIKE
        return Request(
            build.__name__,
            build,
            read,
            tags_in(takes) | synonyms,
            clues,
            strays,
            edge,
            last_resort,
            tuple(examples),
            needs,
            common,
        )

    return declared


def changed(frame: Frame, edits: Iterable[Edit], moves: Iterable[Option] = ()) -> Change:
    """A change, which is kept only if the frame tells. Of a plain DCOP, only the pins can be edited."""
    change = Change(tuple(edits), tuple(moves), keep=frame.told)
    pins = all(isinstance(edit, RuleEdit) and isinstance(edit.rule, Pin) for edit in change.edits)
    if isinstance(frame.scene.problem, Dcop) and not pins:
        raise Unclear
    return change
