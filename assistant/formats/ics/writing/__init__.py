"""A schedule as an iCalendar file. One that is written over an earlier export is its update."""

from assistant.formats.ics.writing.calendars import is_export, write_ics
from assistant.formats.ics.writing.updates import Update

__all__ = ["Update", "is_export", "write_ics"]
