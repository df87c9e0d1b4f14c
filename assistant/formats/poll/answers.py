"""The usual spellings of yes, no and "if need be"."""

import re
from collections.abc import Collection, Sequence
from enum import Enum, auto
from functools import lru_cache

from assistant.names import fold


class Vote(Enum):
    YES = auto()
    MAYBE = auto()
    NO = auto()


_SPELLINGS = {
    Vote.YES: (
        "yes|y|ok|okay|true|1|1.0|1,0|available|free|can|yep|yeah|sure|works|+|✓|✔|✅|☑|☒|👍|ja|j|oui|sí|si|sì|"
        "sim|wahr|vrai|verdadero|vero|waar|tak|ano|áno|igen|da|kyllä|evet|bai|jah|да|так|ναι|是|はい|예|네|"
        "verfügbar|disponible|disponibile|disponível|beschikbaar|можно|可以"
    ),
    Vote.MAYBE: (
        "ifneedbe|if i must|maybe|m|perhaps|possibly|tentative|?|~|❔|❓|(yes)|(y)|(ok)|(ja)|(oui)|(✓)|(✔)|(x)|"
        "vielleicht|eventuell|evtl|peut être|quizás|quizá|tal vez|forse|talvez|misschien|kanske|kanskje|måske|ehkä|"
        "może|možná|talán|belki|возможно|может быть|potser"
    ),
    Vote.NO: (
        "no|n|false|0|0.0|0,0|unavailable|not available|busy|away|can't|cannot|none|n/a|nope|-|✗|✘|✕|✖|❌|☐|"
        "👎|nein|non|não|nee|falsch|faux|falso|onwaar|nej|nei|ei|nie|ne|nem|nu|hayır|ez|нет|ні|не|όχι|否|不|いいえ|"
        "아니요|아니오|nicht verfügbar|indisponible|no disponible|unknown|unkown|unbekannt|inconnu"
    ),
}
_VOTES = {fold(spelling): vote for vote, spellings in _SPELLINGS.items() for spelling in spellings.split("|")}
_IF_NEED_BE = re.compile(
    r"(yes,? \(?)?if (needs? be|needed|necessary)\)?|(under|unter|sous|bajo|con|onder) (r[eéi]serv.|vorbehalt|"
    r"voorbehoud)|notfalls|zur not|tarvittaessa|gerekirse|(falls|wenn|bei|si|se|caso|au|indien|als|om|vid|hvis|ved|"
    r"jos|w razie|jeśli|pokud|v případě|ak|ha|если|при) (\w+ ){0,3}(nötig|notwendig|erforderlich|bedarf|sein muss|"
    r"besoin|n[eé]cess?[aá]|cal|nodig|beh[öo]v|n[öø]dv[äe]ndig|pakko|potr[zř]?eb|trzeba|nutn|szükség|необходим|"
    r"нужно|потреб)\w*"
)
_MARK_AND_WORD = re.compile(r"(\W) (\w.*)")
CROSSES = ("x", "×")


@lru_cache(maxsize=1024)
def spelling(cell: str) -> str:
    text = fold(cell)
    return text if len(text) == 1 else text.replace("-", " ").replace("_", " ").rstrip(".!")


@lru_cache(maxsize=1024)
def vote_of(cell: str) -> Vote | None:
    text = spelling(cell)
    if (both := _MARK_AND_WORD.fullmatch(text)) and vote_of(both[1]) is vote_of(both[2]):
        text = both[2]
    return _VOTES.get(text) or (Vote.MAYBE if _IF_NEED_BE.fullmatch(text) else None)


def is_mark(cell: str) -> bool:
    return vote_of(cell) is not None or spelling(cell) in CROSSES


def are_marks(cells: Sequence[str]) -> bool:
    """Whether at least half of the cells that hold anything say yes, no or maybe."""
    filled = [cell for cell in cells if cell]
    return 2 * sum(map(is_mark, filled)) >= len(filled) > 0


def cross_in(cells: Collection[str]) -> Vote | None:
    """A cross is whichever of yes and no has no other mark in a poll with these cells."""
    missing = {Vote.YES, Vote.NO} - set(map(vote_of, cells))
    return missing.pop() if len(missing) == 1 else None
