"""What someone can mean. Every name in an intent is the scenario's own, and every "it" is already resolved."""

from typing import TypeAlias

from assistant.language.intents.changes import Accept, Change, Complaint, Decline, Fairer, FewMoves, Redo, Undo
from assistant.language.intents.contrasts import More, Rearrange, Simpler, WhatWouldItTake, Why, WhyEmpty, WhyNoSchedule
from assistant.language.intents.lookups import (
    About,
    Agenda,
    Audit,
    Busiest,
    Disliked,
    DoubleBookings,
    EndOfAgenda,
    FreeRooms,
    FreeTimes,
    OtherTimes,
    Overview,
    Preferences,
    Ranking,
    RulesInForce,
    Soonest,
    Standing,
    Totals,
    WhomToTell,
)
from assistant.language.intents.options import (
    At,
    During,
    Earlier,
    Elsewhere,
    Equals,
    Held,
    Later,
    Omitted,
    Option,
    Target,
)
from assistant.language.intents.talk import (
    AskBack,
    CannotDo,
    Choice,
    Courtesy,
    Errand,
    Hedged,
    Help,
    NotUnderstood,
    OffTopic,
    Several,
)

_Figures: TypeAlias = EndOfAgenda | Totals | Busiest | Ranking | Standing | Disliked | DoubleBookings | Audit
_Openings: TypeAlias = FreeTimes | FreeRooms | OtherTimes | Soonest
Lookup: TypeAlias = About | Agenda | Preferences | RulesInForce | Overview | WhomToTell | _Figures | _Openings
Contrast: TypeAlias = Why | WhyEmpty | Rearrange | WhatWouldItTake | More | Simpler
Revision: TypeAlias = Change | Accept | Decline | FewMoves | Undo | Redo | Complaint | Fairer
Talk: TypeAlias = Help | Courtesy | AskBack | NotUnderstood | CannotDo | OffTopic
Intent: TypeAlias = Contrast | Revision | Lookup | WhyNoSchedule | Talk | Errand | Several | Hedged

__all__ = [
    "About",
    "Accept",
    "Agenda",
    "AskBack",
    "At",
    "Audit",
    "Busiest",
    "CannotDo",
    "Change",
    "Choice",
    "Complaint",
    "Contrast",
    "Courtesy",
    "Decline",
    "Disliked",
    "DoubleBookings",
    "During",
    "Earlier",
    "Elsewhere",
    "EndOfAgenda",
    "Equals",
    "Errand",
    "Fairer",
    "FewMoves",
    "FreeRooms",
    "FreeTimes",
    "Hedged",
    "Held",
    "Help",
    "Intent",
    "Later",
    "Lookup",
    "More",
    "NotUnderstood",
    "OffTopic",
    "Omitted",
    "Option",
    "OtherTimes",
    "Overview",
    "Preferences",
    "Ranking",
    "Rearrange",
    "Redo",
    "Revision",
    "RulesInForce",
    "Several",
    "Simpler",
    "Soonest",
    "Standing",
    "Talk",
    "Target",
    "Totals",
    "Undo",
    "WhatWouldItTake",
    "WhomToTell",
    "Why",
    "WhyEmpty",
    "WhyNoSchedule",
]
