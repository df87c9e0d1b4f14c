"""Find times and lengths of time among words, with the grammar that files use too."""

import re
from collections.abc import Sequence
from datetime import date
from typing import Literal, NamedTuple

from assistant.language.tagging.lexicon import lexicon
from assistant.language.tagging.tokens import Token
from assistant.language.tagging.words import Word
from assistant.scheduling.timeline import Calendar
from assistant.times import TIME_WORDS, is_bare_number, parse_duration, parse_time, readings

_LONGEST = 14
_LEADS = frozenset({"on", "in", "at", "the", "of", "to", "a", "and", "by", "during", "over", "around", "-", ","})
_UNTIL = frozenset({"until", "till", "til"})
_COUNTS = {"a": 1, "an": 1, "one": 1, "two": 2, "three": 3, "four": 4, "five": 5, "couple": 2}
_UNITS: dict[str, tuple[Literal["day", "slot"], int]] = {"day": ("day", 1), "week": ("day", 7), "slot": ("slot", 1)}
_COUNTED = frozenset(
    {"people", "persons", "meetings", "attendees", "seats", "other", "more", "best", "times", "options"}
)
_COMPARISONS = {"earlier": "before", "sooner": "before", "later": "after"}


class Length(NamedTuple):
    amount: int
    unit: Literal["minute", "day", "slot"]


def time_at(words: Sequence[Word], before: Sequence[Word], calendar: Calendar, today: date) -> tuple[int, Token] | None:
    """The longest time that `words` begin with, and how many of them it takes. Its own "on" or "at" is left out."""
    if words[0].text in _LEADS or (words[0].text in _UNTIL and _put_off(before)):
        return None
    texts = [word.text for word in words[:_LONGEST]]
    if texts[0] in _COMPARISONS and texts[1:2] == ["than"]:
        texts[:2] = _COMPARISONS[texts[0]], ""
    lead = "at " if before and before[-1].text == "at" else ""
    for length in range(_run(texts, before), 0, -1):
        text = _joined(texts[:length])
        phrase = None if texts[length - 1] in (",", "") else parse_time(lead + text) or parse_time(text)
        if phrase is None or (is_bare_number(phrase) and (text == "one" or _COUNTED.intersection(texts[1:2]))):
            continue
        return length, Token.over(words[:length], "TIME", readings(phrase, calendar, today=today))
    return None


def length_at(words: Sequence[Word], before: Sequence[Word]) -> tuple[int, Token] | None:
    """The longest length of time that `words` begin with: "90 minutes", "a day", "two slots"."""
    texts = [word.text for word in words[:_LONGEST]]
    count = int(texts[0]) if re.fullmatch(r"[0-9]{1,3}", texts[0]) else _COUNTS.get(texts[0])
    if count and len(texts) > 1 and (unit := _UNITS.get(texts[1].removesuffix("s"))):
        return 2, Token.over(words[:2], "DURATION", [Length(count * unit[1], unit[0])])
    if ":" in texts[0] or (before and before[-1].text == "at") or not any(map(_is_unit, texts[:5])):
        return None
    for length in range(_run(texts, ()), 0, -1):
        if texts[length - 1] != "," and (minutes := parse_duration(_joined(texts[:length]))):
            return length, Token.over(words[:length], "DURATION", [Length(minutes, "minute")])
    return None


def is_timelike(word: str) -> bool:
    return word in TIME_WORDS or any(letter.isdigit() for letter in word)


def _put_off(before: Sequence[Word]) -> bool:
    """A meeting that is left "till Friday" is on Friday, where someone on leave till Friday is away before it."""
    texts = [word.text for word in before]
    return "left" in texts[-1:] or ("leave" in texts[:-1] and "on" not in texts)


def _is_unit(word: str) -> bool:
    return re.fullmatch(r"[\d.]*(h|hrs?|hours?|m|mins?|minutes?)(\d+m?)?", word) is not None


def _run(texts: Sequence[str], before: Sequence[Word]) -> int:
    """How many words could be one time. "From 10 to 11" is two in a move, as in "prefers Monday to Tuesday"."""
    earlier = {tag for word in before for tag in lexicon().tags(word.text)}
    moving = "MOVE" in earlier or "SWAP" in earlier
    comparing = "PREFER" in earlier and not any(text[0].isdigit() for text in texts if text) and texts[0] != "from"
    stops = {"from", "to"} if moving else {"to"} if comparing else set()
    fits = [text not in stops and (text in ("", "-", ",", "am", "pm") or is_timelike(text)) for text in texts]
    return [*fits, False].index(False)


def _joined(texts: Sequence[str]) -> str:
    return " ".join(texts).replace(" - ", "-").replace(" ,", ",")
