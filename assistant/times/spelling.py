"""The many spellings of a time, brought down to the few that the grammar knows. No word is lost on the way."""

import re
import unicodedata
from collections.abc import Callable
from functools import cache

from assistant.times.tokens import MONTHS

_PLAIN = str.maketrans("‐‑‒–—−’", "------'")

_SAME = {
    "tomorrow": "tmrw tmr tmw tomoz",
    "tonight": "tonite",
    "next": "nxt",
    "week": "wk",
    "weeks": "wks",
    "weekend": "wknd week-end",
    "weekdays": "workdays workweek",
    "weekday": "workday",
    "weekday evenings": "weeknights",
    "morning": "morn forenoon",
    "afternoon": "arvo",
    "until": "till til 'til untill",
    "through": "thru",
    "between": "btwn",
    "week commencing": "w/c",
    "end of the week": "eow",
    "end of the month": "eom month-end",
    "and": "&",
}
_MEANT = {spelling: meant for meant, spellings in _SAME.items() for spelling in spellings.split()}

_ORDINALS = (
    *("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth", "eleventh"),
    *("twelfth", "thirteenth", "fourteenth", "fifteenth", "sixteenth", "seventeenth", "eighteenth", "nineteenth"),
)
_RANKS = {word: rank for rank, word in enumerate(_ORDINALS, 1)} | {"twentieth": 20, "thirtieth": 30}
_HUNDREDS = ("ten", "eleven", "twelve", "thirteen", "fourteen", "fifteen", "sixteen", "seventeen", "eighteen")
_ROUGHLY = ("ish", "sharp", "exactly", "approximately", "approx", "roughly", "precisely")

_OTHER_WORDS = ("hundred", "inclusive", "since", "local", "circa", "about", "so", "pre", "post", "calendar", "cw", "kw")

SPELLED_WORDS = frozenset({*filter(str.isalpha, _MEANT), *_RANKS, *_ROUGHLY, *_OTHER_WORDS})

_MONTH = rf"(?:{'|'.join(MONTHS)})[a-z]*\.?"
_WEEKDAY = r"(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?"
_CLOCK = r"(?:\d\d?(?:[:.]\d\d)?|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve)(?: o'?clock)?"
_LINK = r"(?:to|until|through|and|-)"
_IN_PART = r" (?:in the |at )(morning|afternoon|evening|night)"
_DATE = r"(?:the )?\d\d?(?:st|nd|rd|th)?"
_BEFORE_A_DATE = rf"(?:(?:on|from|until|to|by|after|before|between|and|of|{_WEEKDAY},?) the|{_MONTH}(?: the)?) $"
_AFTER_A_RANK = rf" (?:(?:of )?{_MONTH}|of \w+ month|\w+ (?:working )?(?:days|weeks)|{_WEEKDAY}|week|day|working|half|(?:to|and|until) the \S+ of )"


def plain(text: str) -> str:
    """In lower case, with single spaces and plain dashes."""
    return " ".join(unicodedata.normalize("NFKC", text).translate(_PLAIN).casefold().split())


def respelled(text: str) -> str:
    """The plain text as the grammar expects it."""
    for clue, pattern, replacement in _RESPELLINGS:
        if _compiled(clue).search(text):
            text = _compiled(pattern).sub(replacement, text)
    return text.strip()


def _ordinal(found: re.Match[str]) -> str:
    """The low ones are everyday words ("first on Tuesday"), and are dates only where a date would stand."""
    rank = _RANKS[found[2]] + {"twenty": 20, "thirty": 30}.get(found[1], 0)
    before, after = found.string[: found.start()], found.string[found.end() :]
    dated = (re.search(_BEFORE_A_DATE, before) and not after.startswith(" thing")) or re.match(_AFTER_A_RANK, after)
    return f"{rank}th" if rank > 5 or dated else found[0]


def _hundred(found: re.Match[str]) -> str:
    return f"{_HUNDREDS.index(found[1]) + 10}:{'30' if found[2] == 'thirty' else '00'}h"


def _meridiem(found: re.Match[str]) -> str:
    return f"{found[1]} {'am' if found[2] == 'morning' else 'pm'}"


_compiled = cache(re.compile)

