"""Every kind of rule."""

from assistant.rules.listed import ListedRule
from assistant.rules.meetings.after import After
from assistant.rules.meetings.apart import NotAtOnce
from assistant.rules.meetings.different_days import DifferentDays
from assistant.rules.meetings.in_order import InOrder
from assistant.rules.meetings.own import by_series
from assistant.rules.meetings.pin import Pin
from assistant.rules.meetings.regular import Regular
from assistant.rules.meetings.same import SameDay, SameRoom, SameTime
from assistant.rules.meetings.skip import Skippable
from assistant.rules.meetings.windows import NotWithin, Within
from assistant.rules.people.absences import Absences, Available, Away
from assistant.rules.people.breaks import Break
from assistant.rules.people.clashes import OnePlace
from assistant.rules.people.hours import WorkingHours
from assistant.rules.people.keep_free import KeepFree
from assistant.rules.people.max_cost import MaxCost
from assistant.rules.people.max_days import MaxDays
from assistant.rules.people.max_per_day import MaxPerDay, MaxTimePerDay
from assistant.rules.people.max_per_week import MaxPerWeek
from assistant.rules.people.max_wait import MaxWait
from assistant.rules.people.wishes import Avoids, Prefers, Wishes
from assistant.rules.rooms.booking import OneAtATime
from assistant.rules.rooms.seating import Audience, InRoom, Online, Seating
from assistant.rules.rooms.upkeep import RoomClosed, RoomCost
from assistant.scheduling.rule import Rule
from assistant.scheduling.scenario import Scenario

RULES: tuple[type[Rule], ...] = (
    Wishes,
    Prefers,
    Avoids,
    Absences,
    Away,
    Available,
    WorkingHours,
    Within,
    NotWithin,
    Pin,
    After,
    Skippable,
    Regular,
    Seating,
    InRoom,
    Online,
    Audience,
    RoomClosed,
    RoomCost,
    OnePlace,
    OneAtATime,
    MaxPerDay,
    MaxTimePerDay,
    MaxPerWeek,
    MaxDays,
    Break,
    MaxWait,
    KeepFree,
    MaxCost,
    SameDay,
    SameTime,
    SameRoom,
    DifferentDays,
    NotAtOnce,
    InOrder,
)
# Those that a file's `rules` may hold. Two share a key, and are told apart by what its value is.
LISTED: tuple[type[ListedRule], ...] = tuple(kind for kind in RULES if issubclass(kind, ListedRule))


def stated_rules(scenario: Scenario) -> tuple[Rule, ...]:
    """All that has been said of people, meetings and rooms, in the file or since."""
    return by_series(scenario, (rule for kind in RULES if kind.stated for rule in kind.standing(scenario)))
