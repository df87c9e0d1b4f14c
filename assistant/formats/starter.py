"""Write a commented scenario to start from."""

import os
from datetime import date, timedelta
from pathlib import Path

from assistant.errors import WhythenError
from assistant.formats.text import write_atomically
from assistant.formats.tree.parsing import parse
from assistant.formats.tree.writing import json_document

WISHES = """\
  - {break: 15m, cost: 5}           # a breather between two meetings
  - {max_per_day: 4h, cost: 3}      # for each step of the calendar beyond that
"""
"""The entries of `rules` with which a new scenario begins."""

_STARTER = """\
# A whythen scenario. Change the names and dates, open it with whythen, and ask "why is the kickoff then?".
format: 1
name: Next week
me: Alice                           # who "I" is

calendar:                           # or, in place of dates: slots: [morning, noon, afternoon]
  from: {monday}
  to: {friday}                    # inclusive
  hours: [09:00-12:00, 13:00-17:00] # a meeting fits inside one range
  step: 30m
  timezone: UTC                     # such as Europe/Berlin or America/New_York

# A time is a day (Tue, {monday}), hours (09:00-12:00, morning), or a day and hours (Tue morning).
# Someone with no wishes or absences need not be listed.
people:
  Alice:
    prefers: morning                # the further a meeting is from this, the more it costs
  Bob:
    prefers: 11:00-15:00
    avoids: [Fri]                   # possible, but unwelcome
    unavailable: [Mon morning, Wed] # impossible
    # timezone: Asia/Kolkata        # his own times are then on these clocks
    # busy: bob.ics                 # an export of his calendar, beside this file

# With rooms, each meeting takes one that seats everyone:
# rooms: {{Atlas: {{seats: 8}}, Nook: {{seats: 2}}}}

meetings:
  Kickoff:
    attendees: [Alice, Bob, Carmen]
    duration: 1h
    within: [Mon, Tue]
  Design review:
    attendees: [Bob, Carmen]
    optional: [Alice]               # comes if she can
    duration: 90m
    after: [Kickoff]
  Catch-up:
    attendees: [Alice, Carmen]
    at: Thu 10:00                   # pinned
  # Stand-up: {{attendees: [Alice, Carmen], duration: 15m, repeat: daily}}
  # Interview: {{attendees: Dana, choose: {{count: 2, from: [Alice, Bob, Carmen]}}}}

# With a cost, a rule is a wish. Without one, it is always kept. It is about everyone, unless it names some people.
rules:
{wishes}"""


def next_week() -> tuple[date, date]:
    """Its Monday and its Friday."""
    today = date.today()
    monday = today + timedelta(7 - today.weekday())
    return monday, monday + timedelta(4)


def write_starter(path: Path) -> None:
    """A scenario for next week that solves as it stands, in JSON if the name says so. No file is ever replaced."""
    if os.path.lexists(path):
        raise WhythenError(f"{path} already exists; choose another name")
    monday, friday = next_week()
    text = _STARTER.format(monday=monday, friday=friday, wishes=WISHES)
    write_atomically(path, (json_document(parse(text, path)) if path.suffix.lower() == ".json" else text).encode())
