"""Render the templates. Each class of answer, fact, edit or question has a macro of the same name.

A line break in a template is just a space. `line` starts a new line of the answer, and `item` a new item of a list.
"""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from assistant.dcop import INFINITY, Dcop
from assistant.dialogue.ledger import Anonymous
from assistant.scheduling.timeline import Calendar
from assistant.wording.bytecode import SealedBytecode
from assistant.wording.occurrences import spoken
from assistant.wording.phrasebook import Phrasebook

_PACKAGE = Path(__file__).parent.parent
_TEMPLATES = ("wording/templates/*.j2", "rules/**/*.j2")
_LINE = "\N{LINE SEPARATOR}"
_NOTHING = "\ufdd0"  # not a character, so in nobody's text; marks where an expression was empty
_GAP = re.compile(f" *[\n{_NOTHING}][ \n{_NOTHING}]*")
_STOP = re.compile(r"[.,:;?)](?!\w)")
_CONTROLS = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")

_phrasebook: ContextVar[Phrasebook] = ContextVar("phrasebook")


def say(phrasebook: Phrasebook, thing: object, macro: str | None = None) -> str:
    """The thing in words, through its class's macro or the one named."""
    token = _phrasebook.set(phrasebook)
    try:
        thing = _veiled(thing)
        text = _spoken((_macro(macro) if macro else _macro_for(thing))(thing))
    finally:
        _phrasebook.reset(token)
    return printable("\n".join(line.strip() for line in text.split(_LINE)).strip())


def printable(text: str) -> str:
    """The text with control characters spelled out, so that no name can steer a terminal."""
    return _CONTROLS.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def _veiled(thing: Any) -> Any:
    veil = _phrasebook.get().veil
    return veil(thing) if veil else thing


def _spoken(text: str) -> str:
    problem = _phrasebook.get().problem
    return text if isinstance(problem, Dcop) else spoken(problem, text)


class _VeiledEnvironment(Environment):
    """A template reaches its data only by these two ways."""

    def getattr(self, obj: Any, attribute: str) -> Any:
        return _veiled(super().getattr(obj, attribute))

    def getitem(self, obj: Any, argument: Any) -> Any:
        return _veiled(super().getitem(obj, argument))


class _Macros:
    """`say.moves(...)` in any template calls the macro of that name. A file is compiled when first needed."""

    def __getattr__(self, name: str) -> Callable[..., str]:
        if name not in _homes():
            raise AttributeError(name)
        return _macro(name)


class _Setting:
    """What the templates may know of the problem at hand."""

    @property
    def full(self) -> bool:
        return _phrasebook.get().full

    @property
    def plain(self) -> bool:
        return isinstance(_phrasebook.get().problem, Dcop)

    @property
    def calendar(self) -> Calendar | None:
        timeline = None if self.plain else _phrasebook.get().timeline
        return timeline if isinstance(timeline, Calendar) else None

    @property
    def cost(self) -> str:
        problem = _phrasebook.get().problem
        return "score" if isinstance(problem, Dcop) and problem.maximise else "cost"


@cache
def _homes() -> dict[str, str]:
    files = (file for pattern in _TEMPLATES for file in _PACKAGE.glob(pattern))
    macros = ((file, name) for file in files for name in re.findall(r"{% macro (\w+)", file.read_text("utf-8")))
    return {name: file.relative_to(_PACKAGE).as_posix() for file, name in macros}


def _macro_for(thing: object, form: str = "") -> Callable[..., str]:
    """The macro `<Class>` or `<Class>_<form>`, of the thing's class or of the nearest base class that has one."""
    names = [f"{kind.__name__}_{form}" if form else kind.__name__ for kind in type(thing).__mro__]
    return _macro(next((name for name in names if name in _homes()), names[0]))


@cache
def _macro(name: str) -> Callable[..., str]:
    macro = getattr(_environment().get_template(_homes()[name]).module, name)
    return lambda *args, **options: _GAP.sub(_closed_up, macro(*args, **options)).strip(" ")


def _closed_up(gap: re.Match[str]) -> str:
    """Line breaks are one space, and what says nothing leaves at most one. Neither leaves any before a stop."""
    return "" if not gap[0].strip(_NOTHING) or _STOP.match(gap.string, gap.end()) else " "


@cache
def _environment() -> Environment:
    environment = _VeiledEnvironment(
        loader=FileSystemLoader(_PACKAGE),
        undefined=StrictUndefined,
        autoescape=False,
        optimized=False,
        finalize=lambda said: str(said) or _NOTHING,
    )
    with suppress(OSError, RuntimeError):  # there is no safe temporary folder
        environment.bytecode_cache = SealedBytecode()
    environment.globals |= {"say": _Macros(), "here": _Setting(), "infinity": INFINITY}
    environment.globals |= {"line": _LINE, "item": f"{_LINE}- "}
    environment.filters |= {name: _filter(name) for name, member in vars(Phrasebook).items() if callable(member)}
    environment.filters |= {"told": _told, "told_as": _told_as, "each": _each, "columns": _columns}
    environment.tests["a"] = lambda thing, *names: type(thing).__name__ in names
    environment.tests["holding"] = lambda things, thing: thing in things
    environment.tests["unnamed"] = lambda shift: isinstance(shift.party, Anonymous)
    return environment


def _filter(name: str) -> Callable[..., Any]:
    return lambda *args, **options: getattr(_phrasebook.get(), name)(*args, **options)


def _told(thing: object, *args: object, **options: object) -> str:
    thing = _veiled(thing)
    return _macro_for(thing)(thing, *args, **options)


def _told_as(thing: object, form: str, *args: object) -> str:
    thing = _veiled(thing)
    return _macro_for(thing, form)(thing, *args)


def _each(things: Sequence[object], macro: str, *args: object) -> list[str]:
    return [_macro(macro)(_veiled(thing), *args) for thing in things]


def _columns(rows: Sequence[Sequence[object]]) -> str:
    cells = [[_spoken(str(cell)) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return "".join(_LINE + "  ".join(map(str.ljust, row, widths)) for row in cells)
