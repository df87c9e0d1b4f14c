"""Spellings that only files use. The grammar leaves them out, since "we" and brackets mean other things in talk."""

import re
from functools import lru_cache

from assistant.scheduling.when import Weekday
from assistant.times.parser import parse_time
from assistant.times.phrases import Phrase
from assistant.times.spelling import plain

_TWO_LETTERS = {day.name[:2].lower(): str(day).lower() for day in Weekday}
_REWRITES = (
    (r"(?<=[\dm]) ?[(+] ?(\d[\d.]* ?(?:h|m)[a-z\d]*)\)?$", r" for \1"),  # Tue 10:00 (90m)
    (r"(?<=[a-z\d]): |[()]", " "),  # Tue: 9-12, Tue (morning)
    (r"\.\.+|~", "-"),
    (r"^(19\d\d|2[01]\d\d)(\d\d)(\d\d)\b", r"\1-\2-\3"),
    (r"^(\d\d?)\. (\d\d?)\. (?=\d{4})", r"\1.\2."),
    (r"^(\d\d?)([a-z]{3})(?=\d{4}\b)", r"\1 \2 "),  # 11Jan2027
    (r"(\d:\d\d):00 ?- ?(\d\d?:\d\d):00", r"\1-\2"),
    (r"(\d:\d\d)/(?=\d{4}-)", r"\1 to "),  # an ISO interval
    (r"^(.*?)(\d\d?:\d\d|\d\d? ?[ap]m)\+$", r"\1 from \2"),
)


@lru_cache(maxsize=16_384)
def parse_written(text: str) -> Phrase | None:
    """The phrase, if the whole text is one time."""
    if (phrase := parse_time(text)) is not None:
        return phrase
    text = re.sub(r"\b[a-z]{2}\b", lambda word: _TWO_LETTERS.get(word[0], word[0]), plain(text))
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text)
    return parse_time(text)