# The first of each is a cheap test, which saves compiling the second for the plain times that files are full of.
_RESPELLINGS: tuple[tuple[str, str, str | Callable[[re.Match[str]], str]], ...] = (
    (" - ", r"\b(mid|all|week|month|half|quarter) - (?=[a-z])(?!(mon|tue|wed|thu|fri|sat|sun))", r"\1-"),
    (" - ", r"\b(twenty|thirty|forty|fifty) - (?=five|first|second|third|\w+th)", r"\1-"),
    (" - ", r"(\d{4}) - (\d\d) - (\d\d)", r"\1-\2-\3"),
    (" ,", " ,", ","),
    ("[a-z&]", r"w/c|'til|(?:week|month)-end\b|[a-z]+|&", lambda word: _MEANT.get(word[0], word[0])),
    (r"\(", rf"\( ?({_WEEKDAY}|{_DATE} {_MONTH}|{_MONTH} {_DATE}) ?\)", r"\1"),
    ("work|business|week days", r"\b(?:(?:work|working) week|week days)\b", "weekdays"),
    ("of", r"(?<= of the )(?:working|work|business) day\b", "day"),
    ("of business", r"\b(?:start|opening) of business\b", "first thing"),
    ("lunch", r"\b(pre|post) ?-? ?(?=lunch)", lambda word: "before " if word[1] == "pre" else "after "),
    ("cw|kw|calendar|#", r"\b(?:calendar week|cw|kw|week #) ?(?=\d)", "week "),
    (" (next|coming)$", rf"^((?:on )?)({_WEEKDAY}) (next|coming)$", r"\1\3 \2"),
    ("now ", r"^(?:from )?now (?=until|to|through)", "from today "),
    ("since|beginning", r"\b(?:since|(?<!week )(?<!the )beginning(?! of)(?: on| at)?) ", "from "),
    ("ending", r"(?<!week) (?:and )?ending(?: on| at)? ", " until "),
    ("local time", r" \(? ?local time ?\)?", ""),
    ("'", r"(?<=week)'s\b|(?<=days|eeks)'|(?<=day)'s(?= time)", ""),
    ("st|nd|rd|th", rf"\b(?:(twenty|thirty)[ -])?({'|'.join(_RANKS)})\b", _ordinal),
    ("teen|hundred", rf"\b({'|'.join(_HUNDREDS[3:])}) (hundred|thirty)(?: hours)?\b", _hundred),
    ("hundred", rf"\b({'|'.join(_HUNDREDS)}) (hundred)(?: hours)?\b", _hundred),
    (r"\d ?h", r"\b([012]\d[:.]?[0-5]\d) ?(?:hrs|hours)\b", r"\1h"),
    # A time is no less exact for being called rough, but a number is then no longer bare.
    ("ish|sharp|ly|approx", rf"^({_CLOCK})[ -]?(?:{'|'.join(_ROUGHLY)})$", r"at \1"),
    ("ish|sharp|ly|approx", rf"(?<=[\dmnekxrto])[ -]?(?:{'|'.join(_ROUGHLY)})\b", ""),
    ("or so", rf"\b({_CLOCK}(?: ?[ap]m)?) or so\b(?! [a-z]+s\b)", r"at \1"),
    ("at at", "at at", "at"),
    ("about|circa|~", r"(?:(?<!at )\babout |\bcirca |(?<![\dm])(?<![\dm] )~ ?)(?=\d\d?(?::\d\d| ?[ap]m))", "at "),
    (r"at (\w+) to", r"\bat (20|25|five|ten) to(?= (?:\d\d?\b(?![:.])|[a-z]))(?! (?:1[3-9]|2\d))", r"at \1 minutes to"),
    (r"\d\. ?-", rf"\b(\d\d?)\. ?- ?(\d\d?)\.(?= ?{_MONTH})", r"\1-\2"),
    (r"\d\. ?-", r"(?<![\d.])(\d\d?)\. ?- ?(\d\d?)(\.\d\d?\.(?:\d{4})?)", r"\1\3-\2\3"),
    (r"\d[ap]\b", r"(?<=\d)([ap])\b(?!\. ?m)\.?", r"\1m"),
    ("[ap] m", r"(?<=[\de] )([ap]) m\b", r"\1m"),
    (r"\d \d", rf"(\b(?:at|around|from|until|by|after|before) \d\d?) ([0-5]\d)\b(?![:./]| ?{_MONTH}| of)", r"\1:\2"),
    (r"^\d+ \d", r"^(\d\d?) ([0-5]\d)(?= ?[ap]\.?m)", r"\1:\2"),
    (r"\b\d{3}", r"(\b(?:at|around) (?:1?\d|2[0-3]))([0-5]\d)(?![\dh:/.-])", r"\1:\2"),
    (r"\b\d{3}\b", rf"(?<![\d:./])([1-9])([0-5][05])\b(?= ?{_LINK} ?\d| in the)", r"\1:\2"),
    (r"\b\d{3}\b", r"(\d ?(?:to|until|-) ?[1-9])([0-5][05])\b", r"\1:\2"),
    ("in the [ap]", r"\bin the ([ap])\.?m\b\.?", lambda half: "in the morning" if half[1] == "a" else "in the pm"),
    ("in the pm", rf"\b({_CLOCK}) in the pm", r"\1 pm"),
    # Each end of a range may have its own part of the day.
    ("in the|at night", rf"\b({_CLOCK}){_IN_PART}(?= {_LINK} )", _meridiem),
    ("in the|at night", rf"((?:[ap]m|noon) {_LINK} {_CLOCK}){_IN_PART}", _meridiem),
    (
        "between",
        rf"between ({_DATE}) and (?={_DATE} (?:of )?{_MONTH})",
        r"\1 to ",
    ),
    ("between", rf"between ({_MONTH} {_DATE}) and ", r"\1 to "),
    # In "Mon 11 - Wed 13 Jan" the 11 is a date.
    (
        r"[a-z] \d\d? ?[-tu]",
        rf"^((?:from )?{_WEEKDAY} \d\d?)(?= ?{_LINK} ?{_WEEKDAY} {_DATE} {_MONTH})",
        r"\1th",
    ),
    ("inclusive", r"\b(?:to|until) (.*?),? \(? ?inclusive ?\)?$", r"through \1"),
    ("inclusive", r"(-.*?),? \(? ?inclusive ?\)?$", r"\1"),
    (" on$", r"^(from .*\w) on$", r"\1"),
    ("working day|business day", r"^(?:on )?(?:(every|each|any|all) )?(?:working|business) days?\b", "weekdays"),
)
