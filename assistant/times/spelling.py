"""The many spellings of a time, brought down to the few that the grammar knows. No meaning is lost on the way."""

import re
import unicodedata
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from assistant.times.tokens import MONTHS

_PLAIN = str.maketrans("‐‑‒–—−’", "------'")

_SYNONYMS = {
    "tomorrow": "tmrw, tmr, tmw, tomoz",
    "tonight": "tonite",
    "next": "nxt",
    "week": "wk, week's, calendar week",
    "weeks": "wks, weeks'",
    "days": "days'",
    "weekend": "wknd, week-end",
    "weekdays": "workdays, workweek, work week, working week, week days",
    "weekday": "workday",
    "weekday evenings": "weeknights",
    "week commencing": "w/c",
    "end of the week": "eow",
    "end of the month": "eom, month-end",
    "end of the day": "end of the working day, end of the business day, end of the work day",
    "first thing": "start of business, opening of business",
    "morning": "morn, forenoon",
    "in the morning": "in the am, in the a.m., in the a.m",
    "afternoon": "arvo",
    "before lunch": "pre-lunch, pre lunch",
    "after lunch": "post-lunch, post lunch",
    "from today until": "from now until, from now till, from now to, from now through, now until, now till",
    "until": "till, til, 'til, untill, and ending on, and ending at, ending at",
    "through": "thru",
    "between": "btwn",
    "around": "circa",
    "and": "&",
    "": "local time",
}
_MEANT = {spelling: meant for meant, spellings in _SYNONYMS.items() for spelling in spellings.split(", ")}

_ORDINALS = (
    *("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth", "eleventh"),
    *("twelfth", "thirteenth", "fourteenth", "fifteenth", "sixteenth", "seventeenth", "eighteenth", "nineteenth"),
)
_RANKS = {word: rank for rank, word in enumerate(_ORDINALS, 1)} | {"twentieth": 20, "thirtieth": 30}
_HUNDREDS = ("ten", "eleven", "twelve", "thirteen", "fourteen", "fifteen", "sixteen", "seventeen", "eighteen")
_ROUGH_WORDS = ("ish", "sharp", "exactly", "approximately", "approx", "roughly", "precisely")

EVERYDAY_ORDINALS = frozenset(_ORDINALS[:5])
SPELLED_WORDS = frozenset(
    {*re.findall("[a-z]{2,}", " ".join(_MEANT)), *_RANKS, *_ROUGH_WORDS, "hundred", "inclusive", "so", "cw", "kw"}
)

_MONTH = rf"(?:{'|'.join(MONTHS)})[a-z]*\.?"
_WEEKDAY = r"(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?"
_DATE = r"(?:the )?\d\d?(?:st|nd|rd|th)?"
_CLOCK = r"(?:\d\d?(?:[:.]\d\d)?|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve)(?: o'?clock)?"
_LINK = r"(?:to|until|through|and|-)"
_ROUGHLY = rf"[ -]?(?:{'|'.join(_ROUGH_WORDS)})"
_IN_PART = r" (?:in the |at )(morning|afternoon|evening|night)"
_INCLUSIVE = r",? \(? ?inclusive ?\)?$"
_LEADS_TO_A_DATE = rf"(?:(?:on|from|until|to|by|after|before|between|and|of|{_WEEKDAY},?) the|{_MONTH}(?: the)?) $"
_MAY_FOLLOW_A_DATE = rf"$|,| (?:at|in|from|after|before|between|{_LINK}|\d)"
_COUNTED = rf" (?:(?:of )?{_MONTH}|of \w+ month|{_WEEKDAY}|(?:\w+ )?(?:week|day|working)|half|{_LINK} the \S+ of )"


def plain(text: str) -> str:
    """In lower case, with single spaces and plain dashes."""
    return " ".join(unicodedata.normalize("NFKC", text).translate(_PLAIN).casefold().split())


def respelled(text: str) -> str:
    """The plain text as the grammar expects it."""
    for step in RESPELLINGS:
        if any(clue in text for clue in step.clues.split("|")):
            text = _compiled(step.pattern).sub(step.replacement, text)
    return " ".join(text.split())


