"""The schedule as one web page, for those who never open a terminal: a timetable, slips, and "why then?"."""

from assistant.conversation.page.document import is_export, write_page

__all__ = ["is_export", "write_page"]
