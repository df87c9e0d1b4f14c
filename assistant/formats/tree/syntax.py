"""A YAML parser's complaint, in words that say how to mend the file."""

import re
from pathlib import Path

import yaml

from assistant.errors import Remark
from assistant.formats.tree.building import TOO_DEEP

_NUMBERED = re.compile(r"""(?:[^#"]*[\[{,:])?[ -]*+([^#"\[{,:]*\w #\d+) ?[]:,}]""")
_NOT_YAML = re.compile(r"(?m)^[ \t]*+(?:(```)|/[/*])")


def syntax_mistake(error: yaml.YAMLError, text: str, path: Path) -> Remark:
    if not isinstance(error, yaml.MarkedYAMLError) or error.problem_mark is None:
        found = yaml.reader.Reader.NON_PRINTABLE.search(text)
        line = text.count("\n", 0, found.start()) + 1 if found else None
        return Remark(path, line, f"remove the control character {found[0]!r}" if found else "this is not YAML")
    lines = text.removesuffix("\n").split("\n")
    line = min(error.problem_mark.line + 1, len(lines))
    began = min(error.context_mark.line + 1, line) if error.context_mark else line
    said = f"{error.context}: {error.problem}"
    if "nesting" in said:  # libyaml reads ahead, and may meet its own limit first
        return Remark(path, line, TOO_DEEP)
    if stray := _NOT_YAML.search("\n".join(lines[:line])):
        advice = "remove this line, which is Markdown" if stray[1] else "a comment starts with #, and JSON has none"
        return Remark(path, text.count("\n", 0, stray.start()) + 1, advice)
    if re.match(r" *\t", lines[line - 1]) and "flow" not in said:
        return Remark(path, line, "this line is indented with a tab, and others with spaces; use spaces throughout")
    for number in range(began, line + 1):
        if numbered := _NUMBERED.match(lines[number - 1]):
            return Remark(path, number, f'a # starts a comment; put the name in quotes, as in "{numbered[1]}"')
    if "quoted scalar" in said:
        return Remark(
            path, began, f"the quoted text that starts here is not closed, or is miswritten ({error.problem})"
        )
    if "flow" in said:
        bracket = "the bracket opened here" if began == line else f"the bracket opened on line {began}"
        return Remark(path, line, f"{bracket} is not closed, or a comma is missing inside it")
    if "simple key" in said:
        return Remark(path, began, "this line needs a colon and a space after its key")
    if "mapping values" in said:
        hint = "check the indentation and the colon of the line before, and put text that holds ': ' in quotes"
        return Remark(path, line, f"a colon is not expected here; {hint}")
    if "block" in said:
        return Remark(path, line, "this does not fit the lines above it; check its indentation, brackets and quotes")
    return Remark(path, line, f"this is not valid YAML ({error.problem}); if it is text, put it in quotes")
