"""The usual spellings of yes, no and "if need be"."""

from collections.abc import Iterable, Sequence
from enum import Enum, auto
from functools import lru_cache

from assistant.names import fold


class Answer(Enum):
    YES = auto()
    MAYBE = auto()
    NO = auto()


_SPELLINGS = {
    Answer.YES: "yes|y|ok|okay|true|1|1.0|available|free|can|yep|yeah|sure|+|✓|✔|✅|☑|👍|ja|oui|sí|si|sim|wahr|vrai",
    Answer.MAYBE: (
        "if need be|ifneedbe|if needs be|if needed|if necessary|if i must|maybe|m|perhaps|possibly|tentative|?|~|"
        "(yes)|(y)|(ok)|(✓)|(✔)|yes if need be|yes, if need be|yes (if need be)|"
        "vielleicht|falls nötig|wenn nötig|si besoin|si nécessaire|si es necesario"
    ),
    Answer.NO: (
        "no|n|false|0|0.0|unavailable|not available|busy|away|can't|can’t|cannot|nope|-|–|—|✗|✘|✖|❌|👎|"
        "nein|non|não|nee|falsch|faux"
    ),
}
_ANSWERS = {spelling: answer for answer, spellings in _SPELLINGS.items() for spelling in spellings.split("|")}
CROSSES = ("x", "×")


@lru_cache(maxsize=1024)
def spelling(cell: str) -> str:
    text = fold(cell)
    return text if len(text) == 1 else text.replace("-", " ").replace("_", " ").rstrip(".!")


def legend(cells: Iterable[str]) -> dict[str, Answer]:
    """What each spelling means in a poll with these cells. A cross is whichever of yes and no has no other mark."""
    missing = {Answer.YES, Answer.NO} - {_ANSWERS.get(spelling(cell)) for cell in cells}
    return _ANSWERS | (dict.fromkeys(CROSSES, missing.pop()) if len(missing) == 1 else {})


def are_answers(cells: Sequence[str]) -> bool:
    """Whether at least half of the cells that hold anything say yes, no or maybe."""
    filled = [spelling(cell) for cell in cells if cell]
    return 2 * sum(cell in _ANSWERS for cell in filled) >= len(filled) > 0
