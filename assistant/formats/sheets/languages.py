"""The names of days and months in other languages, from the Unicode CLDR, and which language a sheet is in."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import cache

from assistant.names import fold
from assistant.times import TIME_WORDS

WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")

# Where a sheet's words fit several, the earlier one is taken.
_CODES = "de fr es it nl pt sv da nb fi pl cs sk hu ro hr sl ca eu gl tr el ru uk bg et lv lt id ja zh zh_Hant ko"
_WORD = re.compile(r"(?<![^\W_])[^\W\d_]+(?:-[^\W\d_]{4,})?(?![^\W_])\.?")
_SMALL_WORDS = (
    "de del d den der dem le la las les el il a as à às ás al alle dalle ore h hs um om van von vom kl klo uhr uur u "
    "na v o w od godz r roku г р года в о с saat"
)
_SMALL = frozenset(_SMALL_WORDS.split())
_PARTS = {
    "morning": "vormittag vormittags morgens matin matinée mañana mattina mattino manhã ochtend förmiddag formiddag",
    "afternoon": "nachmittag nachmittags après-midi tarde pomeriggio namiddag eftermiddag ettermiddag",
    "evening": "abend abends soir soirée sera noite avond kväll aften kveld",
    "noon": "midi mittag mittags mediodía",
}
_PART_OF = {word: part for part, words in _PARTS.items() for word in words.split()}
_RANGE_WORD = "bis|à|a|às|al|alle|até|tot|till|til|do|до|hasta"
_NEUTRAL = re.compile(
    rf"{_RANGE_WORD}|utc|gmt|[a-z]{{1,3}}t|mes?z|上午|午前|오전|下午|晚上|午後|오후"
)  # zones end in t
_CLOCK = r"\d\d?(?:[:.]\d\d| ?[hu] ?\d\d|[hu]| h| uhr)"
_RANGES = re.compile(
    rf"(?<![\d/.-])({_CLOCK}|\d\d?(?= \w+ \d\d?(?![\d:.h]))) (?:{_RANGE_WORD})(?: las| les)? (?=\d\d?(?!\d))"
)
_EASTERN = (
    *((rf"(?<!\d)0?{number}[月월](?!요일|曜)", f" {month} ") for number, month in enumerate(MONTHS, 1)),
    (r"(?<=\d)[年년日일号]", " "),
    (r"(?:上午|午前|오전) ?([\d:]+)", r" \1 am"),
    (r"(?:下午|晚上|午後|오후) ?([\d:]+)", r" \1 pm"),
)


@dataclass(frozen=True, eq=False)
class Language:
    """Each word, and each start of one that fits no other, with its English."""

    code: str
    weekdays: Mapping[str, str]
    months: Mapping[str, str]
    usual: Collection[str] = ()  # the whole words, and their usual abbreviations

    def english(self, text: str) -> str:
        """Folded text with this language's words for times in English. Any other word stays."""
        for pattern, replacement in () if text.isascii() else _EASTERN:
            text = re.sub(pattern, replacement, text)
        if self.code == "en":
            return " ".join(text.split())
        text = re.sub(r"(?<=\d) ?[hu] ?(?=\d\d\b)|(?<=\d)u\b", "h", _RANGES.sub(r"\1-", text))
        return " ".join(_WORD.sub(self._word, text).split())

    def knows(self, word: str) -> bool:
        return word in self.weekdays or word in self.months

    def _word(self, found: re.Match[str]) -> str:
        word = found[0].removesuffix(".")
        weekday, month = self.weekdays.get(word), self.months.get(word)
        if weekday and month:  # "mar" is Tuesday and March in Spanish
            after_day = re.search(r"(?<![\d:.h-])\d\d?\.?( de)? $", found.string[: found.start()])
            return month if after_day or re.match(r" ?\d{4}", found.string[found.end() :]) else weekday
        if re.match(r"[ap]\. ?m\b", found.string[found.start() :]):
            return found[0]
        return weekday or month or _PART_OF.get(word) or ("" if word in _SMALL else found[0])


def _starts_of(names: str) -> dict[str, str]:
    return {name[:length]: name[:3] for name in names.split() for length in range(3, len(name) + 1)}


ENGLISH = Language(
    "en",
    _starts_of("monday tuesday wednesday thursday friday saturday sunday"),
    _starts_of("january february march april may june july august september october november december"),
    TIME_WORDS,
)


def language_of(cells: Collection[str]) -> Language:
    """The one in which most of these folded cells are dates or times. A lone word may be a name, so counts less."""
    worded = [
        (words, 3 if re.search(r"\d", cell) else 1) for cell in cells if len(cell) < 200 and (words := _words(cell))
    ]

    def score(language: Language) -> int:
        times = ((words, weight) for words, weight in worded if _is_time(words, language))
        return sum(
            weight * (2 * language.knows(w) + (language.knows(w) and w in language.usual))
            for words, weight in times
            for w in words
        )

    if all(TIME_WORDS.issuperset(words) for words, _ in worded):
        return ENGLISH
    best = max([ENGLISH, *map(_language, _CODES.split())], key=score)
    # Words such as "Uhr" and "matin" are put into English too, where no day or month shows whose they are.
    timed = {word for words, weight in worded if weight > 1 or words[0] in _PART_OF for word in words}
    borrowed = (timed - TIME_WORDS) & (_SMALL | _PART_OF.keys() | set(_RANGE_WORD.split("|")))
    return best if score(best) or not borrowed else Language("", {}, {})


def _words(cell: str) -> list[str]:
    return [word.removesuffix(".") for word in _WORD.findall(re.sub(r"(?<=\d)[年月日년월일]|[()]", " ", cell))]


def _is_time(words: Iterable[str], language: Language) -> bool:
    unknown = (word for word in words if not language.knows(word) and word not in TIME_WORDS)
    return all(word in _SMALL or word in _PART_OF or _NEUTRAL.fullmatch(word) for word in unknown)


@cache
def _language(code: str) -> Language:
    from babel import Locale

    locale = Locale.parse(code)
    weekdays, months = _names(locale.days, WEEKDAYS, 0), _names(locale.months, MONTHS, 1)
    months |= {"mrz": "mar", "jänner": "jan", "jän": "jan"} if code == "de" else {}
    tables = (table["format"][width] for table in (locale.days, locale.months) for width in ("wide", "abbreviated"))
    return Language(code, weekdays, months, {_bare(name) for table in tables for name in table.values()})


def _bare(name: str) -> str:
    return re.sub(r"^(de |d')|\.$", "", fold(name))


def _names(
    table: Mapping[str, Mapping[str, Mapping[int, str]]], english: tuple[str, ...], first: int
) -> dict[str, str]:
    whole: dict[str, str] = {}
    starts: dict[str, set[str]] = {}
    for context in ("format", "stand-alone"):
        for width in table[context].keys() - {"narrow"}:
            for number, written in table[context][width].items():
                name = _bare(written)
                plain = "".join(c for c in unicodedata.normalize("NFD", name) if not unicodedata.combining(c))
                for spelling in {name, plain, name.partition("-")[0]}:
                    whole[spelling] = english[number - first]
                    for length in range(3 if first else 2, len(spelling) if spelling < "\u0530" else 0):
                        starts.setdefault(spelling[:length], set()).add(english[number - first])
    return {start: meanings.pop() for start, meanings in starts.items() if len(meanings) == 1} | whole
