"""Find the scenario's names among words: whole, under an alias, or in part."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from assistant.dcop import Dcop
from assistant.language.tagging.lexicon import STRAY, lexicon
from assistant.language.tagging.slots import SlotIndex
from assistant.language.tagging.tokens import tags_in
from assistant.language.tagging.words import Word, split, tidy
from assistant.scheduling.namesakes import TITLES, hosts, visitors
from assistant.scheduling.scenario import Meeting, Scenario
from assistant.scheduling.timeline import Slots
from assistant.times import TIME_WORDS

Cast: TypeAlias = tuple[tuple[str, tuple[str, ...]], ...]  # the people who have each role

_ORDER = ("PERSON", "TIME", "MEETING", "ROOM")  # which is tried first, of two things with one name
_LINKS = frozenset({"of", "with", "for", "the", "-", ":", "/", "'s"})
_NOUNS = {"meeting": "MEETING", "room": "ROOM", "variable": "MEETING", "session": "MEETING"}
_GRAMMATICAL = tags_in("AND OR BUT NOT NO IT PERSON ONE MEETINGS ROOMS BE DO WHY WHAT IF UP OFF WE YOU")
_NAMING = frozenset({"call", "session", "event", "appointment", "interviews", "reviews", "exams", "talks"})
_LONGEST = 16
_PREFIX = 6


class Entry(NamedTuple):
    """One way to call something. A slot, or a plain DCOP's value, has the tag TIME."""

    tag: str
    name: str
    spelling: str
    members: tuple[str, ...] = ()  # those that a group's name stands for
    in_full: bool = False  # an occurrence, a part of whose name is its series'


@dataclass(frozen=True)
class Match:
    length: int
    tag: str
    names: tuple[str, ...]
    whole: bool
    every: bool = False  # all of them are meant, and not one


class NameIndex:
    def __init__(self, entries: Sequence[Entry], slots: Sequence[str], cast: Cast = ()) -> None:
        self.slots, self.cast = SlotIndex(slots), dict(cast)
        self._entries = entries
        self._words = [_words_of(entry.spelling) for entry in entries]
        self._whole: dict[str, list[int]] = {}
        self._having: dict[str, list[int]] = {}
        for number, words in enumerate(self._words):
            self._whole.setdefault(_key(words) or entries[number].spelling, []).append(number)
            for word in () if entries[number].in_full else dict.fromkeys(words):
                self._having.setdefault(word, []).append(number)
        self._beginnings = {key[:length] for key in self._whole for length in range(1, _PREFIX + 1)}
        self.personal = {w for e, words in zip(entries, self._words, strict=True) if e.tag == "PERSON" for w in words}
        joined = (_key(words) for words in self._words if len(words) == 2 and min(map(len, words)) <= 3)
        self.words = frozenset(word for word in (*self._having, *self.slots.words, *joined) if word.isalpha())

    def matches(self, words: Sequence[Word]) -> list[Match]:
        """The readings of the longest name that these words begin with, the likeliest first."""
        words = words[:_LONGEST]
        texts = [word.text for word in words]
        length, slots = self.slots.match(texts)
        found = [*self._wholes(words), *self._numbered(texts), *self._parts(texts)]
        found += [Match(length, "TIME", tuple(slots), whole=False)] if slots else []
        longest = max((match.length for match in found), default=0)
        found = sorted((m for m in found if m.length == longest), key=lambda m: (not m.whole, _ORDER.index(m.tag)))
        return [match for n, match in enumerate(found) if all(match.tag != better.tag for better in found[:n])]

    def people_with_the_initial(self, initial: str) -> list[str]:
        return [
            entry.name
            for entry, words in zip(self._entries, self._words, strict=True)
            if entry.tag == "PERSON" and entry.spelling == entry.name and not entry.members
            if any(word[0] == initial.lower() and word not in TITLES for word in words)
        ]

    def _wholes(self, words: Sequence[Word]) -> Iterator[Match]:
        for length in range(1, len(words) + 1):
            texts = tuple(word.text for word in words[:length])
            if not (_key(texts[-1:]).strip(",") or length == 1):
                continue
            key = _key(texts) or texts[0]
            if key[:_PREFIX] not in self._beginnings:
                return
            numbers = [n for n in self._whole.get(key, ()) if self._spelt_like(n, texts)]
            # Two names may differ only in letter case or an accent.
            typed = _key([word.typed for word in words[:length]])
            exact = [n for n in numbers if _key(self._entries[n].spelling.split()) == typed]
            yield from self._grouped(exact, length)
            yield from self._grouped(numbers, length)

    def _spelt_like(self, number: int, texts: tuple[str, ...]) -> bool:
        """Spaces may come and go, as in "kick off", but "to m" is not Tom."""
        joined = _key(texts)
        return len(texts) == 1 or texts == self._words[number] or len(joined) > 5 or not joined.isalpha()

    def _numbered(self, texts: Sequence[str]) -> Iterator[Match]:
        """ "Meeting 1" for M1."""
        digits = [text for text in texts[1:3] if text not in ("#", "number", "no")][:1]
        if texts[0] in _NOUNS and digits and digits[0].isdigit():
            keys = (f"{letter}{digits[0]}" for letter in (texts[0][0], "x", ""))
            numbers = [n for key in keys for n in self._whole.get(key, ()) if self._entries[n].tag == _NOUNS[texts[0]]]
            yield from self._grouped(numbers, texts.index(digits[0]) + 1)

    def _parts(self, texts: Sequence[str]) -> Iterator[Match]:
        """Some of a name's words, in order, of which one at least could hardly mean anything else."""
        if texts[0] in _LINKS:
            return
        for tag in ("PERSON", "MEETING", "ROOM"):
            numbers = [n for n in self._having.get(texts[0], ()) if self._entries[n].tag == tag]
            said, length = [texts[0]], 1
            for index, text in enumerate(texts[1:], 2):
                if text not in _LINKS:
                    if not (fitting := [n for n in numbers if _in_order([*said, text], self._words[n])]):
                        break
                    numbers, said, length = fitting, [*said, text], length if text == "and" else index
            if numbers and any(self._telling(word, tag) for word in said):
                yield from self._grouped(numbers, length, whole=False)

    def _telling(self, word: str, tag: str) -> bool:
        if tag == "PERSON":
            return len(word) > 1 and word.isalpha() and word not in _LINKS | TITLES
        taken = (
            word in TIME_WORDS - {"lunch"} or word in self.personal or word in self.slots.words or is_grammatical(word)
        )
        return not taken and (re.search(r"[^\W\d]{2}|[^\W\d]\d|\d:\d$", word) is not None or tag == "ROOM")

    def _grouped(self, numbers: Iterable[int], length: int, *, whole: bool = True) -> Iterator[Match]:
        entries = [self._entries[number] for number in numbers]
        for tag in dict.fromkeys(entry.tag for entry in entries):
            alike = [entry for entry in entries if entry.tag == tag]
            if names := tuple(dict.fromkeys(entry.name for entry in alike if not entry.members)):
                yield Match(length, tag, names, whole)
            elif len(alike) == 1:
                yield Match(length, tag, alike[0].members, whole, every=True)


