# type: ignore
"""The builders' names for the general edits."""

from assistant.rules.meetings import after, pin, windows
from assistant.rules.people import absences, wishes
from assistant.rules.rooms.seating import InRoom
from assistant.scheduling.edits import Add, Adopt, Cancel, Drop, Edit, Join, Leave, Resize  # noqa: F401


class PersonEdit:
    pass


Away = lambda person, times: Adopt(absences.Away(person, times))  # noqa: E731
Free = lambda person, times: Drop(absences.Away(person, times))  # noqa: E731
Prefer = lambda person, times: Adopt(wishes.Prefers(person, times))  # noqa: E731
Avoid = lambda person, times, still=True: (Adopt if still else Drop)(wishes.Avoids(person, times))  # noqa: E731
Pin = lambda meeting, start: Adopt(pin.Pin(meeting, start))  # noqa: E731
Unpin = lambda meeting: Drop(pin.Pin(meeting))  # noqa: E731
Confine = lambda meeting, times: (Adopt if times else Drop)(windows.Within(meeting, times))  # noqa: E731
Order = lambda meeting, other: Adopt(after.After(meeting, other))  # noqa: E731
Book = lambda meeting, room: Adopt(InRoom(meeting, (room,))) if room else Drop(InRoom(meeting))  # noqa: E731
