"""Questions that the schedule and its rules answer as they stand."""

from dataclasses import dataclass
from typing import Literal

from assistant.language.intents.options import Option
from assistant.scheduling.when import When


@dataclass(frozen=True)
class About:
    """A fact about each meeting. `person` asks "is Bob in it?" or "when is it for Bob?"; `claim`, "is it at noon?".

    `can_come` asks whether the person, who need not be in the meeting, is free at its time. A meeting may be a series.
    """

    meetings: tuple[str, ...]
    aspect: Literal["when", "date", "gap", "who", "where", "length", "can_come", "all"]
    person: str | None = None
    claim: Option | None = None


@dataclass(frozen=True)
class Sort:
    """Some of the meetings, and the word for one of them: "viva"."""

    word: str
    meetings: tuple[str, ...]


@dataclass(frozen=True)
class Agenda:
    """The schedule, or the part that has all these people in it, at these times, in this room.

    With `each`, it is every one of those people's own part. A `sort` leaves out the meetings that are not of it.
    """

    people: tuple[str, ...] = ()
    times: tuple[When, ...] = ()
    room: str | None = None
    each: bool = False
    sort: Sort | None = None


@dataclass(frozen=True)
class Preferences:
    """What these people prefer and when they are away. With nobody named, everyone; with `times`, who likes them.

    `hours` is when they work. "Why can't Eva do Tuesday?" asks for her `absences` at those times.
    """

    people: tuple[str, ...] = ()
    times: tuple[When, ...] = ()
    aspect: Literal["wishes", "dislikes", "absences", "hours"] = "wishes"


@dataclass(frozen=True)
class FreeTimes:
    """When these people are all free, or whether they are at `times`. With nobody named, who is free then."""

    people: tuple[str, ...] = ()
    times: tuple[When, ...] = ()
    length: int | None = None  # only stretches of at least this many ticks


@dataclass(frozen=True)
class Ranking:
    """Who is worst off, or best off."""

    worst: bool = True


@dataclass(frozen=True)
class Standing:
    """How the schedule is for one person."""

    person: str


@dataclass(frozen=True)
class OtherTimes:
    meeting: str


@dataclass(frozen=True)
class Overview:
    """`total` is the cost and whether it is the best; `changes` is what has been changed so far.

    `affected` is whom the last change or what-if touches, and `left_out` the meetings that are not held.
    """

    topic: Literal["total", "people", "rooms", "times", "changes", "affected", "left_out"]


@dataclass(frozen=True)
class EndOfAgenda:
    """The first, last or next meeting of an agenda. "What time do I finish on Tuesday?" asks for the last."""

    which: Literal["first", "last", "next"]
    agenda: Agenda = Agenda()


@dataclass(frozen=True)
class Totals:
    """How many meetings an agenda has, and how many hours they take. `measure` is the one that was asked for."""

    measure: Literal["meetings", "hours"]
    agenda: Agenda = Agenda()


@dataclass(frozen=True)
class Busiest:
    """Which person, day or room has the most of an agenda, or the least. Of meetings: the longest, or the fullest.

    A meeting is measured in `hours` or `people`, and the others in `meetings` or `hours`.
    """

    among: Literal["people", "days", "rooms", "meetings"]
    most: bool = True
    measure: Literal["meetings", "hours", "people"] = "meetings"
    agenda: Agenda = Agenda()
    every: bool = False  # the figure of each is wanted, not only the first


@dataclass(frozen=True)
class FreeRooms:
    """Which rooms are free at these times, or when and whether this one is. With `meeting`, at that meeting's time."""

    times: tuple[When, ...] = ()
    room: str | None = None
    meeting: str | None = None


@dataclass(frozen=True)
class Soonest:
    """The earliest time that the meeting could have, or the latest, inside `times` if there are any."""

    meeting: str
    latest: bool = False
    times: tuple[When, ...] = ()


@dataclass(frozen=True)
class Disliked:
    """Who, of these people or of all, got a time that they dislike?"""

    people: tuple[str, ...] = ()


@dataclass(frozen=True)
class DoubleBookings:
    """Has anyone, of these people or of all, got a clash?"""

    people: tuple[str, ...] = ()


@dataclass(frozen=True)
class RulesInForce:
    """The rules: all, or those that bear on these people, on all of these meetings at once, or on this room.

    "Why does M1 have to come before M2?" asks for those on both.
    """

    people: tuple[str, ...] = ()
    meetings: tuple[str, ...] = ()
    room: str | None = None


@dataclass(frozen=True)
class Audit:
    """Is anything wrong with the schedule, or with its part for these people at these times?"""

    people: tuple[str, ...] = ()
    times: tuple[When, ...] = ()
    about: Literal["back_to_back", "waiting", "lunch", "unsaid"] = "unsaid"


@dataclass(frozen=True)
class WhomToTell:
    """A message for each person whom the changes affect, or only for these."""

    people: tuple[str, ...] = ()
