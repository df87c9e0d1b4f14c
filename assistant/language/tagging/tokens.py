"""Tagged stretches of text."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, Literal, NamedTuple, TypeAlias

from assistant.language.tagging.words import Word


@cache
def tags_in(text: str) -> frozenset[str]:
    return frozenset(text.split())


FILLER = ""
NAMES = tags_in("MEETING PERSON ROOM")
MARKS = tags_in("COMMA STOP QUERY")
AUXILIARIES = tags_in("BE DO HAVE WILL WOULD SHOULD CAN MUST MAY")
QUESTION_WORDS = tags_in("WHY WHEN WHERE WHO WHAT HOW HOW_MANY HOW_LONG WHAT_IT_TAKES")
PLACES = tags_in(
    "TIME ROOM BESIDE EARLIER LATER TOO_EARLY TOO_LATE EITHER_WAY ELSEWHERE OTHER_DAY OTHER_ROOM SAME_TIME SAME_DAY"
)
_PREPOSITIONS = {word: word for word in "at in on for to of with by from about as between during until".split()}  # noqa: SIM905
_PREPOSITIONS |= {"into": "to", "onto": "to", "till": "until", "til": "until", "within": "in", "around": "at"}
_ARTICLES = {"the": "the", "our": "the", "a": "a", "an": "a", "some": "a", "any": "a", "your": "your"}


class Length(NamedTuple):
    amount: int
    unit: Literal["minute", "day", "slot"]


@dataclass(frozen=True, eq=False)
class Token:
    """A name, a time, a number, a phrase from the word list, or stray words that are none of these.

    `values` are what it may stand for. Several are asked back unless `every` one is meant.
    """

    tag: str
    text: str
    start: int = 0
    end: int = 0
    values: tuple[Any, ...] = ()
    lead: tuple[str, ...] = ()  # the words before it that change nothing: "at", "the"
    every: bool = False
    partial: bool = False  # a part of a name
    guessed: bool = False  # reached by mending a word, or not said at all
    unknown: bool = False  # a stray word that stands where a name or a time would
    pronoun: str = ""  # me, last, they or everyone
    otherwise: "Token | None" = None  # what else it may be

    @classmethod
    def over(cls, words: Sequence[Word], tag: str, values: Iterable[Any] = ()) -> "Token":
        text, (tag, _, pronoun) = " ".join(word.text for word in words), tag.partition(":")
        guessed = any(word.guessed for word in words)
        return cls(tag, text, words[0].start, words[-1].end, tuple(values), guessed=guessed, pronoun=pronoun)

    @property
    def preposition(self) -> str:
        return next((_PREPOSITIONS[word] for word in reversed(self.lead) if word in _PREPOSITIONS), "")

    @property
    def article(self) -> str:
        return next((_ARTICLES[word] for word in reversed(self.lead) if word in _ARTICLES), "")

    @property
    def bare(self) -> bool:
        """Whether it runs on from the token before, as a noun does from its adjective."""
        return not (self.preposition or self.article)


Tokens: TypeAlias = Sequence[Token]


def tagged(tokens: Iterable[Token], tags: str | frozenset[str]) -> list[Token]:
    wanted = tags_in(tags) if isinstance(tags, str) else tags
    return [token for token in tokens if token.tag in wanted]


def has(tokens: Iterable[Token], tags: str | frozenset[str]) -> bool:
    return bool(tagged(tokens, tags))
