"""Draft a scenario from the files that an organiser already has: a sheet of meetings, or people's calendars."""

from assistant.formats.drafts.drafting import DraftText, draft_scenario
from assistant.formats.drafts.hints import ColumnRole, Hints, OpenQuestion, Undecided

__all__ = ["ColumnRole", "DraftText", "Hints", "OpenQuestion", "Undecided", "draft_scenario"]
