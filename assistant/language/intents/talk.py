"""Talk about the talk: help, questions back, ways of declining, and lines that are not one plain request."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, TypeAlias

if TYPE_CHECKING:
    from assistant.language.intents import Intent

Topic: TypeAlias = Literal[
    "meeting", "person", "time", "room", "reading", "me", "twice", "occurrence", "rule", "length", "number"
]
Inability: TypeAlias = Literal[
    "send", "remind", "sync", "book", "content", "rename", "split", "remote", "place", "part", "priority", "replies",
    "apart", "dates", "newcomer", "guest", "other",
]  # fmt: skip


@dataclass(frozen=True)
class Help:
    """What can be asked, or one thing: what the `cost` means, how to `export` to a calendar or print, `save` or `undo`.

    `method` is how the schedule was worked out.
    """

    topic: Literal["cost", "export", "save", "undo", "method"] | None = None


@dataclass(frozen=True)
class Errand:
    """A slash command put in words: "bye", "save it", "export Bob's meetings to bob.ics"."""

    command: Literal["quit", "save", "export"]
    path: str | None = None  # as typed
    suffix: str | None = None  # for an export with no path, the format that was named: ".ics", ".csv", ".html"
    person: str | None = None  # export only their meetings


@dataclass(frozen=True)
class Courtesy:
    said: Literal["hello", "thanks", "ok", "bye", "content"]  # the last is somebody's word that the schedule suits them


@dataclass(frozen=True)
class Choice:
    """One reading. `label` is a name, a date or a whole question, as the user should see it."""

    label: str
    intent: "Intent"


@dataclass(frozen=True)
class AskBack:
    """The text has several readings or lacks a part. One choice asks "did you mean ...?", and none asks openly.

    `me` is for an "I" that nobody has claimed. `twice` is for one meeting given two times at once.
    `occurrence` asks whether a whole series is meant or one meeting of it, and `rule` which rule is meant.
    `length` asks how long, and `number` how many.
    """

    about: Topic
    choices: tuple[Choice, ...] = ()
    unknown: str | None = None  # the word that named nothing, if that is why
    text: str = ""  # what was typed, for a reply to complete


@dataclass(frozen=True)
class NotUnderstood:
    """The line seems to be about the schedule, but is no request that is known.

    `nearest` are whole requests that would be understood, filled with the names that were typed.
    """

    unknown: tuple[str, ...] = ()
    nearest: tuple[str, ...] = ()


@dataclass(frozen=True)
class CannotDo:
    """A request that is understood, and that whythen does not do: "I can't do that, but ...".

    The template has a sentence for each kind. Any `other` is something that only the scenario's file can say.
    `nearest` are requests that come close.
    """

    what: Inability
    nearest: tuple[str, ...] = ()


@dataclass(frozen=True)
class OffTopic:
    """The line is not about this schedule, though it may be by or about someone `of_ours`."""

    of_ours: bool = False


@dataclass(frozen=True)
class Several:
    """Two or more requests in one line, to be answered in this order. None is itself a `Several`.

    Changes that can be made together come as one `Change`. A later part sees what an earlier one has changed.
    """

    parts: tuple["Intent", ...]


@dataclass(frozen=True)
class Hedged:
    """A reading that the answer must own up to. It never holds a `Several`, and a change in it is only ever offered.

    `passed_over` are names, times and the like, as typed, that the reading has no use for. With `inferred`, the
    `Change` was not said in so many words: "Diego is at a shoot on Wednesday" only sounds as if he is away then.
    """

    intent: "Intent"
    passed_over: tuple[str, ...] = ()
    inferred: bool = False
