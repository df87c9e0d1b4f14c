"""Take an unknown word for the name or the time that its place calls for, or else for nothing."""

from dataclasses import replace

from assistant.language.tagging.lexicon import UNKNOWN, everyday_words
from assistant.language.tagging.times import is_timelike
from assistant.language.tagging.tokens import NAMES, Token, Tokens, has
from assistant.times import TIME_WORDS

_BEFORE_A_TIME = frozenset({"at", "on", "in", "to", "until", "around", "during", "=", "before", "after"})
_BEFORE_A_NAME = _BEFORE_A_TIME | {"for", "with", "of", "the", "and", "or", ",", "than", "instead of", "rather than"}
_TIMES = ("TIME", "EARLIER", "LATER", "TOO_EARLY", "TOO_LATE")


def with_stand_ins(tokens: Tokens) -> list[Token]:
    return [_stand_in(tokens, n) if token.tag == UNKNOWN else token for n, token in enumerate(tokens)]


def _stand_in(tokens: Tokens, n: int) -> Token:
    token, lead = tokens[n], _lead(tokens[:n])
    everyday = everyday_words().issuperset(token.text.split())
    timelike = any(map(is_timelike, token.text.split()))
    named = any(each.tag == "MEETING" and each.exact for each in tokens)
    tags = ["TIME", "MEETING"] if lead in _BEFORE_A_TIME or named or token.text in TIME_WORDS else ["MEETING", "TIME"]
    if not everyday:
        tags.insert(2 if lead in ("at", "on") or token.text in TIME_WORDS or has(tokens, "WHY") else 0, "PERSON")
    readings: list[tuple[Token, ...]] = [(replace(token, tag=tag, unknown=True, exact=False),) for tag in tags]
    complete = has(tokens, "MEETING", "PERSON") and has(tokens, *_TIMES)
    if _part_of_a_name(tokens, n) or timelike:
        return _one_of(readings)
    if lead in ("for", "of", "with") and complete and has(tokens[:n], "AWAY") and not has(tokens[n:], "PERSON"):
        return replace(token, tag="NOTHING", otherwise=((),))  # what someone is away for
    if _an_alternative(tokens[:n]) or (lead in _BEFORE_A_NAME and not (everyday and complete)):
        return _one_of([*readings, ()] if everyday else readings)
    if everyday or (named and complete):
        return replace(token, tag="NOTHING", otherwise=((), *readings[: 1 if everyday else None]))
    return _one_of([*readings, ()])


def _lead(before: Tokens) -> str:
    """The word before, or the preposition before a "the"."""
    texts = [token.text for token in before[-2:]]
    return texts[0] if texts[-1:] == ["the"] and texts[0] in _BEFORE_A_TIME else "".join(texts[-1:])


def _part_of_a_name(tokens: Tokens, n: int) -> bool:
    """ "The marketing review" may not be the only review there is."""
    beside = tokens[max(0, n - 1) : n + 2]
    return any(token.tag in NAMES and token.partial for token in beside)


def _an_alternative(before: Tokens) -> bool:
    """Whether the place is that of "brunch" in "at noon and not at brunch"."""
    meant = [token for token in before if token.tag]
    return has(meant[-1:], "INSTEAD", "OR") or (has(meant[-1:], "NOT", "AND") and has(meant, "TIME"))


def _one_of(readings: list[tuple[Token, ...]]) -> Token:
    (first,), *others = readings
    return replace(first, otherwise=tuple(others))
