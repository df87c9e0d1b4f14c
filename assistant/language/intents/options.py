"""Where a meeting might be."""

from dataclasses import dataclass
from typing import TypeAlias

from assistant.dcop import Value
from assistant.rules.meetings.after import After
from assistant.scheduling.when import When


@dataclass(frozen=True)
class At:
    """One start, in ticks. A calendar need not offer it, and "an hour later" may run off the end of the slots."""

    start: int


@dataclass(frozen=True)
class During:
    """Any start inside these times, on the calendar's clocks, or with `outside` any start that is not."""

    times: tuple[When, ...]
    outside: bool = False


@dataclass(frozen=True)
class Earlier:
    """Any start before the present one, or one that ends before the meeting `than` starts."""

    than: str | None = None


@dataclass(frozen=True)
class Later:
    """Any start after the present one, or after the meeting `than` has ended."""

    than: str | None = None


@dataclass(frozen=True)
class Elsewhere:
    """Any start or value but the present one."""


@dataclass(frozen=True)
class Equals:
    """One value from the domain of a plain DCOP's variable."""

    value: Value


@dataclass(frozen=True)
class Held:
    """Any start at all, the present one included, so long as the meeting is not left out."""


@dataclass(frozen=True)
class Omitted:
    """No start: the meeting is left out."""


Target: TypeAlias = At | During | Earlier | Later | Elsewhere | Equals | Held | Omitted


@dataclass(frozen=True)
class Option:
    """A meeting, or a plain DCOP's variable, and where it might be. With no target, it keeps its time.

    A series' name stands for all its occurrences. An `At` then means that time of day, and for a weekly series that
    weekday too. "Why Sam and not Tara?" has no target, Tara as `chosen` and Sam as `not_chosen`. Both only ever
    name members of the meeting's pools, and the rest of the panel is left open.
    """

    meeting: str
    target: Target | None = Elsewhere()
    room: str | None = None
    other_room: bool = False  # any room but the present one: "why the big room?"
    chosen: tuple[str, ...] = ()
    not_chosen: tuple[str, ...] = ()

    @property
    def is_timed(self) -> bool:
        """Whether it names a time for the meeting to be at."""
        return isinstance(self.target, At) or (isinstance(self.target, During) and not self.target.outside)

    @property
    def is_vague(self) -> bool:
        """Whether it asks only for somewhere else."""
        return not self.room and isinstance(self.target, Elsewhere | During) and not self.is_timed

    @property
    def than(self) -> str | None:
        """The meeting that this one is to come before or after, if there is one."""
        return self.target.than if isinstance(self.target, Earlier | Later) else None

    @property
    def order(self) -> After | None:
        """The rule that says the same, if the option is to come before or after another meeting."""
        match self.target:
            case Later(str(other)):
                return After(self.meeting, other)
            case Earlier(str(other)):
                return After(other, self.meeting)
        return None