def index_of(problem: Scenario | Dcop) -> NameIndex:
    if isinstance(problem, Dcop):
        domains = {id(variable.domain): variable.domain for variable in problem.variables.values()}
        values = dict.fromkeys(str(value) for domain in domains.values() for value in domain)
        return _index(
            (*(Entry("MEETING", n, n) for n in problem.variables), *(Entry("TIME", v, v) for v in values)), ()
        )
    slots = problem.timeline.names if isinstance(problem.timeline, Slots) else ()
    entries = (
        *(entry for meeting in problem.meetings.values() for entry in _entries_of(meeting)),
        *(
            Entry("PERSON" if all(m in problem.people for m in members) else "MEETING", name, name, tuple(members))
            for name, members in problem.groups.items()
            if members
        ),
        *(Entry("PERSON", p.name, s) for p in problem.people.values() for s in (p.name, *p.aliases)),
        *(Entry("ROOM", name, name) for name in problem.rooms),
        *(Entry("TIME", name, name) for name in slots),
    )
    guests = tuple(visitors(problem))
    cast = (("visitors", guests), ("hosts", tuple(hosts(problem, guests)))) if len(guests) > 1 else ()
    return _index(tuple(dict.fromkeys(entries)), slots, cast)


def _entries_of(meeting: Meeting) -> Iterator[Entry]:
    name = meeting.series or meeting.name
    yield from (Entry("MEETING", name, spelling) for spelling in (name, *meeting.aliases))
    if meeting.series:
        yield Entry("MEETING", meeting.name, meeting.name, in_full=True)


def is_ordinary(word: str) -> bool:
    """Whether the word list gives a word a meaning of its own, other than as a kind of meeting."""
    return lexicon().tags(word) not in ((STRAY,), ("KIND",), ("PEOPLE",))


def is_grammatical(word: str) -> bool:
    """Whether a word only holds a sentence together."""
    tags = lexicon().tags(word)
    return len(word) <= 3 if not tags else tags[0].partition(":")[0] in _GRAMMATICAL and word not in _NAMING


@lru_cache(maxsize=4)
def _index(entries: tuple[Entry, ...], slots: tuple[str, ...], cast: Cast = ()) -> NameIndex:
    """Most changes leave the names as they were."""
    return NameIndex(entries, slots, cast)


@lru_cache(maxsize=65_536)
def _words_of(spelling: str) -> tuple[str, ...]:
    words = tuple(word.text for word in split(tidy(spelling)))
    return words[1:] if words[:1] == ("the",) and len(words) > 1 else words


def _key(words: Iterable[str]) -> str:
    """The words run together, but "M1 2" is not M12, and "Ana, Maria" is not Ana Maria."""
    key = ""
    for word in words:
        if word[-1].isalnum() or word[0].isalnum() or word == ",":
            key += (" " if key[-1:].isdigit() and word[0].isdigit() else "") + word.replace("_", "")
    return key


def _in_order(said: Sequence[str], name: Sequence[str]) -> bool:
    remaining = iter(name)
    return all(word in remaining for word in said)
