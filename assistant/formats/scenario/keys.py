"""The keys of a scenario file. The reader accepts these and no others, and the JSON Schema is made from them."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum, auto

from assistant.rules.catalogue import LISTED
from assistant.rules.listed import RuleKey, Takes

FORMAT = 1
CANCELLED = "cancelled"


class Kind(Enum):
    TEXT = auto()
    TEXTS = auto()  # a list, or one item alone
    COUNT = auto()
    NUMBER = auto()
    FLAG = auto()


@dataclass(frozen=True)
class Named:
    """A mapping from names of the author's choosing."""

    value: "Shape"


@dataclass(frozen=True)
class Key:
    shape: "Shape"
    meaning: str
    required: bool = False


@dataclass(frozen=True)
class Section:
    """A mapping with fixed keys. The value of the key `short`, if there is one, may stand for the whole."""

    noun: str
    example: str
    keys: Mapping[str, Key]
    short: str | None = None


@dataclass(frozen=True)
class ListOf:
    """A list, or one item alone."""

    item: "Shape"


@dataclass(frozen=True)
class AnyOf:
    shapes: tuple["Shape", ...]


Shape = Kind | Named | Section | ListOf | AnyOf | str  # a str is that very word

CALENDAR = Section(
    "the calendar",
    "{from: 2027-01-11, to: 2027-01-15}",
    {
        "from": Key(Kind.TEXT, "The first day, such as 2027-01-11.", required=True),
        "to": Key(Kind.TEXT, "The last day, inclusive.", required=True),
        "days": Key(Kind.TEXTS, "The working days. Default: Monday to Friday."),
        "hours": Key(Kind.TEXTS, "The working hours. A meeting fits inside one range. Default: 09:00-17:00."),
        "step": Key(Kind.TEXT, "The time between possible starts. Default: 30m."),
        "timezone": Key(Kind.TEXT, "The zone of the calendar's clocks, such as Europe/Berlin. Default: UTC."),
        "closed": Key(Kind.TEXTS, "Times when no meeting is held."),
    },
)
PERSON = Section(
    "a person",
    "{prefers: afternoon}",
    {
        "prefers": Key(Kind.TEXTS, "Times the person likes. The further a meeting is from them, the more it costs."),
        "avoids": Key(Kind.TEXTS, "Times the person would rather not meet."),
        "costs": Key(Named(Kind.NUMBER), "What a meeting at each of these times costs the person."),
        "unavailable": Key(Kind.TEXTS, "Times the person cannot come."),
        "available": Key(Kind.TEXTS, "Times the person is free, whatever hours, busy and poll say."),
        "hours": Key(Kind.TEXTS, "The only times the person can come."),
        "busy": Key(Kind.TEXTS, "The person's .ics files, relative to this file."),
        "timezone": Key(Kind.TEXT, "The zone of the person's own times. Default: the calendar's."),
        "email": Key(Kind.TEXT, "Finds the person in polls and invitations."),
        "aliases": Key(Kind.TEXTS, "Other names for the person."),
        "private": Key(Kind.FLAG, "Nobody else is told of the person's wishes and absences."),
    },
)
POOL = Section(
    "a choice of people",
    "{count: 2, from: [Sam, Tara, Uma]}",
    {
        "count": Key(Kind.COUNT, "How many of them attend. Default: 1."),
        "from": Key(Kind.TEXTS, "The people to choose from.", required=True),
    },
)
MEETING = Section(
    "a meeting",
    "{attendees: [Alice, Bob]}",
    {
        "attendees": Key(Kind.TEXTS, "The people who must come."),
        "optional": Key(Kind.TEXTS, "The people who should come if they can."),
        "choose": Key(AnyOf((ListOf(POOL), Kind.TEXTS)), "Some of these people attend, and the solver says who."),
        "duration": Key(Kind.TEXT, "Such as 90m, or a count of named slots. Default: one step."),
        "within": Key(Kind.TEXTS, "The meeting lies wholly inside these times."),
        "not_within": Key(Kind.TEXTS, "No part of the meeting is at these times."),
        "after": Key(Kind.TEXTS, "The meeting starts once these meetings have ended."),
        "at": Key(Kind.TEXT, "Pins the meeting to this start."),
        "repeat": Key(Kind.TEXTS, "daily, weekly, every 2 weeks, or days such as [Mon, Wed]."),
        "skip": Key(Kind.NUMBER, "The meeting, or each occurrence, may be left out at this cost."),
        "room": Key(Kind.TEXTS, "It is in one of these rooms. Default: any with seats for all."),
        "size": Key(Kind.COUNT, "The seats that it needs. Default: one for everyone in it."),
        "online": Key(Kind.FLAG, "The meeting takes no room."),
        "place": Key(Kind.TEXT, "Where it is, for travel times."),
        "organiser": Key(Kind.TEXT, "The meetings of one organiser share an agent."),
        "aliases": Key(Kind.TEXTS, "Other names for the meeting."),
        "uid": Key(Kind.TEXT, "The UID of its event in people's calendars."),
    },
)
MEETING_FIELDS = {key: {"duration": "length", "room": "rooms"}.get(key, key) for key in MEETING.keys if key != "repeat"}
"""The field of `Meeting` that holds each key's value."""

