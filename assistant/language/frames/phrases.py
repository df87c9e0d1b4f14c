"""The phrases that a clause is made of."""

import re
from dataclasses import dataclass
from functools import cached_property

from assistant.language.tagging.lexicon import STRAY, lexicon
from assistant.language.tagging.tokens import NAMES, PLACES, Token, tags_in

ROLES = NAMES | PLACES | tags_in("LENGTH DAYS NUMBER TITLE PATH")
_OPERATORS = tags_in("NOT OR EVERY EXCEPT ONLY")
_CLOCK = re.compile(r"\d+([:.]\d\d|[ap]m|oclock)+( (on )?(mon|tue|wed|thu|fri|sat|sun)\w*)?")


@dataclass(frozen=True, eq=False)
class Phrase:
    """One thing that a clause speaks of, or one word of it.

    A meeting's `parts` describe it. A time's part is the person on whose clocks it is. BESIDE has the other meeting
    and any gap. `relation` is BESIDE's, or a time's ("no later than 3"), or a quantity's bound ("at most 3").
    """

    tag: str
    head: Token
    tokens: tuple[Token, ...]
    joint: str = ""  # the AND, OR, COMMA or AMEND before it
    denied: str = ""  # the INSTEAD, EXCEPT or CONTRAST that has hold of it
    relation: str = ""
    parts: tuple["Phrase", ...] = ()

    @classmethod
    def of(cls, token: Token) -> "Phrase":
        return cls(token.tag, token, (token,))

    @property
    def text(self) -> str:
        return self.head.text

    @property
    def preposition(self) -> str:
        return self.tokens[0].preposition

    @property
    def start(self) -> int:
        return self.tokens[0].start

    @cached_property
    def tags(self) -> frozenset[str]:
        """All that a trigger may call it."""
        if self.denied:
            return frozenset({"DENIED", f"not.{self.tag}", *(["not.PLACE"] if self.tag in PLACES else [])})
        own = {self.tag, self.relation, _PRONOUNS.get(self.head.pronoun, ""), *self._traits()} - {""}
        leads = [lead for lead in (self.preposition, self.tokens[0].article) if lead]
        return frozenset(own | {f"{lead}.{tag}" for tag in own for lead in leads})

    def _traits(self) -> list[str]:
        tag, text, head = self.tag, self.text, self.head
        traits = {
            "PLACE": tag in PLACES,
            "NAMED": tag == "PERSON" and head.values,
            "GROUP": tag == "PERSON" and head.every,
            "NEWCOMER": tag == "PERSON" and head.unknown and head.partial,
            "UNSAID": tag == "PERSON" and head.guessed and not text,  # the "I" of "can't do Monday"
            "SEVERAL": tag == "MEETING" and head.every,
            "DIARY": tag == "MEETING" and head.every and not (head.values or {"those", "these"} & set(head.lead)),
            "LUNCH": tag == "TIME" and re.match(r"lunch( ?time| break)?s?\b", text),
            "DAILY": tag == "DAYS" and text == "a day",
            "WHOLE": (tag == "SCHEDULE" and not text.endswith("day"))
            or (tag == "MEETING" and text == "everything" and not self.parts),
            "DAY": tag in ("SCHEDULE", "HOURS") and text.endswith("day"),
            "ODD": tag == STRAY and self.preposition in ("", "of"),  # it may be the subject or the object
            "DOING": tag == STRAY and head.bare and re.fullmatch(r"\w+(ing|ed)", text),
        }
        return [trait for trait, so in traits.items() if so]

    @cached_property
    def weight(self) -> float:
        """What it costs a reading to leave this unexplained. From 1 up, the answer has to own up to it."""
        if self.tag == STRAY:
            return 0.4 if "ODD" in self.tags else 0.1
        if self.head.pronoun:
            return 0.3 if self.text else 0.0
        return (
            1.5
            if self.tag in ROLES | _OPERATORS
            else lexicon().weights.get(self.tag, 0.0 if self.tag in _SILENT else 1.0)
        )

    def part(self, tags: str) -> list["Phrase"]:
        return [part for part in self.parts if part.tag in tags_in(tags)]


_PRONOUNS = {"me": "ME", "last": "SHE", "they": "THEY", "everyone": "EVERYONE"}
_SILENT = tags_in("COMMA AMEND PUSH HOW_TO MAY WITHDRAW")


def is_clock(token: Token) -> bool:
    return token.tag == "TIME" and _CLOCK.fullmatch(token.text) is not None
