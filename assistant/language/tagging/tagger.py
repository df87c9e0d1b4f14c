"""From words to tokens: the scenario's names first, then times, then the word list."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from assistant.language.tagging.lexicon import STRAY, Tags, lexicon
from assistant.language.tagging.names import Match, NameIndex, is_grammatical, is_ordinary
from assistant.language.tagging.senses import in_context
from assistant.language.tagging.times import amount_at, length_at, time_at
from assistant.language.tagging.titles import titles
from assistant.language.tagging.tokens import FILLER, Token, tags_in
from assistant.language.tagging.typos import is_english
from assistant.language.tagging.words import POSSESSIVE, Word, fold
from assistant.scheduling.when import Slot

_MARKS = {",": "COMMA", ";": "STOP", ".": "STOP", "!": "STOP", "?": "QUERY", "/": "OR", "<": STRAY, ">": STRAY}
_MARKS |= dict.fromkeys("-:()", "COMMA") | {"#": FILLER}
_BEFORE_A_PERSON = tags_in("with for to and about is does can if from without of")
_VERBS_ON_A_PERSON = tags_in("ADD JOIN REMOVE SKIP REPLACE BE DO WILL WOULD")
_VERBS_OF_A_PERSON = tags_in("BE DO CAN WILL WOULD PREFER DISLIKE MUST AND ONLY")
_BEFORE_A_THING = tags_in("the move cancel push shift is")
_OBJECTS = tags_in("the a an to it that this me my him her them")
_EMPHASIS = tags_in("- really actually exactly just even possibly please still already")
_OATHS = frozenset({("on", "earth"), ("the", "hell"), ("the", "heck")})
_ALL_SLOTS = (["all", "day"], ["all", "week"], ["whole", "day"], ["today"])
_MOST_DOUBTS = 5


@dataclass(frozen=True)
class _Named:
    """Words that are a name or, with `doubtful`, may be one. "Will" and "Plan" are ordinary words as well."""

    matches: Sequence[Match]
    doubtful: bool
    likely: bool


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
        found = {start: named for start, named in self._names(words) if start not in covered}

        def tokens(flipped: int | None) -> list[Token]:
            chosen = {s: _name(words[s:], n.matches) for s, n in found.items() if n.likely != (s == flipped)}
            return in_context(list(self._tokens(words, chosen | given)), self.slots)

        yield (likeliest := tokens(None))
        for token in [token for token in likeliest if token.otherwise][:_MOST_DOUBTS]:
            other = replace(token.otherwise or token, lead=token.lead)
            yield [other if each is token else each for each in likeliest]
        yield from map(tokens, [start for start, named in found.items() if named.doubtful][:_MOST_DOUBTS])

    def _names(self, words: Sequence[Word]) -> Iterator[tuple[int, _Named]]:
        start = 0
        while start < len(words):
            matches = self.names.matches(words[start:])
            if not matches:
                start += 1
                continue
            named = self._judged(matches, words[:start], words[start:])
            yield start, named
            start += matches[0].length if named.likely else 1

    def _judged(self, matches: Sequence[Match], before: Sequence[Word], words: Sequence[Word]) -> _Named:
        match = matches[0]
        own, after = words[: match.length], [word.text for word in words[match.length :][:1]]
        last = before[-1].text if before else ""
        if match.tag == "TIME" and own[0].text.isdigit() and length_at(words, before):
            return _Named(matches, doubtful=False, likely=False)
        if self.calendar and (time := time_at(words, before)) and time[0] >= match.length:
            a_thing = last not in ("at", "on", "after") if match.whole or match.length > 1 else last in _BEFORE_A_THING
            return _Named(matches, doubtful=True, likely=time[0] == match.length and a_thing)
        if (
            match.tag == "TIME"
            and not match.whole
            and last in ("a", "an")
            and after not in ([], ["meeting"], ["person"], ["slot"], ["break"], ["one"])
        ):
            return _Named(matches, doubtful=False, likely=False)  # "a school trip" is not the slot "after school"
        if (
            match.length == 1
            and own[0].guessed
            and match.tag != "PERSON"
            and last != "the"
            and after != ["meeting"]
            and is_english(fold(own[0].typed))
        ):
            return _Named(matches, doubtful=False, likely=False)  # "my train" is not the training
        phrase = _phrase_over(before, words, match.length)
        if not phrase and not all(is_ordinary(word.text) for word in own):
            return _Named(matches, doubtful=match.tag in ("MEETING", "ROOM") and len(own) == 1, likely=True)
        if not phrase and len(own) > 1:
            return _Named(matches, doubtful=True, likely=True)
        takes_an_object = bool(after) and (after[0] in _OBJECTS or bool(self.names.matches(words[match.length :])))
        typed = own[0].typed
        as_named = (
            bool(before)
            and typed[:1].isupper()
            and fold(typed)[0] == own[0].text[0]
            and typed != "I"
            and last not in ".?!"
        )
        if as_named and match.tag == "PERSON" and not phrase:
            return _Named(matches, doubtful=False, likely=True)
        if as_named or after in ([POSSESSIVE], ["="]) or last == "=":
            likely = True
        elif phrase:
            likely = match.whole and match.tag == "ROOM" and last == "the" and not _personal(before)
        elif match.tag == "PERSON" and own[0].text in (last, *after):  # "will Will", "Will will", "mark mark"
            likely = after == [own[0].text] and not words[1].typed.istitle()
        elif match.tag == "PERSON":
            likely = _placed_as_a_person(last, "".join(after)) or not (lexicon().tags(own[0].text) or takes_an_object)
        elif match.tag == "TIME":
            likely = own[0].text != "am" or any(letter.isdigit() for letter in last) or last in self.names.slots.words
        elif match.whole:
            likely = typed in match.names or not is_grammatical(own[0].text)
        else:
            listed = last in ("and", ",") and any(word in self.names.slots.words for word in after)
            named = last in ("the", POSSESSIVE, "my") or after == ["meeting"] or listed or own[0].plural
            likely = named or (own[0].text.endswith("ing") and not takes_an_object and last not in ("is", "am", "are"))
        return _Named(matches, doubtful=True, likely=likely)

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
        amount = amount_at(words, before, calendar=self.calendar)
        if amount and (amount[0] > length or tags == (STRAY,)):
            return amount[0], [amount[1]]
        return length, [Token.over(words[:length], tag) for tag in tags or (FILLER,)]


def _personal(before: Sequence[Word]) -> bool:
    """In "Bob is out of the office", the office is no room."""
    return [word.text for word in before[-3:-1]] == ["out", "of"]


def _placed_as_a_person(last: str, following: str) -> bool:
    """ "Will leaves" and "with Will" name someone, where "Bob will leave" does not."""
    inflected = is_ordinary(following) and re.search(r"\w\w(s|ed|ing)$", following) and following not in _OBJECTS
    acting = inflected or _VERBS_OF_A_PERSON.intersection(lexicon().tags(following))
    return bool(acting or last in _BEFORE_A_PERSON or _VERBS_ON_A_PERSON.intersection(lexicon().tags(last)))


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


def _phrase_over(before: Sequence[Word], words: Sequence[Word], length: int) -> bool:
    """Whether a longer phrase from the word list covers the name: "good morning", "what would it take"."""
    for back in range(min(len(before), 3) + 1):
        found, tags = lexicon().longest([word.text for word in (*before[len(before) - back :], *words[:12])])
        if found >= back + length and found > length and tags not in ((), (STRAY,), ("KIND",), ("ROOMS",)):
            return True
    return False


def _name(words: Sequence[Word], matches: Sequence[Match]) -> tuple[int, Token]:
    match, own = matches[0], words[: matches[0].length]
    values = [tuple(map(Slot, match.names))] if match.tag == "TIME" else match.names
    tag = (
        "MEETINGS" if match.tag == "MEETING" and own[-1].plural and (len(values) > 1 or not match.whole) else match.tag
    )
    other = _name(words, matches[1:])[1] if matches[1:] else None
    return match.length, replace(
        Token.over(own, tag, values), every=match.every, partial=not match.whole, otherwise=other
    )
