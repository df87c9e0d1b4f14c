"""Text to a tree, for YAML and for JSON."""

import gc
import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import yaml

from assistant.errors import BadFile, Remark
from assistant.formats.tree.building import TreeBuilder
from assistant.formats.tree.nodes import Node, ScalarNode
from assistant.formats.tree.syntax import syntax_mistake

_JSON_TOKEN = re.compile(r'"[^"\\]*+(?:\\.[^"\\]*+)*+"|[\[\]{}\n]|[^\s,:\[\]{}]+')
_CURLY_QUOTED = re.compile("[“„”]([^“„”]*)[”“]|‘([^‘]*)’")


def parse(text: str, path: Path, mistakes: list[Remark] | None = None) -> Node:
    """The root, which is a null scalar for an empty file.

    Raises BadFile. Given a list of `mistakes`, duplicate keys go there instead, to be reported with later finds.
    """
    builder, text = TreeBuilder(path), _plain_spaces(text)
    try:
        with _collector_paused():
            (_build_json if is_json(text) else _build_yaml)(text, builder)
    except yaml.YAMLError as error:
        raise BadFile([*builder.duplicates, syntax_mistake(error, text, path)]) from None
    root = builder.root()
    if mistakes is not None:
        mistakes += builder.duplicates
    elif builder.duplicates:
        raise BadFile(builder.duplicates)
    return root


def is_json(text: str) -> bool:
    if not re.match(r"\s*[{\[]", text):
        return False
    try:
        json.loads(_plain_spaces(text), parse_int=str)
    except (ValueError, RecursionError):
        return False
    return True


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A growing tree holds no garbage, and searching it for some takes as long as parsing."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def _plain_spaces(text: str) -> str:
    """Spaces, one for one, in place of a web page's no-break spaces, and of tabs whose width cannot matter."""
    text = text.replace("\N{NO-BREAK SPACE}", " ")
    if "\t" not in text:
        return text
    mixed = re.search(r"(?m)^\t*+ [ \t]*+[^#\n]", text)
    indents = r"(?m)^[ \t]++(?=#|$)" if mixed else r"(?m)^[ \t]++"
    return re.sub(indents, lambda indent: " " * len(indent[0]), text)


def _build_json(text: str, builder: TreeBuilder) -> None:
    """A YAML parser refuses some valid JSON: tabs, surrogate pairs, long keys."""
    line = 1
    for found in _JSON_TOKEN.finditer(text):
        token = found[0]
        if token == "\n":
            line += 1
        elif token[0] == '"':
            value = json.loads(token).encode("utf-8", "replace").decode() if "\\" in token else token[1:-1]
            builder.scalar(ScalarNode(line, found.start(), found.end(), value, quoted=True))
        elif token in "[{":
            builder.open(line, found.start(), is_list=token == "[", flow=True)
        elif token in "]}":
            builder.close(found.end())
        else:
            builder.scalar(ScalarNode(line, found.start(), found.end(), token))


def _build_yaml(text: str, builder: TreeBuilder) -> None:
    # Events, not a composed document: the C composer recurses, and crashes on deep nesting.
    event: Any
    for event in yaml.parse(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader)):
        line, start, end = event.start_mark.line + 1, event.start_mark.index, event.end_mark.index
        if (tag := getattr(event, "tag", None)) and not re.fullmatch(r"tag:yaml\.org,2002:[a-z]+", tag):
            builder.refuse(line, f"the YAML tag {tag} is not understood; if it is text, put it in quotes")
        if isinstance(event, yaml.ScalarEvent):
            value, quoted = (event.value, True) if event.style else _unquoted(event.value, line, builder)
            cut = not quoted and text.startswith(" #", end) and text[end + 2 : end + 3].isdigit()
            builder.scalar(ScalarNode(line, start, end, value, quoted, _is_wrapped(event), cut), event.anchor)
        elif isinstance(event, yaml.CollectionStartEvent):
            is_list = isinstance(event, yaml.SequenceStartEvent)
            builder.open(line, start, is_list=is_list, flow=bool(event.flow_style), anchor=event.anchor)
        elif isinstance(event, yaml.CollectionEndEvent):
            builder.close(end)
        elif isinstance(event, yaml.AliasEvent):
            builder.alias(event.anchor or "", line, start, end)


def _is_wrapped(scalar: Any) -> bool:
    return bool(scalar.end_mark.line > scalar.start_mark.line)


def _unquoted(text: str, line: int, builder: TreeBuilder) -> tuple[str, bool]:
    """The text without the curly quotes that a word processor made of straight ones, and whether it had any."""
    if text.isascii():
        return text, False
    if curly := _CURLY_QUOTED.fullmatch(text):
        return curly[1] or curly[2] or "", True
    if re.fullmatch("[“„][^“”]*", text):
        builder.refuse(line, 'curly quotes cannot hold a comma, a colon or a #; use straight ones (")')
    return text, False
