"""The one grammar for times, which files and questions share.

A file calls the `read_` functions, which give one meaning or raise a WhythenError that names the cause.

A question looks for runs of `TIME_WORDS` and digits, and tries each with `parse_time` or `parse_duration`, which give
None for anything else. Letter case, commas and the kind of dash do not matter. `readings` then lays a phrase on a
calendar, as a `Moment` or as periods; more than one reading must be asked back. A lone number is a phrase too, which
`is_bare_number` tells. Lists ("Monday or Tuesday") and times relative to a meeting are left to the caller.
"""

from assistant.times.meaning import readings
from assistant.times.parser import TIME_WORDS, parse_duration, parse_time
from assistant.times.phrases import Moment, Phrase, Reading, is_bare_number
from assistant.times.written import read_date, read_duration, read_periods, read_start, read_weekdays
from assistant.times.zones import read_zone

__all__ = [
    "TIME_WORDS",
    "Moment",
    "Phrase",
    "Reading",
    "is_bare_number",
    "parse_duration",
    "parse_time",
    "read_date",
    "read_duration",
    "read_periods",
    "read_start",
    "read_weekdays",
    "read_zone",
    "readings",
]
