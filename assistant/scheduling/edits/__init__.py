"""Every change to a scenario. `Adopt` and `Drop` serve for all rules; the others change what there is to schedule.

Wherever an edit names a meeting, the name of a series or a group stands for all that it holds.
"""

from assistant.scheduling.edits.attendance import Appoint, Choose, Join, Leave
from assistant.scheduling.edits.calendar import AddDay, Close, ExtendHours
from assistant.scheduling.edits.meetings import Add, Cancel, Recur, Resize
from assistant.scheduling.edits.whole import AddRoom, AllowPartial, MarkSent, Waive
from assistant.scheduling.rule import Adopt, Drop, Edit, RuleEdit

__all__ = [
    "Add",
    "AddDay",
    "AddRoom",
    "Adopt",
    "AllowPartial",
    "Appoint",
    "Cancel",
    "Choose",
    "Close",
    "Drop",
    "Edit",
    "ExtendHours",
    "Join",
    "Leave",
    "MarkSent",
    "Recur",
    "Resize",
    "RuleEdit",
    "Waive",
]
