"""Find times, lengths of time and numbers among words, with the grammar that files use too."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

from assistant.language.tagging.lexicon import STRAY, lexicon
from assistant.language.tagging.tokens import Length, Token, tags_in
from assistant.language.tagging.words import Word
from assistant.times import is_bare_number, parse_duration, parse_time, time_run

_LONGEST = 18
_LEADS = tags_in("on in at the of for a over during around")
_NO_START = _LEADS | tags_in("to and - , ( or")
_NO_END = tags_in(", - ( and a the at on in to of for")
_NUMBERS = {word: n for n, word in enumerate("zero one two three four five six seven eight nine ten".split())}  # noqa: SIM905
_COUNTS = _NUMBERS | {"a": 1, "an": 1, "couple": 2, "eleven": 11, "twelve": 12, "fifteen": 15, "twenty": 20}
_UNITS: dict[str, tuple[Literal["day", "slot"], int]] = {"day": ("day", 1), "week": ("day", 7), "slot": ("slot", 1)}
_COUNTED = tags_in(
    "MEETINGS PEOPLE SEATS DAILY ROOMS OTHER_TIMES MORE OTHER BEST COST BACK_TO_BACK ONE KIND TIMES HOURS"
)
_BOUNDS = tags_in("last most least than max maximum minimum only top any just seats")
_TIMING = tags_in("at to around about until till")
_BEFORE_A_CLOCK = tags_in("by until till before after from to and -")
_BEFORE_A_COUNT = tags_in("my his her their our 's all other last first these those")
_NUMBERED = tags_in("room lab chapter floor")
_WEEKDAY = re.compile("mon(?!th)|tue|wed|thu|fri|sat|sun")
_MOVING = tags_in("MOVE SWAP SWITCH")
_BOOKING = tags_in("MOVE ADD BOOK PUT NEW SCHEDULE MEET")


def amount_at(words: Sequence[Word], before: Sequence[Word], *, calendar: bool) -> tuple[int, Token] | None:
    """The longest time, length or number that `words` begin with, and how many of them it takes.

    A time's value is its parsed phrase. What could be either of two keeps the other as its `otherwise`.
    """
    time = time_at(words, before) if calendar else None
    if (
        words[0].text in ("early", "late")
        and before
        and (
            _is_unit(before[-1].text)
            or before[-1].text.isdigit()
            or before[-1].text in ("be", "running", "is", "am", "'s", "in")
        )
    ):
        time = None  # "20 minutes late on Thursday"
    other = length_at(words, before) or _number_at(words)
    if not (time and other) or time[0] != other[0]:
        return max((each for each in (time, other) if each), key=lambda each: each[0], default=None)
    before_a_noun = (
        len(words) > 1 and lexicon().tags(words[1].text) in ((STRAY,), ("PUT",), ("MOVE",)) and words[1].text.isalpha()
    )
    spelt = words[0].text.isalpha()
    before_a_noun |= spelt and (_last(before) not in _BEFORE_A_CLOCK or (len(words) > 1 and words[1].text.isalpha()))
    counted = other[1].tag != "NUMBER" or _last(before) in _BOUNDS or (before_a_noun and _last(before) not in _TIMING)
    first, second = (
        (other, time)
        if counted and (_last(before) != "in" or other[1].tag == "NUMBER" or words[0].text in ("a", "one"))
        else (time, other)
    )
    only_a_count = spelt and first is other and (len(words) == 1 or _last(before) in ("no", "the", "any", "than"))
    return first[0], replace(first[1], otherwise=None if only_a_count else second[1])


def time_at(words: Sequence[Word], before: Sequence[Word]) -> tuple[int, Token] | None:
    """Its own "on" or "at" is left out of the token, but helps to read it."""
    a_label = _last(before) in _NUMBERED and re.fullmatch(r"[\d.]+", words[0].text)  # "room 2.08"
    owned = _last(before) in ("my", "'s") or (_last(before) == "the" and before[0].text in ("what", "when"))
    a_thing = owned and [each.text for each in words[:2]] in (["first", "thing"], ["last", "thing"])
    the_week_in_hand = [_last(before), *(each.text for each in words[:2])] == ["that", "week", ","]
    if (
        words[0].text in _NO_START
        or a_label
        or a_thing
        or the_week_in_hand
        or not (run := _run(words[:_LONGEST], before))
    ):
        return None
    leads = [word.text for word in before[-2:]]
    leads = leads if _LEADS.issuperset(leads) else leads[-1:] if _LEADS.issuperset(leads[-1:]) else []
    for length in range(run, 0, -1):
        texts = [word.text for word in words[:length]]
        if texts[-1] in _NO_END:
            continue
        tries = (parse_time(_joined([*leads[skipped:], *texts])) for skipped in range(len(leads) + 1))
        phrase = next((each for each in tries if each is not None), None)
        if phrase is not None and not (
            texts == ["one"] and is_bare_number(parse_time("one") or phrase) and leads != ["at"]
        ):
            return length, Token.over(words[:length], "TIME", [phrase])
    return None


def length_at(words: Sequence[Word], before: Sequence[Word]) -> tuple[int, Token] | None:
    """The longest length of time that `words` begin with: "90 minutes", "a day", "two slots"."""
    texts = [word.text for word in words[:8]]
    if (count := _count(texts[0])) and len(texts) > 1 and (unit := _UNITS.get(texts[1].removesuffix("s"))):
        if texts[0] in ("a", "an") and unit[0] == "slot" and texts[2:3] not in (["later"], ["earlier"]):
            return None
        return 2, Token.over(words[:2], "DAYS" if unit[0] == "day" else "LENGTH", [Length(count * unit[1], unit[0])])
    if count and count % 5 == 0 and texts[1:2] in (["late"], ["early"]) and _last(before) != "at":
        return 1, Token.over(words[:1], "LENGTH", [Length(count, "minute")])
    if texts[1:2] in (["extra"], ["more"], ["additional"]) and (minutes := parse_duration(_joined(texts[:3:2]))):
        return 3, replace(Token.over(words[:3], "LENGTH", [Length(minutes, "minute")]), lead=("extra",))
    if ":" in texts[0] or _last(before) == "at" or not any(map(_is_unit, texts[:5])):
        return None
    if texts[0] == "hour" and _last(before) in ("the", "extra", "another", "additional", "more", "full", "whole"):
        return 1, Token.over(words[:1], "LENGTH", [Length(60, "minute")])
    for length in range(len(texts), 0, -1):
        if texts[length - 1] not in _NO_END and (minutes := parse_duration(_joined(texts[:length]))):
            return length, Token.over(words[:length], "LENGTH", [Length(minutes, "minute")])
    return None


def _number_at(words: Sequence[Word]) -> tuple[int, Token] | None:
    count = None if words[0].text in ("a", "an", "one") else _count(words[0].text)
    return None if count is None else (1, Token.over(words[:1], "NUMBER", [count]))


def _count(word: str) -> int | None:
    return int(word) if re.fullmatch(r"[0-9]{1,6}", word) else _COUNTS.get(word)


def _last(before: Sequence[Word]) -> str:
    return before[-1].text if before else ""


def _is_unit(word: str) -> bool:
    return re.fullmatch(r"[\d.]*(h|hrs?|hours?|m|mins?|minutes?)(\d+m?)?", word) is not None


def _run(words: Sequence[Word], before: Sequence[Word]) -> int:
    """How many words could be one time. "From 10 to 11" is two in a move, as in "prefers Monday to Tuesday"."""
    texts = [word.text for word in words]
    if not (run := time_run(texts)):
        return 0
    earlier = {tag for word in before for tag in lexicon().tags(word.text)}
    comparing = "PREFER" in earlier and not any(text[0].isdigit() for text in texts[:run]) and texts[0] != "from"
    stops = {"from", "to"} if earlier & _MOVING else {"to"} if comparing else set()
    stops |= {"from"} if before and before[-1].text == "away" and "KEEP" in earlier else set()
    stops |= {"for"} if earlier & _BOOKING else set()
    said = [word.text for word in before]
    if (
        {"MOVE", "LATER"} <= earlier
        or "left" in said[-1:]
        or ("leave" in said[:-1] and "on" not in said)
        or (said[-1:] in (["off"], ["wait"]) and "put" in said)
    ):
        stops |= {"until", "till", "til"}  # a meeting that is left "till Friday" is on Friday
    ends = (
        n
        for n in range(run)
        if (texts[n] in stops and texts[n - 1 : n] != ["quarter"])
        or _begins_anew(texts, n)
        or _counts_something(words[n:], [*said, *texts[:n]])
    )
    return next(ends, run)


def _begins_anew(texts: Sequence[str], n: int) -> bool:
    """The comma of "Mon 10-12, Tue 1-4" parts two times. "May be" is no month, and "the Tuesday one" no hour."""
    if texts[n] == "one" and n and texts[n - 1].isalpha() and _WEEKDAY.match(texts[n - 1]):
        return len(texts) == n + 1 or texts[n + 1] not in ("oclock", "pm", "thirty", "to", "till", "until", "-")
    if texts[n : n + 2] == ["office", "hours"]:
        return not n and len(texts) > 2 and texts[2] not in (".", "?")  # "for office hours every day"
    if texts[n] == "may":
        return texts[n + 1 : n + 2] in (["be"], ["not"], ["have"], ["need"])
    following = "".join(texts[n + 1 : n + 2])
    hours_first = (
        n and texts[n - 1][0].isdigit() and not any(map(_WEEKDAY.match, texts[:n])) and following[-4:] != "days"
    )
    return texts[n] == "," and (
        following in ("any", "anytime", "in") or bool(_WEEKDAY.match(following) and not hours_first)
    )


def _counts_something(words: Sequence[Word], before: Sequence[str]) -> bool:
    """Whether the words begin with a count, as in "3 meetings", "3 a day", "2 of them" and "by 2 hours"."""
    number, *texts = (word.text for word in words[:5])
    last = before[-1] if before else ""
    if number in ("a", "an") or _count(number) is None or last == "at":
        return False
    if number.isalpha() and last in _BEFORE_A_COUNT and texts[:1] not in (["oclock"], ["thirty"], ["fifteen"]):
        return True
    if not texts or texts[0] in ("late", "percent"):
        return bool(texts)
    if _is_unit(texts[0]) or texts[0].removesuffix("s") in _UNITS:
        return last not in ("for", "in", "next", "first", "last") or before[-2:] in (
            ["it", "in"],
            ["all", "in"],
            ["come", "in"],
        )
    if texts[0] == "of":
        return last != "the" and parse_time(" ".join([number, *texts[:2]])) is None
    tags = lexicon().longest(texts)[1]
    if tags == ("DAILY",) and last in _BEFORE_A_CLOCK and before[-2:] != ["up", "to"]:
        return False  # "by 4 every day"
    counted = not _COUNTED.isdisjoint(tags[:1]) and last not in ("the", "my")
    return counted or words[1].plural or texts[:2] == ["a", "day"]


def _joined(texts: Sequence[str]) -> str:
    return " ".join(texts).replace(" - ", "-").replace(" ,", ",")