ROOM = Section(
    "a room",
    "{seats: 8}",
    {
        "seats": Key(Kind.COUNT, "How many it seats. Default: any number."),
        "unavailable": Key(Kind.TEXTS, "Times when it cannot be used."),
        "cost": Key(Kind.NUMBER, "What each meeting that is held there costs. Default: 0."),
    },
)
WEIGHTS = Section(
    "the weights",
    "{avoids: 8, optional: 20}",
    {
        "avoids": Key(Kind.NUMBER, "The cost of a time that someone avoids. Default: 8."),
        "optional": Key(Kind.NUMBER, "The cost of an optional attendee who cannot come. Default: 20."),
        "exception": Key(Kind.NUMBER, "The cost of an occurrence away from its series' usual time. Default: 20."),
    },
)
BOOKING = Section(
    "a scheduled meeting",
    "{at: noon, room: Atlas}",
    {
        "at": Key(Kind.TEXT, "When the meeting starts.", required=True),
        "room": Key(Kind.TEXT, "Its room. Default: one is chosen."),
        "chosen": Key(Kind.TEXTS, "The people who are chosen for it. Default: they are chosen."),
    },
    short="at",
)
_KINDS = {Takes.COUNT: Kind.COUNT, Takes.LENGTH: Kind.TEXT, Takes.COST: Kind.NUMBER}
_EXAMPLES = {Takes.COUNT: "2", Takes.LENGTH: "30m", Takes.COST: "40", Takes.MEETINGS: "[Kickoff, Review]"}


def _rule_section(name: str) -> Section:
    """Kinds of rule that share their first key share a section."""
    declared: dict[str, list[RuleKey]] = {}
    for key in (key for kind in LISTED if kind.key == name for key in kind.keys):
        declared[key.name] = [*dict.fromkeys([*declared.get(key.name, ()), key])]
    keys = {}
    for each, same in declared.items():
        shapes = tuple(_KINDS.get(key.takes, Kind.TEXTS) for key in same)
        keys[each] = Key(
            AnyOf(shapes) if shapes[1:] else shapes[0], " Or: ".join(key.meaning for key in same), each == name
        )
    return Section(f"the rule {name!r}", f"{{{name}: {_EXAMPLES.get(declared[name][0].takes, '...')}}}", keys)


RULES = {kind.key: _rule_section(kind.key) for kind in LISTED}
SCENARIO = Section(
    "a scenario",
    "the starter that 'whythen new' writes",
    {
        "format": Key(Kind.COUNT, "The version of the file format."),
        "name": Key(Kind.TEXT, "The scenario's title."),
        "me": Key(Kind.TEXT, 'The person who "I" is.'),
        "slots": Key(Kind.TEXTS, "Named slots, in order of time. Give this or a calendar."),
        "calendar": Key(CALENDAR, "Real dates and hours. Give this or slots."),
        "people": Key(Named(PERSON), "Each person's wishes and absences."),
        "groups": Key(Named(Kind.TEXTS), "Names that stand for a list of people, or of meetings."),
        "poll": Key(Kind.TEXT, "A CSV file of people by times, relative to this file."),
        "rooms": Key(Named(ROOM), "The rooms. If there are any, every meeting takes one."),
        "travel": Key(Named(Named(Kind.TEXT)), "The time between two places, either way."),
        "weights": Key(WEIGHTS, "What three of the soft rules cost."),
        "meetings": Key(Named(AnyOf((MEETING, CANCELLED))), "The meetings to schedule.", required=True),
        "rules": Key(ListOf(AnyOf(tuple(RULES.values()))), "Rules about people's days, and between meetings."),
        "partial": Key(Kind.FLAG, "Any meeting may be left out, but as few as possible."),
        "sent": Key(Kind.FLAG, "The invitations are out, so every change moves as little as it can."),
        "schedule": Key(Named(BOOKING), "Each meeting's start, or 'left out', to be explained instead of solving."),
    },
)
