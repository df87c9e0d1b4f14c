"""Cut an .ics file into its components, each with its line. Descriptions and attachments stop here."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path, PurePosixPath

from assistant.errors import BadFile, Remark
from assistant.formats.archives import is_archive, unpack
from assistant.formats.text import decode_leniently, read_bytes

TIMING = {"DTSTART", "DTEND", "DURATION", "RRULE", "EXRULE", "RDATE", "EXDATE", "RECURRENCE-ID"}
_SAID = {"UID", "SEQUENCE", "SUMMARY", "LOCATION", "ORGANIZER", "ATTENDEE", "STATUS", "TRANSP", "CLASS"}
_KEPT = {
    "VCALENDAR": {"METHOD", "X-WR-TIMEZONE", "X-WR-CALNAME", "X-OWNER"},
    "VEVENT": TIMING | _SAID | {"X-MICROSOFT-CDO-BUSYSTATUS"},
    "VFREEBUSY": {"FREEBUSY"},
    "VTIMEZONE": {"TZID", "DTSTART", "RRULE", "RDATE", "TZOFFSETFROM", "TZOFFSETTO", "BEGIN", "END"},
}
_COMPONENT = re.compile(r"V[A-Z]+|STANDARD|DAYLIGHT|AVAILABLE|PARTICIPANT|X-[\w-]+")
_NAME = re.compile(r"(?:[\w-]+(?= *[:;]))?")
_HEAD = re.compile(r'(?:"[^"]*+"|[^:])*+')
_PARAMETER = re.compile(r';\s*([\w-]+)=((?:"[^"]*+"|[^;])*+)')
_FOLD_INSIDE_A_LETTER = re.compile(rb"(?<=[\x80-\xff])(\r?\n[ \t])([\x80-\xbf]+)")


@dataclass(frozen=True)
class Property:
    line: int
    name: str
    text: str  # the whole line, unfolded

    @cached_property
    def _head(self) -> str:
        """All before the value. Some programs leave the colon in a zone such as GMT+01:00 unquoted."""
        head = _HEAD.findall(self.text)[0]
        return self.text.rpartition(":")[0] if self.name in TIMING and re.search(r"[+-]\d\d?$", head) else str(head)

    @property
    def value(self) -> str:
        return self.text[len(self._head) + 1 :].strip()

    @property
    def words(self) -> str:
        """The value as text, without its escapes."""
        return _unescaped(self.value)

    @cached_property
    def params(self) -> dict[str, str]:
        return {name.upper(): _unescaped(value.strip().strip('"')) for name, value in _PARAMETER.findall(self._head)}


@dataclass(frozen=True)
class Block:
    kind: str
    line: int
    properties: list[Property] = field(default_factory=list)

    def find(self, name: str) -> Property | None:
        return next((found for found in self.properties if found.name == name), None)

    def every(self, name: str) -> list[Property]:
        """Without those left empty, which some feeds write for whatever does not apply."""
        return [found for found in self.properties if found.name == name and found.value]

    def says(self, name: str) -> str:
        return found.words if (found := self.find(name)) else ""

    def as_text(self) -> str:
        return "\n".join([f"BEGIN:{self.kind}", *(each.text for each in self.properties), f"END:{self.kind}"])


def read_calendars(path: Path) -> dict[Path, list[Block]]:
    """The calendars, events, zones and free/busy lists of an .ics file, or of each one in a .zip, by its path."""
    if not is_archive(data := read_bytes(path)):
        return {path: _blocks(data, path)}
    members = ((PurePosixPath(name.lstrip("/")), content) for name, content in unpack(data, path).items())
    found = {
        path / name: _blocks(content, path / name)
        for name, content in members
        if name.suffix.lower() in (".ics", ".ical") and not name.name.startswith("._")
    }
    if not found:
        raise BadFile([Remark(path, None, "this archive holds no .ics file")])
    return found


def _blocks(data: bytes, path: Path) -> list[Block]:
    blocks: list[Block] = []
    nested: list[Block] = []
    for found in _properties(decode_leniently(_FOLD_INSIDE_A_LETTER.sub(rb"\2\1", data))):
        kind = found.value.upper() if found.name in ("BEGIN", "END") else None
        if kind is not None and not _COMPONENT.fullmatch(kind):
            continue  # a line of a description that was not folded
        if kind and found.name == "BEGIN":
            if kind in _KEPT:  # these hold none of each other, so an END that is missing loses nothing
                nested = [block for block in nested[:1] if block.kind == "VCALENDAR" != kind]
            nested.append(Block(kind, found.line))
            blocks += nested[-1:] if kind in _KEPT else []
        if nested:
            _keep(found, nested)
        if found.name == "END":
            while nested and nested[-1].kind != kind:
                nested.pop()
        if not nested and (found.name in TIMING or found.name == "END"):
            raise BadFile([Remark(path, found.line, f"this {found.name} has no BEGIN line above it")])
        if found.name == "END":
            nested.pop()
    if nested:
        raise BadFile([Remark(path, nested[-1].line, "this BEGIN has no END; the file may be cut short")])
    if not blocks:
        raise BadFile([Remark(path, None, "this is not an iCalendar file: it has no BEGIN:VCALENDAR line")])
    return blocks


def _keep(found: Property, nested: list[Block]) -> None:
    """A time zone keeps the components inside it. An event does not: an alarm has a DURATION of its own."""
    if len(nested) > 1 and nested[-2].kind == "VTIMEZONE":
        if found.name in _KEPT["VTIMEZONE"]:
            nested[-2].properties.append(found)
    elif found.name in _KEPT.get(nested[-1].kind, ()) and found.name not in ("BEGIN", "END"):
        nested[-1].properties.append(found)


def _properties(text: str) -> Iterator[Property]:
    line = 1
    for folded in re.split(r"\n(?![ \t\n])", text):
        whole = re.sub(r"\n+[ \t]?", "", folded).strip().lstrip("\ufeff")
        name = _NAME.match(whole)
        yield Property(line, name[0].upper() if name else "", whole)
        line += folded.count("\n") + 1


def _unescaped(text: str) -> str:
    return re.sub(r"\\([\\;,:nN])", lambda escape: " " if escape[1] in "nN" else escape[1], text)
