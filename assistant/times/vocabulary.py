"""The words of times, for a caller that has to find a time among other words."""

import re
from collections.abc import Sequence

from assistant.resources import bundled
from assistant.times.spelling import EVERYDAY_ORDINALS, SPELLED_WORDS
from assistant.times.zones import LONGEST_ZONE, ZONE_WORDS, ends_in_a_clock, said_zone

GRAMMAR = (bundled("grammar") / "time.lark").read_text(encoding="utf-8")
WORD = re.compile(r"[^\W\d_]+(?:'[a-z]+)?")

_LITERAL = re.compile(r'//.*|"([^"\n]*)"')
_LONGEST_RUN = 24
_MARKS = frozenset(
    {"-", "–", "—", ",", "(", ")", "@", "&", "+", "~", "#", "w/c", "a.m.", "p.m.", "a.m", "p.m", "p", "week's"}
)

TIME_WORDS = SPELLED_WORDS | {word for literal in _LITERAL.findall(GRAMMAR) for word in WORD.findall(literal)}
"""Every word of a time or a duration, in lower case. Small ones such as "at", "the" and "h" are among them."""

_TEMPORAL = re.compile(
    r"(mon|tues|wednes|thurs|fri|satur|sun|week|to|yester|mid)days?|tues?|weds?|thu(rs?)?|fri|tomorrow|tonight"
    r"|january|february|july|september|october|november|december|feb|apr|aug|sept?|oct|nov|dec"
    r"|(morning|afternoon|evening|night|week|weekend|fortnight|month|year|lunchtime)s?|noon|midnight|overnight"
    r"|(week|fortnight|month|year|quarter|dai|hour|night)ly|ago|o'?clock|pm|eod|christmas|easter|thanksgiving"
    r"|\d\d?(st|nd|rd|th)|\d\d?([:.]\d\d)?[ap]m|\d\d?:\d\d|\d{4}-\d\d-\d\d|\d\d?/\d\d?(/\d+)?"
)


def is_temporal(word: str) -> bool:
    """Whether this lower-case word always speaks of time. One that is left over was not understood."""
    return word in ZONE_WORDS or _TEMPORAL.fullmatch(word) is not None


def time_run(words: Sequence[str]) -> int:
    """How many of these lower-case words, from the first on, could be one time with its zone."""
    words, taken = words[:_LONGEST_RUN], 0
    while taken < len(words) and (step := _zone_at(words, taken) or int(_fits(words, taken))):
        taken += step
    return taken


def _fits(words: Sequence[str], at: int) -> bool:
    word = words[at]
    if word == "am" and words[at + 1 : at + 2] == ["i"] and not (at and words[at - 1][-1].isdigit()):
        return False
    if word in EVERYDAY_ORDINALS and words[at + 1 :] and not (at and is_temporal(words[at - 1])):
        return words[at + 1] != "one" and _fits(words, at + 1)  # "after the first meeting"
    parts = WORD.findall(word)
    return word in _MARKS or any(map(str.isdigit, word)) or (bool(parts) and TIME_WORDS.issuperset(parts))


def _zone_at(words: Sequence[str], at: int) -> int:
    after_a_clock = at > 0 and ends_in_a_clock(" ".join(words[:at]))
    lengths = range(min(LONGEST_ZONE, len(words) - at), 0, -1) if at else ()
    return next((n for n in lengths if said_zone(" ".join(words[at : at + n]), after_a_clock=after_a_clock)), 0)
