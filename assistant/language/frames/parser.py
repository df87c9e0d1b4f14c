"""From a clause's tokens to its phrases, through grammar/phrases.lark."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import accumulate, takewhile
from typing import Any, TypeAlias
from zlib import crc32

from lark import Lark, Transformer
from lark import Token as Terminal

from assistant.language.frames.phrases import Phrase, is_clock
from assistant.language.tagging.lexicon import is_a_kind
from assistant.language.tagging.tokens import AUXILIARIES, NAMES, PLACES, Token, Tokens, has, tagged, tags_in
from assistant.resources import bundled, cached

Phrases: TypeAlias = list[Phrase]

_POINTING = tags_in("that this those these")
_ALL = tags_in("all every each both")


def parsed(tokens: Tokens) -> Iterator[Phrases]:
    """The phrases with each description taken as a meeting, and then, if that differs, taken word by word.

    "My meetings" are some meetings to move, but in "show my meetings" they are a person and a word.
    """
    tokens = list(_contrasted(tokens))
    spelled = [_spelled(token, tokens[:n]) for n, token in enumerate(tokens)]
    places = {offset: n for n, offset in enumerate(accumulate(map(len, spelled), initial=0))}
    tree = _parser().parse("".join(spelled))
    described = _PhraseMaker(tokens, places, describing=True).transform(tree)
    yield described
    if any(map(_could_be_words, described)):
        yield _PhraseMaker(tokens, places, describing=False).transform(tree)


def _spelled(token: Token, before: Tokens) -> str:
    """In "add a briefing before the first talk with Bob", Bob is in the briefing."""
    of_a_new_one = token.preposition == "with" and has(before, "ADD BOOK") and has(before, "BEFORE AFTER")
    mark = "clock" if is_clock(token) else "time" if token.text == "time" else ""
    return f"{token.tag}/{'' if of_a_new_one else token.preposition}/{token.article}/{mark} "


def _could_be_words(phrase: Phrase) -> bool:
    """ "Monday's huddle" can only be a meeting."""
    if phrase.tag == "BESIDE":
        return _could_be_words(phrase.parts[0])
    owned = phrase.head.tag == "MEETING" and has(phrase.tokens, "OWNS")
    return phrase.tag == "MEETING" and not owned and bool(phrase.parts or phrase.head.tag != "MEETING")


@cache
def _parser() -> Lark:
    grammar = (bundled("grammar") / "phrases.lark").read_text(encoding="utf-8")
    tables = cached(f"phrases-{crc32(grammar.encode())}.tables")
    return Lark(grammar, parser="lalr", start="clause", cache=str(tables) if tables else False)


def _contrasted(tokens: Tokens) -> Iterator[Token]:
    for n, token in enumerate(tokens):
        contrasts = token.text in ("not", "never") and tokens[n + 1 :] and _contrasts(tokens[:n], tokens[n + 1])
        yield replace(token, tag="CONTRAST") if contrasts else token


def _contrasts(before: Tokens, following: Token) -> bool:
    """A "not" that follows no verb sets one thing against another: "Monday, not Tuesday"."""
    if has([each for each in before if each.tag != "COMMA"][-1:], "LENGTH") and following.tag in (
        "LENGTH",
        "NUMBER",
        "TIME",
    ):
        return True
    if has(before[-1:], AUXILIARIES | tags_in("PREFER WANT PLEASE NEED")) or following.tag not in NAMES | PLACES | {
        "BEFORE",
        "AFTER",
    }:
        return False
    return has(before, following.tag if following.tag in NAMES - PLACES else PLACES) or not has(before, "PERSON")


class _PhraseMaker(Transformer[Terminal, Phrases]):
    """Every rule gives a list of phrases. One that turns out to be no phrase gives its words back."""

    def __init__(self, tokens: Tokens, places: dict[int, int], *, describing: bool) -> None:
        super().__init__()
        self._tokens, self._places, self._describing = tokens, places, describing

    def __default_token__(self, terminal: Terminal) -> Phrases:
        first = self._places[terminal.start_pos or 0]
        return [Phrase.of(token) for token in self._tokens[first : first + terminal.count(" ")]]

    def __default__(self, data: str, children: list[Phrases], meta: Any) -> Phrases:
        return _flat(children)

    def joined(self, children: list[Phrases]) -> Phrases:
        *joints, (first, *rest) = children
        tags = {phrase.tag for phrase in _flat(joints)}
        return [replace(first, joint=next(tag for tag in ("AMEND", "OR", "AND", "COMMA") if tag in tags)), *rest]

    def denial(self, children: list[Phrases]) -> Phrases:
        """It has hold of things of one kind, up to a comma. After a meeting, it has that meeting's places too."""
        (word,), series = children
        kind = _kind(series[0])
        placed = kind == "MEETING" and any(_kind(phrase) == "PLACE" for phrase in series[1:2])
        listing = word.tag == "EXCEPT" or any(phrase.joint == "OR" for phrase in series)

        def held(phrase: Phrase) -> bool:
            return (
                (_kind(phrase) == kind or placed)
                and phrase.joint != "AMEND"
                and (phrase.joint != "COMMA" or listing or placed)
            )

        scope = list(takewhile(held, series))
        return [*(replace(phrase, denied=word.tag) for phrase in scope), *series[len(scope) :]]

    def meeting(self, children: list[Phrases]) -> Phrases:
        words = _flat(children)
        nouns = [phrase for phrase in words if phrase.tag in ("MEETING", "MEETINGS", "ONE", "KIND")]
        named = [phrase for phrase in nouns if phrase.head.values and (phrase.tag != "KIND" or len(nouns) > 1)]
        if len(named) > 1 and not set.intersection(*(set(phrase.head.values) for phrase in named)):
            cut = words.index(named[1])
            return [*self.meeting([words[:cut]]), *self.meeting([words[cut:]])]
        if not self._describing or not _is_definite(words, nouns):
            return [
                phrase
                for phrase in words
                if phrase.tag not in ("AND", "COMMA") and (phrase in named or not named or phrase not in nouns)
            ]
        head = (named or nouns or words[-1:])[0].head
        every = any(noun.tag == "MEETINGS" for noun in nouns) or bool(_ALL.intersection(words[0].head.lead))
        parts = [phrase for phrase in words if phrase.tag in tags_in("PERSON TIME FIRST LAST NEXT ORDINAL OTHER")]
        parts += list(named[1:])
        return [
            Phrase("MEETING", replace(head, every=every or head.every, pronoun=""), _tokens(words), parts=tuple(parts))
        ]

    def time(self, children: list[Phrases]) -> Phrases:
        (time,), *zone = children
        return [replace(time, tokens=_tokens(_flat(children)), parts=tuple(zone[0][:1]))] if zone else [time]

    def measure(self, children: list[Phrases]) -> Phrases:
        *bound, amount = _flat(children)
        return [replace(amount, tokens=_tokens([*bound, amount]), relation=bound[0].tag if bound else "")]

    def beside(self, children: list[Phrases]) -> Phrases:
        words = _flat(children)
        at = next(n for n, phrase in enumerate(words) if phrase.tag not in ("RIGHT", "LENGTH", "DAYS", "NUMBER"))
        before, relation, after = words[:at], words[at], words[at + 1 :]
        counts = [phrase for phrase in before if phrase.tag == "NUMBER" or phrase.preposition == "for"]
        gap = [phrase for phrase in before if phrase not in counts]
        if (
            len(after) == 1
            and after[0].tag in ("MEETING", "IT")
            and (after[0].preposition not in ("for", "in", "on") or relation.tag == "SAME_TIME")
        ):
            tokens = _tokens([*gap, relation, *after])
            return [*counts, Phrase("BESIDE", relation.head, tokens, relation=relation.tag, parts=(*after, *gap))]
        if relation.tag not in ("BEFORE", "AFTER"):
            return words
        if len(after) == 1 and after[0].tag == "TIME":
            return [*before, replace(after[0], tokens=_tokens([relation, *after]), relation=relation.tag)]
        direction = replace(relation, tag="EARLIER" if relation.tag == "BEFORE" else "LATER", relation=relation.tag)
        return [*before, direction, *after]


def _is_definite(words: Sequence[Phrase], nouns: Sequence[Phrase]) -> bool:
    """Whether the words pick out meetings that there are. "A meeting with Bob" does not."""
    first = words[0].head
    if has(_tokens(nouns), "MEETING") or not nouns:
        return True
    if "a" in (nouns[0].head.article, first.article):
        return False
    pointed = first.article == "the" or bool((_POINTING | _ALL).intersection(first.lead))
    return (
        pointed
        or first.text == "everything"
        or len(words) > len(nouns)
        or bool(tagged(_tokens(nouns), "MEETINGS") and (nouns[0].head.values or is_a_kind(nouns[0].text)))
    )


def _kind(phrase: Phrase) -> str:
    return "PLACE" if phrase.tag in PLACES | {"LENGTH", "DAYS"} else phrase.tag


def _flat(children: Sequence[Phrases]) -> Phrases:
    return [phrase for child in children for phrase in child]


def _tokens(phrases: Sequence[Phrase]) -> tuple[Token, ...]:
    return tuple(token for phrase in phrases for token in phrase.tokens)
