"""Availability polls, as polling sites export them and as people keep them in a spreadsheet."""

from assistant.formats.poll.respondents import Poll, Respondent, read_poll

__all__ = ["Poll", "Respondent", "read_poll"]
