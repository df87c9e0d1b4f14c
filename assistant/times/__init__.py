"""The one grammar for times, which files and questions share.

A file calls the `read_` functions, which give one meaning or raise a WhythenError that names the cause.

A question finds a `time_run` of words, and tries it with `parse_time` or `parse_duration`, which read all of a text or
none of it. A word that `is_temporal` and is left over is part of a time that was not understood.

`readings` then lays a phrase on a calendar, as a `Moment` or as periods; more than one reading must be asked back. A
lone number is a phrase too, which `is_bare_number` tells. Lists ("Monday or Tuesday"), exceptions, times relative to a
meeting, and whose zone "her time" is (see `in_zone`) are left to the caller.
"""

from assistant.times.meaning import readings
from assistant.times.parser import parse_duration, parse_time
from assistant.times.phrases import Moment, Phrase, Reading, in_zone, is_bare_number, zone_of
from assistant.times.vocabulary import TIME_WORDS, is_temporal, time_run
from assistant.times.written import read_date, read_duration, read_periods, read_start, read_weekdays, read_weekly_start
from assistant.times.zones import read_zone

__all__ = [
    "TIME_WORDS",
    "Moment",
    "Phrase",
    "Reading",
    "in_zone",
    "is_bare_number",
    "is_temporal",
    "parse_duration",
    "parse_time",
    "read_date",
    "read_duration",
    "read_periods",
    "read_start",
    "read_weekdays",
    "read_weekly_start",
    "read_zone",
    "readings",
    "time_run",
    "zone_of",
]