class Respelling(NamedTuple):
    """A text with none of the `clues` is passed by, so that a file's plain times compile none of the patterns."""

    example: str
    clues: str
    pattern: str
    replacement: str | Callable[[re.Match[str]], str]


def _ordinal(found: re.Match[str]) -> str:
    """The low ones are everyday words ("first on Tuesday"), and are dates only where a date would stand."""
    before, after = found.string[: found.start()], found.string[found.end() :]
    dated = re.search(_LEADS_TO_A_DATE, before) and re.match(_MAY_FOLLOW_A_DATE, after)
    if found[0] in EVERYDAY_ORDINALS and not dated and not re.match(_COUNTED, after):
        return found[0]
    return f"{_RANKS[found[2]] + {'twenty': 20, 'thirty': 30}.get(found[1], 0)}th"


def _hundred(found: re.Match[str]) -> str:
    return f"{_HUNDREDS.index(found[1]) + 10}:{'30' if found[2] == 'thirty' else '00'}h"


def _meridiem(found: re.Match[str]) -> str:
    return f"{found[1]} {'am' if found[2] == 'morning' else 'pm'}"


_compiled = cache(re.compile)
_ANY_SYNONYM = "|".join(sorted(map(re.escape, _MEANT), key=len, reverse=True))

_REJOINED = (  # what was split into words
    Respelling("mid - morning = mid-morning", " - ", r"\b(mid|all|half|quarter|pre|post) - (?=[a-z])", r"\1-"),
    Respelling("forty - five = forty-five", "ty - ", r"(?<=ty) - (?=five|first|second|third|\w+th)", "-"),
    Respelling("2027 - 01 - 12 = 2027-01-12", " - ", r"(\d{4}) - (\d\d) - (\d\d)", r"\1-\2-\3"),
    Respelling("tue , 9 = tue, 9", " ,", " ,", ","),
)
_WORDS = (
    Respelling("tmrw = tomorrow", "|".join(_MEANT), rf"(?<![a-z])(?:{_ANY_SYNONYM})(?![a-z])", lambda m: _MEANT[m[0]]),
    Respelling("the twelfth = the 12th", "st|nd|rd|th", rf"\b(?:(twenty|thirty)[ -])?({'|'.join(_RANKS)})\b", _ordinal),
    Respelling("6 to half past = 6 to 6:30", "half past", r"\b(\d\d?) (and|to|till?|until) half past$", r"\1 \2 \1:30"),
    Respelling("cw2 = week 2", "cw|kw|#", r"\b(?:cw|kw|week #) ?(?=\d)", "week "),
    Respelling("friday next = next friday", " next| coming", rf"({_WEEKDAY}) (next|coming)$", r"\2 \1"),
    Respelling(
        "beginning friday = from friday", "beginning", r"(?<!week )(?<!the )beginning(?! of)(?: on| at)?", "from"
    ),
    Respelling(
        "every working day = weekdays",
        "ing day|ss day",
        r"^(?:(?:on|every|each|any|all) )*(?:working|business) days?\b",
        "weekdays",
    ),
)
_CLOCKS = (
    Respelling("fifteen hundred = 15:00h", "hundred", rf"\b({'|'.join(_HUNDREDS)}) (hundred)(?: hours)?\b", _hundred),
    Respelling("fifteen thirty = 15:30h", "teen thirty", rf"\b({'|'.join(_HUNDREDS[3:])}) (thirty)\b", _hundred),
    Respelling("1500 hrs = 1500h", "hrs|hours", r"\b([012]\d[:.]?[0-5]\d) ?(?:hrs|hours)\b", r"\1h"),
    # A time is no less exact for being called rough, but a number is then no longer bare.
    Respelling("3ish = at 3", "ish|sharp|ly|approx", rf"^({_CLOCK}){_ROUGHLY}$", r"at \1"),
    Respelling("3pm sharp = 3pm", "ish|sharp|ly|approx", rf"(?<=\w){_ROUGHLY}\b", ""),
    Respelling("3pm or so = at 3pm", "or so", rf"(?:\bat )?\b({_CLOCK}(?: ?[ap]m)?) or so$", r"at \1"),
    Respelling("~3pm = at 3pm", "~", r"(?<![\dm])(?<![\dm] )~ ?(?=\d\d?(?::\d\d| ?[ap]m))", "at "),
    Respelling(
        "at 20 to 3 = at 20 minutes to 3",
        " to ",
        r"\bat (20|25|five|ten) to(?! (?:1[3-9]|2\d|\d+[:.]))",
        r"at \1 minutes to",
    ),
    Respelling("3p = 3pm", "a|p", r"(?<=\d)([ap])\b(?!\. ?m)\.?", r"\1m"),
    Respelling("3 p m = 3 pm", "a m|p m", r"(?<=[\de] )([ap]) m\b", r"\1m"),
    Respelling("3 in the pm = 3 pm", "in the p", rf"\b({_CLOCK}) in the p\.?m\b\.?", r"\1 pm"),
    Respelling(
        "at 3 15 = at 3:15",
        "at |around |from |until |by |after |before ",
        rf"(\b(?:at|around|from|until|by|after|before) \d\d?) ([0-5]\d)\b(?![:./]| ?{_MONTH}| of)",
        r"\1:\2",
    ),
    Respelling("3 15 pm = 3:15 pm", "m", r"^(\d\d?) ([0-5]\d)(?= ?[ap]\.?m)", r"\1:\2"),
    Respelling(
        "at 1030 = at 10:30", "at |around ", r"(\b(?:at|around) (?:1?\d|2[0-3]))([0-5]\d)(?![\dh:/.-])", r"\1:\2"
    ),
    Respelling("930-11 = 9:30-11", "0|5", rf"(?<![\d:./])([1-9])([0-5][05])\b(?= ?{_LINK} ?\d| in the)", r"\1:\2"),
    Respelling("11 to 130 = 11 to 1:30", "0|5", r"(\d ?(?:to|until|-) ?[1-9])([0-5][05])\b", r"\1:\2"),
    # Each end of a range may have its own part of the day.
    Respelling(
        "9 in the morning to 5 = 9 am to 5", "in the|at night", rf"\b({_CLOCK}){_IN_PART}(?= {_LINK} )", _meridiem
    ),
    Respelling(
        "9am to 5 in the evening = 9am to 5 pm",
        "in the|at night",
        rf"((?:[ap]m|noon) {_LINK} {_CLOCK}){_IN_PART}",
        _meridiem,
    ),
)
_DATES = (
    Respelling("12 jan (tue) = 12 jan tue", "(", rf"\( ?({_WEEKDAY}|{_DATE} {_MONTH}|{_MONTH} {_DATE}) ?\)", r"\1"),
    Respelling("11.-13. jan = 11-13 jan", ".-|. -", rf"\b(\d\d?)\. ?- ?(\d\d?)\.(?= ?{_MONTH})", r"\1-\2"),
    Respelling(
        "11.-13.1. = 11.1.-13.1.", ".-|. -", r"(?<![\d.])(\d\d?)\. ?- ?(\d\d?)(\.\d\d?\.(?:\d{4})?)", r"\1\3-\2\3"
    ),
    Respelling(
        "between 11 and 13 jan = 11 to 13 jan",
        "between",
        rf"between ({_DATE}) and (?={_DATE} (?:of )?{_MONTH})",
        r"\1 to ",
    ),
    Respelling("between jan 11 and 13 = jan 11 to 13", "between", rf"between ({_MONTH} {_DATE}) and ", r"\1 to "),
    Respelling(
        "mon 11 - wed 13 jan = mon 11th - wed 13 jan",
        "|".join(MONTHS),
        rf"^((?:from )?{_WEEKDAY} \d\d?)(?= ?{_LINK} ?{_WEEKDAY} {_DATE} {_MONTH})",
        r"\1th",
    ),
    Respelling(
        "until friday inclusive = through friday", "inclusive", rf"\b(?:to|until) (.*?){_INCLUSIVE}", r"through \1"
    ),
    Respelling("mon-wed inclusive = mon-wed", "inclusive", rf"(-.*?){_INCLUSIVE}", r"\1"),
    Respelling("from friday on = from friday", " on", r"^(from .*\w) on$", r"\1"),
)
RESPELLINGS = (*_REJOINED, *_WORDS, *_CLOCKS, *_DATES)
