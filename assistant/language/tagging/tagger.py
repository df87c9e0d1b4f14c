"""From words to tokens: the scenario's names first, then times, then the word list."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from assistant.language.tagging.doubts import Odds, odds_of
from assistant.language.tagging.lexicon import STRAY, Tags, is_a_kind, lexicon
from assistant.language.tagging.names import Match, NameIndex
from assistant.language.tagging.roles import role_at
from assistant.language.tagging.senses import in_context
from assistant.language.tagging.times import amount_at
from assistant.language.tagging.titles import titles
from assistant.language.tagging.tokens import FILLER, Token, tags_in
from assistant.language.tagging.words import Word
from assistant.scheduling.when import Slot

_MARKS = {",": "COMMA", ";": "STOP", ".": "STOP", "!": "STOP", "?": "QUERY", "/": "OR", "<": STRAY, ">": STRAY}
_MARKS |= dict.fromkeys("-:()", "COMMA") | {"#": FILLER}


_EMPHASIS = tags_in("- really actually exactly just even possibly please still already")
_OATHS = frozenset({("on", "earth"), ("the", "hell"), ("the", "heck")})
_ALL_SLOTS = (["all", "day"], ["all", "week"], ["whole", "day"], ["today"])
_MOST_DOUBTS = 5
_TAKEN = (Odds.SURE, Odds.LIKELY)


@dataclass(frozen=True)
class Tagger:
    """`slots` are a scenario's named slots, and `calendar` is whether it has dates instead."""

    names: NameIndex
    slots: tuple[str, ...]
    calendar: bool

    def taggings(self, words: Sequence[Word], text: str) -> Iterator[list[Token]]:
        """The likeliest tokens, and then those with one doubt settled the other way."""
        given = dict(titles(words, text, self.names))
        covered = {n for start, (length, _) in given.items() for n in range(start, start + length)}
        found = [(start, matches, odds) for start, matches, odds in self._names(words) if start not in covered]

        def tokens(flipped: int | None) -> list[Token]:
            chosen = {n: _name(words[n:], matches) for n, matches, odds in found if (odds in _TAKEN) != (n == flipped)}
            return in_context(list(self._tokens(words, chosen | given)), self.slots)

        yield (likeliest := tokens(None))
        for token in [token for token in likeliest if token.otherwise][:_MOST_DOUBTS]:
            other = replace(token.otherwise or token, lead=token.lead, otherwise=token)
            yield [other if each is token else each for each in likeliest]
        yield from map(tokens, [n for n, _, odds in found if odds in (Odds.LIKELY, Odds.UNLIKELY)][:_MOST_DOUBTS])

    def _names(self, words: Sequence[Word]) -> Iterator[tuple[int, Sequence[Match], Odds]]:
        start = 0
        while start < len(words):
            length = 1
            if matches := self.names.matches(words[start:]):
                odds = odds_of(matches[0], words[:start], words[start:], self.names, calendar=self.calendar)
                yield start, matches, odds
                length = matches[0].length if odds in _TAKEN else 1
            start += length

    def _tokens(self, words: Sequence[Word], named: Mapping[int, tuple[int, Token]]) -> Iterator[Token]:
        start = 0
        while start < len(words):
            if start in named:
                length, tokens = named[start][0], [named[start][1]]
            else:
                end = min((later for later in named if later > start), default=len(words))
                length, tokens = self._phrase(words[:start], words[start:end])
            yield from tokens
            start += length

    def _phrase(self, before: Sequence[Word], words: Sequence[Word]) -> tuple[int, list[Token]]:
        word = words[0]
        if word.text in _MARKS:
            hyphen = word.text == "-" and bool(before) and before[-1].end == word.start and len(words) > 1
            return 1, [Token.over([word], FILLER if hyphen and words[1].start == word.end else _MARKS[word.text])]
        for said in _ALL_SLOTS if self.slots else ():
            if [each.text for each in words[: len(said)]] == said:
                return len(said), [Token.over(words[: len(said)], "TIME", [tuple(map(Slot, self.slots))])]
        length, tags = _longest_phrase(words)
        if length == 1 and (role := role_at(word, before, self.names.cast)):
            return 1, [role]
        amount = amount_at(words, before, calendar=self.calendar)
        if amount and (amount[0] > length or tags == (STRAY,)):
            return amount[0], [amount[1]]
        return length, [Token.over(words[:length], tag) for tag in tags or (FILLER,)]


def _longest_phrase(words: Sequence[Word]) -> tuple[int, Tags]:
    """A phrase may have hyphens inside it, and emphasis: "what on earth is wrong with"."""
    found: list[tuple[int, Tags]] = [(1, (STRAY,))]
    for skipped in (_EMPHASIS, {"-"}):
        kept = [index for index, word in enumerate(words[:16]) if not index or word.text not in skipped]
        texts = [words[index].text for index in kept]
        if skipped is _EMPHASIS and len(texts) > 2 and tuple(texts[1:3]) in _OATHS:
            del kept[1:3], texts[1:3]
        length, tags = lexicon().longest(texts)
        found += [(kept[length - 1] + 1, tags)] if length else []
    return max(reversed(found), key=lambda each: each[0])


def _name(words: Sequence[Word], matches: Sequence[Match]) -> tuple[int, Token]:
    match, own = matches[0], words[: matches[0].length]
    values = [tuple(map(Slot, match.names))] if match.tag == "TIME" else match.names
    tag = (
        "MEETINGS" if match.tag == "MEETING" and own[-1].plural and (len(values) > 1 or not match.whole) else match.tag
    )
    lone = tag == "MEETINGS" and len(values) == match.length == 1 and is_a_kind(f"{own[0].text}s")
    if lone and not match.names[0].lower().endswith(own[0].text):
        return 1, replace(Token.over(own, tag), text=f"{own[0].text}s")  # "exams" are not the exam board
    other = _name(words, matches[1:])[1] if matches[1:] else None
    return match.length, replace(
        Token.over(own, tag, values), every=match.every, partial=not match.whole, otherwise=other
    )
