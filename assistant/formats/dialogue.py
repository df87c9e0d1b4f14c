"""Scripted dialogues: a header that names a scenario, then questions (after ">") and their answers in turn."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from assistant.errors import BadFile, Remark
from assistant.formats.text import read_text

FORMAT = 1
SETTINGS = ("format", "scenario", "method", "as", "k-opt", "solution", "fresh", "today", "partial", "route")


class Turn(NamedTuple):
    question: str
    answer: str


@dataclass(frozen=True)
class Dialogue:
    settings: Mapping[str, str]
    turns: Sequence[Turn]

    def __str__(self) -> str:
        header = [f"{key}: {value}" for key, value in self.settings.items()]
        return "\n".join([*header, *(line for turn in self.turns for line in _lines(turn)), ""])


def _lines(turn: Turn) -> Iterator[str]:
    yield from ("", f"> {' '.join(turn.question.split())}")
    yield from (f"\\{line}" if line.startswith((">", "#", "\\")) else line for line in turn.answer.split("\n"))


def read_dialogue(path: Path) -> Dialogue:
    settings: dict[str, str] = {}
    turns: list[tuple[str, list[str]]] = []
    mistakes = []
    for number, line in enumerate(map(str.strip, read_text(path).split("\n")), 1):
        key, colon, value = (part.strip() for part in line.partition(":"))
        if not line or line.startswith("#"):
            continue
        if line.startswith(">"):
            turns.append((line[1:].strip(), []))
        elif turns:
            turns[-1][1].append(line.removeprefix("\\"))
        elif colon and key.lower() in SETTINGS:
            settings[key.lower()] = value
        else:
            mistakes.append(Remark(path, number, f'expected "> a question" or one of: {", ".join(SETTINGS)}'))
    if "scenario" not in settings:
        mistakes.append(Remark(path, 1, 'a dialogue starts by naming its scenario, as in "scenario: week.yaml"'))
    if settings.get("format", str(FORMAT)) != str(FORMAT):
        mistakes.append(Remark(path, None, f"this release reads dialogues of format {FORMAT} only"))
    if mistakes:
        raise BadFile(mistakes)
    return Dialogue(settings, [Turn(question, "\n".join(answer)) for question, answer in turns])
