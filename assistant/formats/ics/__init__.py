"""iCalendar files: someone's busy times are read from them, and a schedule is written to them."""

from assistant.formats.ics.busy import BusyTimes, OwnMeetings, PassedOver, read_busy

__all__ = ["BusyTimes", "OwnMeetings", "PassedOver", "read_busy"]
