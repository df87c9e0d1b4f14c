"""What is compared between clauses: their words and tags, with each name, time and number reduced to its kind."""

import re
from collections.abc import Iterator
from itertools import combinations, pairwise

from assistant.language.scene import Scene
from assistant.language.segments.acts import Clause
from assistant.language.tagging.lexicon import STRAY
from assistant.language.tagging.tokens import Token, tags_in

_VALUED = tags_in("MEETING ROOM LENGTH DAYS NUMBER TITLE PATH")
_OF_A_TIME = re.compile(r"\b(before|after|until|till?|by|from|between|every|all|any|lunch|week|for)\w*")
_LONG = 12  # tokens, from which clauses count as equally long


def features(clause: Clause, scene: Scene) -> set[str]:
    """Neither a subject that was left unsaid nor "with as few changes as possible" is a part of it."""
    tokens = [token for token in clause.tokens if token.text and token.tag != "FEW"]
    tags = [_kind(token, scene) for token in tokens]
    spans = {(token.start, token.text): (token, tag) for token, tag in zip(tokens, tags, strict=True)}
    words = [word for token, tag in spans.values() for word in (*token.lead, *_words(token, tag))]
    setting = [clause.act, "among others" if clause.among_others else "alone"]
    return {
        "",
        *setting,
        f"{min(len(tokens), _LONG)} long",
        *(["pasted"] if scene.letter.is_pasted else []),
        *words,
        *tags,
        *(f"{token.preposition}.{tag}" for token, tag in zip(tokens, tags, strict=True) if token.preposition),
        *(f"{one} {other}" for sequence in (words, tags) for one, other in pairwise(["^", *sequence, "$"])),
        *(f"{one}+{other}" for one, other in combinations(sorted({clause.act, *tags}), 2)),
    }


def _kind(token: Token, scene: Scene) -> str:
    if token.tag != "PERSON":
        return token.tag
    if not token.values:
        return f"PERSON:{token.pronoun}"
    return "PERSON:everyone" if token.every else "NAMESAKE" if scene.named_after(token.values[0]) else "NAMED"


def _words(token: Token, kind: str) -> Iterator[str]:
    if token.tag == "TIME":
        yield from (found[1] for found in _OF_A_TIME.finditer(token.text))
        yield "CLOCK" if re.search(r"\d(?!\d*(st|nd|rd|th))", token.text) else "WHEN"
    elif token.values or token.tag in _VALUED:
        yield kind
    else:
        yield from (
            re.sub(r"(?<=\w{4})(ing|ed|e?s|e)$", "", w) if token.tag == STRAY else w for w in token.text.split()
        )
