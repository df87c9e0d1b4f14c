"""Requests that change the schedule, or lead to the offer of a change."""

from dataclasses import dataclass
from typing import Literal

from assistant.language.intents.options import Option
from assistant.scheduling.edits import Edit
from assistant.scheduling.when import When


@dataclass(frozen=True)
class Change:
    """Edit the rules, put `moves` where they say, and solve again. With neither, just solve again.

    Only a statement or an order is kept. A question of any form has `keep` false, which makes it a what-if.
    "Fit in as many as you can" and "the invitations are out" are changes too, each with its own edit.
    """

    edits: tuple[Edit, ...] = ()
    moves: tuple[Option, ...] = ()
    keep: bool = False
    few_moves: bool = False


@dataclass(frozen=True)
class Accept:
    """Keep what was just offered: "do it", or "take the second" with `choice` counted from 1."""

    choice: int | None = None
    few_moves: bool = False


@dataclass(frozen=True)
class Decline:
    """Drop what was just offered or asked back."""


@dataclass(frozen=True)
class FewMoves:
    """The last change or what-if again, with as few moves as possible. A question about it has `keep` false."""

    keep: bool = True


@dataclass(frozen=True)
class Undo:
    pass


@dataclass(frozen=True)
class Redo:
    pass


@dataclass(frozen=True)
class Complaint:
    """Something is wrong with these people's days: give the facts, and offer the rule that would help.

    With nobody named it is about everyone, and with no `times` about every day. `trips` is coming in for too little,
    or on too many days. "Can you spread these out?" is about `load`, and "my Monday is ridiculous" leaves it `unsaid`.
    """

    people: tuple[str, ...] = ()
    times: tuple[When, ...] = ()
    about: Literal["load", "back_to_back", "waiting", "lunch", "trips", "unsaid"] = "unsaid"


@dataclass(frozen=True)
class Fairer:
    """How much better off could the worst-off person be, or this one, and at what price in total?"""

    person: str | None = None
