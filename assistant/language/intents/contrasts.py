"""Questions about why the schedule is as it is, and not otherwise."""

from dataclasses import dataclass, field

from assistant.language.intents.options import Option
from assistant.scheduling.when import When


@dataclass(frozen=True)
class Why:
    """Why not `options`, all at once and each for a different meeting? `premises` are taken to be so now.

    "Why is M1 at noon?" has that as its premise and `Elsewhere` as its option. A swap is two `At` options.
    "Why was M1 left out?" has `Omitted` as its premise and `Held` as its option.
    """

    options: tuple[Option, ...]
    premises: tuple[Option, ...] = ()
    request: bool = field(default=False, compare=False)  # it was put as a wish to have it so


@dataclass(frozen=True)
class Rearrange:
    """What if `options` held and the other meetings were free to move? With none, those last asked about."""

    options: tuple[Option, ...] = ()
    few_moves: bool = False


@dataclass(frozen=True)
class WhatWouldItTake:
    """The least that must give for `options` to hold. "What would it take to fit M1 in?" has `Held` as its option."""

    options: tuple[Option, ...]


@dataclass(frozen=True)
class More:
    """The full account of the last answer."""


@dataclass(frozen=True)
class Simpler:
    """The last answer again, in the fewest and plainest words: "more simply", "I don't follow"."""


@dataclass(frozen=True)
class WhyEmpty:
    """Why is there no meeting at these times, for these people or in this room? At least one of them is given.

    It may not be so: "why is there nothing on Friday?" can be asked of a busy Friday.
    """

    times: tuple[When, ...] = ()
    people: tuple[str, ...] = ()
    room: str | None = None


@dataclass(frozen=True)
class WhyNoSchedule:
    """Why is there no schedule, and what are the ways out?"""
