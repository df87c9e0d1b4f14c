"""A clause as a request sees it. It notes which phrases the request reads, so that none goes unused in silence."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice, pairwise

from assistant.language.frames.parser import parsed
from assistant.language.frames.phrases import Phrase
from assistant.language.likeness import Likeness, likeness
from assistant.language.likeness.features import features
from assistant.language.scene import Scene
from assistant.language.segments.acts import Clause
from assistant.language.segments.cutting import VERBS
from assistant.language.stand_ins import stand_ins
from assistant.language.tagging.tokens import has, tags_in

_ONLY_POINTING = tags_in("WHAT_ABOUT IF EXPECTED")
_WORD_BY_WORD = 0.05
_BARE_PLURAL = 0.8  # "between interviews" is seldom about each of the interviews


@dataclass
class Frame:
    """`doubt` is how far-fetched it is, and `clues` are the kinds of phrase that only help to tell which meeting."""

    clause: Clause
    phrases: tuple[Phrase, ...]
    scene: Scene
    likeness: Likeness
    doubt: float = 0.0
    clues: str = ""
    used: set[Phrase] = field(default_factory=set)
    inferred: bool = False  # the request was not said in so many words

    @property
    def act(self) -> str:
        return self.clause.act

    @property
    def told(self) -> bool:
        """Whether what it says is to be kept."""
        return self.clause.act == "tell" and self.clause.firm

    @property
    def goes_on_about_someone(self) -> bool:
        """Whether it continues a sentence, in a line that has named a person."""
        return self.clause.joint != "STOP" and any("NAMED" in each.tags for each in self.scene.earlier)

    @property
    def is_a_plain_question(self) -> bool:
        return self.has("WHO WHEN WHERE HOW_LONG") and not self.has("STRAY")

    @property
    def is_far_fetched(self) -> bool:
        """Whether a person, a number or a known word was taken for something else."""
        return any(
            token.guessed and token.tag in ("ONE", "MEETINGS", "LENGTH", "STRAY") for token in self.clause.tokens
        )

    @cached_property
    def tags(self) -> frozenset[str]:
        return frozenset().union(*(phrase.tags for phrase in self.phrases))

    @cached_property
    def acts(self) -> frozenset[str]:
        """Its act, and `verbless` if it is a fragment such as "and Tuesday?" or "retro attendees"."""
        return frozenset([self.act] if has(self.clause.tokens, VERBS - _ONLY_POINTING) else [self.act, "verbless"])

    def has(self, tags: str) -> bool:
        return not self.tags.isdisjoint(tags_in(tags))

    def see(self, tags: str) -> list[Phrase]:
        """The phrases of any of these kinds, without using them."""
        return [phrase for phrase in self.phrases if not phrase.tags.isdisjoint(tags_in(tags))]

    def take(self, tags: str) -> list[Phrase]:
        found = self.see(tags)
        self.used.update(found)
        return found

    def precedes(self, first: str, second: str) -> bool:
        return any(self.phrases.index(a) < self.phrases.index(b) for a in self.see(first) for b in self.see(second))

    def says(self, pattern: str) -> bool:
        """Whether its words, spelled out and in lower case, hold a match."""
        words = " ".join(word for token in self.clause.tokens for word in (*token.lead, token.text))
        return re.search(rf"\b(?:{pattern})\b", words) is not None


def framed(clause: Clause, scene: Scene) -> Iterator[Frame]:
    """Each way to take the clause, the plainest first."""
    sounds = likeness(features(clause, scene))
    for doubt, tokens in stand_ins(clause.tokens, scene):
        a_namesake = any(token.tag == "ONE" and not token.text for token in tokens)  # who is a meeting or nothing
        for n, phrases in enumerate(islice(parsed(tokens), 1 if a_namesake else None)):
            more = n * _WORD_BY_WORD + any(map(_is_a_bare_plural, phrases)) * _BARE_PLURAL
            yield Frame(
                replace(clause, tokens=tuple(tokens)), _corrected(_distributed(phrases)), scene, sounds, doubt + more
            )


def _is_a_bare_plural(phrase: Phrase) -> bool:
    head = phrase.head
    return (
        "SEVERAL" in phrase.tags and head.tag == "MEETINGS" and not (phrase.parts or head.article or "all" in head.lead)
    )


def _distributed(phrases: list[Phrase]) -> list[Phrase]:
    """ "After the interviews and the talks", at the end of a clause, is after each."""
    match phrases:
        case [*rest, Phrase("BESIDE") as beside, Phrase("MEETING", joint="AND") as last]:
            return [*rest, beside, replace(beside, tokens=last.tokens, parts=(last, *beside.parts[1:]))]
    return phrases


def _corrected(phrases: list[Phrase]) -> tuple[Phrase, ...]:
    """A slip gives way to its correction. A time may be corrected in part, so both of those stay."""
    slips = [slip for slip, phrase in pairwise(phrases) if phrase.joint == "AMEND" and phrase.tag != "TIME"]
    return tuple(phrase for phrase in phrases if phrase not in slips)
