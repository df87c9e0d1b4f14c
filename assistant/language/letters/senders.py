"""Tell whom a name in a header or a signature stands for."""

import re

from assistant.language.tagging.names import NameIndex
from assistant.language.tagging.typos import is_english
from assistant.language.tagging.words import POSSESSIVE, split
from assistant.scheduling.namesakes import TITLES

NAME = r"@?(?P<name>[^\W\d][\w.'-]*(?: [^\W\d][\w.'-]*){0,2}?)(?: ?<[^>]*>| \((?:via )?[^\d)]*\))?"
FIRST_PERSON = r"\b(?:i|im|ive|me|my|mine|we|us|our|ours)\b"
FULL_STOP = r"(?<!\bdr)(?<!\bprof)(?<!\bm[rs])(?<!\bmrs)(?<!\b[^\W\d])\."


def pattern(text: str) -> re.Pattern[str]:
    return re.compile(text, re.IGNORECASE)


def people_called(text: str, names: NameIndex) -> tuple[str, ...]:
    """The name may have a title, an initial or another name that the scenario leaves out."""
    words = split(text, names.words)
    while len(words) > 1 and (words[0].text in {*TITLES, "the", "and", "."} or len(words[0].typed) == 1):
        if any(match.whole for match in names.matches(words)):
            break
        words = words[1:]
    written_as_a_name = text[words[0].start :].istitle() if words else False
    for start in range(min(len(words), 1 + written_as_a_name)):
        for match in names.matches(words[start:]):
            rest = [word.text for word in words[start + match.length :]]
            if (
                match.tag == "PERSON"
                and not match.every
                and (not rest or (written_as_a_name and POSSESSIVE not in rest))
            ):
                return match.names
    return people_called(text[:-1], names) if len(words) == 1 and text.endswith("s") else ()


def people_in(text: str, names: NameIndex) -> list[tuple[str, ...]]:
    """Each person who is named, other than as the owner of someone: "Bob's assistant"."""
    words = split(text, names.words)
    found = (match for start in range(len(words)) for match in names.matches(words[start:])[:1])
    return list(dict.fromkeys(match.names for match in found if match.tag == "PERSON" and not match.every))


def is_a_stranger(text: str, names: NameIndex) -> bool:
    """Whether it is somebody's name, and nobody's in the scenario. "Update" and "Reminder" are not."""
    words = split(text, names.words)
    titled = any(word.text in TITLES for word in words[:-1])
    unheard_of = any(word.text.isalpha() and not is_english(word.text) for word in words)
    return bool(words) and not names.matches(words) and (titled or unheard_of)
