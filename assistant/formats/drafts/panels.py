"""Who a cell names: "Ana; Ben", "Sam or Tara", "Lopez, Ana", "Cy (optional)". One person keeps one name throughout."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from assistant.names import Lookalikes, fold, listing, tidy

EVERYONE = "everyone"

_NOBODY = re.compile(r"[-?./x ]*|tb[acd]\b.*|n/?a|n\.? ?n\.?|none|nobody|open|offen|pending|unknown|to be \w+")
_ALL = re.compile(r"all|every(one|body)|(the )?(whole|entire) team|all (staff|hands)|alle|tous|todos")
_TITLE = re.compile(
    r"(?i)^((prof(essor|essa|a)?|dr|dra|pr|doctor|mr|mrs|ms|mx|mme|herr|frau|assoc|asst|pd|ir|ing|dott)(\.[ -]?| ))+"
)
_DEGREE = re.compile(r"(?i),\s*(ph\.?d|m\.?d|m\.?sc|jr|sr)\b\.?")
_OR = re.compile(r" (?:or|oder|ou|OR) | ?\| ?")
_AND = re.compile(r" (?:and|und|et|AND) | ?[&+] ?|(?<=[^\W\d]) ?/ ?(?=[^\W\d])")
_OUT_OF = re.compile(r"(?i)(?:either|any of|(?:any )?(one|two|three|\d) (?:of|from)):? ")
_OPTIONAL = re.compile(r"(?i)\s*[(\[](opt\.?|optional|if (possible|available|free))[)\]]|^optional: ?")
_ADDRESS = re.compile(r"[<(]?([^\s<>(),;]+@[^\s<>(),;]+)[>)]?")
_REMARK = re.compile(r"\s*(\([^()]*\)|\[[^\[\]]*\])")
_COMPARED = 300  # people, among more of whom like names are no sign of a slip
_PARTICLES = frozenset(
    {"van", "von", "de", "der", "den", "del", "da", "di", "la", "le", "al", "bin", "dos", "ter", "y"}
)


@dataclass
class Panel:
    """The people of one cell, as they are written there."""

    required: list[str] = field(default_factory=list)
    optional: list[str] = field(default_factory=list)
    pools: list[tuple[int, list[str]]] = field(default_factory=list)
    addresses: dict[str, str] = field(default_factory=dict)
    vacant: bool = False  # it says that someone is yet to be found

    @property
    def names(self) -> list[str]:
        return [*self.required, *self.optional, *(name for _, pool in self.pools for name in pool)]


class PeopleColumn:
    """In a column for `one` person, "Sam, Tara or Uma" is any of three. In one for several, Sam comes in any case."""

    def __init__(self, cells: Sequence[str], *, one: bool) -> None:
        self._one = one
        parts = [
            part for cell in cells for run in _runs(_bare(cell)) for each in _OR.split(run) for part in _AND.split(each)
        ]
        named = [part for part in parts if not _NOBODY.fullmatch(fold(part))]
        pairs = [pair for part in named if len(pair := [each.strip() for each in part.split(",")]) == 2]
        # Lists bring one person together with several, and have whole names on both sides of a comma.
        partners, firsts = len(set(map(tuple, pairs))), len({surname for surname, _ in pairs})
        listed = 4 * partners > 5 * firsts or 2 * sum(" " in a and " " in b for a, b in pairs) > len(pairs)
        parted = one or any(len(_runs(cell)) > 1 for cell in cells) or all(re.search(r", *\w\.", p) for p in named)
        self.surname_first = parted and not listed and 5 * len(pairs) >= 4 * len(named) > 0

    def read(self, cell: str) -> Panel:
        panel = Panel()
        for run in _runs(_DEGREE.sub("", cell)):
            counted = _OUT_OF.search(run)
            listed, pooled = (run[: counted.start()], run[counted.end() :]) if counted else (run, "")
            for group in _split(_AND, listed):
                items = self._items(group)
                if any(map(_OR.search, items)) and (self._one or self.surname_first):
                    items = [" or ".join(items)]
                for item in items:
                    self._add(panel, _split(_OR, item), 1)
            if counted:
                count = {"two": 2, "three": 3}.get(
                    word := (counted[1] or "1").lower(), int(word) if word.isdigit() else 1
                )
                options = [
                    each for part in _split(_AND, pooled) for item in self._items(part) for each in _split(_OR, item)
                ]
                self._add(panel, options, count)
        return panel

    def _items(self, text: str) -> list[str]:
        return [text] if self.surname_first else _split(re.compile(r"[,，、]"), text.replace(", or ", " or "))

    def _add(self, panel: Panel, options: Iterable[str], count: int) -> None:
        names = []
        for written in options:
            address = _ADDRESS.search(written)
            name = " ".join(tidy(_bare(_OPTIONAL.sub("", written))).strip("\"'*?: ").split()) or (
                address[1] if address else ""
            )
            if self.surname_first and name.count(",") == 1:
                name = " ".join(reversed([part.strip() for part in name.split(",")]))
            if _NOBODY.fullmatch(fold(name)):
                panel.vacant |= bool(re.match(r"tb|to be|n\.? ?n|open|offen|pending|\?", fold(written)))
            elif _OPTIONAL.search(written):
                panel.optional.append(name)
            else:
                names.append(EVERYONE if _ALL.fullmatch(fold(name)) else name)
            panel.addresses |= {name: address[1]} if address else {}
        if len(names) > count:
            panel.pools.append((count, names))
        else:
            panel.required += names


class Cast:
    """Gives one name to "Prof. Adler", "adler" and, if there is no other Adler, "Maria Adler".

    The `apart`, such as students, are never taken for someone with a longer or shorter name.
    """

    def __init__(self, written: Iterable[str], apart: Iterable[str]) -> None:
        counts = Counter(name for name in written if name != EVERYONE)
        spellings: defaultdict[tuple[str, ...], list[str]] = defaultdict(list)
        for name in counts:
            spellings[_key(name)].append(name)
        fixed = set(map(_key, apart))
        by_word: defaultdict[str, list[tuple[str, ...]]] = defaultdict(list)
        for key in (shared := [key for key in spellings if key not in fixed]):
            for word in set(key):
                by_word[word].append(key)
        rarest = {key: min((by_word[word] for word in key if word[1:]), key=len, default=[]) for key in shared}
        fuller = {key: [other for other in rarest[key][:_COMPARED] if _shortens(key, other)] for key in shared}
        self._names = {key: max(names, key=lambda n: (_is_cased(n), counts[n])) for key, names in spellings.items()}
        self.remarks: list[str] = []
        for key in shared:
            name, fullest = self._names[key], [self._names[other] for other in fuller[key] if not fuller[other]]
            if len(fullest) == 1:
                self._names[key] = fullest[0]
                self.remarks.append(f"{name!r} is taken to be {fullest[0]!r}")
            elif fullest:
                self.remarks.append(f"{name!r} could be {listing(fullest, 'or')}, so is taken to be someone else")
        self.everyone = list(dict.fromkeys(self._names.values()))
        self.remarks += (f"{one!r} and {other!r} are taken to be two people" for one, other in self._slips())

    def names(self, written: Iterable[str]) -> list[str]:
        found = ([self._names[_key(name)]] if name != EVERYONE else self.everyone for name in written)
        return list(dict.fromkeys(name for names in found for name in names))

    def _slips(self) -> Iterator[tuple[str, str]]:
        """Pairs of names that are kept apart, though a key or an accent is all that differs."""
        if len(self.everyone) > _COMPARED:
            return
        for n, name in enumerate(self.everyone):
            if len(name) > 4 and (close := Lookalikes(self.everyone[:n]).find(name)):
                yield close, name


def looks_like_people(cells: Sequence[str]) -> bool:
    def is_name(text: str) -> bool:
        words = [word for word in text.split() if word not in _PARTICLES]
        return 0 < len(words) <= 4 and not any(word[0].islower() or re.search(r"[\d:/]", word) for word in words)

    column = PeopleColumn(cells[:50], one=False)
    panels = [column.read(cell).names for cell in cells[:50]]
    return 2 * sum(bool(names) and all(map(is_name, names)) for names in panels) > len(panels)


def _runs(cell: str) -> list[str]:
    return _split(re.compile(r"[;；\n]"), cell)


def _split(separator: re.Pattern[str], text: str) -> list[str]:
    """At each separator that is outside brackets."""
    hidden = _REMARK.sub(lambda remark: "0" * len(remark[0]), _ADDRESS.sub(lambda found: "0" * len(found[0]), text))
    if _NOBODY.fullmatch(fold(text)):
        return [text] if text.strip() else []
    cuts = [0, *(at for found in separator.finditer(hidden) for at in found.span()), len(text)]
    return [part for start, end in zip(cuts[::2], cuts[1::2], strict=True) if (part := text[start:end].strip(", "))]


def _bare(text: str) -> str:
    return _REMARK.sub("", _ADDRESS.sub("", _DEGREE.sub("", text))).strip()


def _key(name: str) -> tuple[str, ...]:
    """Mr and Mrs Lee are two people, while Dr and Prof. Lee are one."""
    title = found[0] if (found := _TITLE.match(name)) and not re.match(r"(?i)m|herr|frau", found[0]) else ""
    return tuple(fold(name[len(title) :]).replace(".", " ").split()) or (fold(name),)


def _shortens(short: tuple[str, ...], full: tuple[str, ...]) -> bool:
    """Whether one name is a word of another, or the other with initials. "Guest" is not short for "Guest 2"."""
    if short == full or len(full) == 1 or len(full[-1]) < 2 or re.search(r"\d", "".join(full)):
        return False
    if len(short) == 1:
        return short[0] in (full[0], full[-1])
    return len(short) == len(full) and all(a == b or a == b[0] for a, b in zip(short, full, strict=True))


def _is_cased(name: str) -> bool:
    return not name.islower() and not name.isupper()
