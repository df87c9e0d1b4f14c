"""Find words that are to be kept as they were typed: the name of a new meeting, room or person, and a file's."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from assistant.language.tagging.lexicon import STRAY, lexicon
from assistant.language.tagging.names import NameIndex
from assistant.language.tagging.tokens import Token, tags_in
from assistant.language.tagging.words import Word
from assistant.times import is_temporal

_PATH = re.compile(r"""(?<![^\s"'])[^\s"']*\w\.(?:ya?ml|json|ics|csv|html|md|txt|xlsx|pdf)\b""", re.IGNORECASE)
_QUOTED = re.compile(r"""(?<!\S)(["'])((?!(?i:i|is|can|do)\b)[^\s,](?:[^,?]){0,60}?)\1(?!\w)""")
_NEWCOMER = re.compile(
    r"(?i:\b(?:(?:(?:an?|our|the|my) )?(?:new|extra|late)|another|one more|a (?:third|fourth|fifth|sixth)) "
    r"(?:candidate|applicant|student|parent|family|intern|graduate|trainee|hire|starter|joiner|colleague|examiner|interviewer|teacher"
    r"|(?:team )?member)(?:[,:]| -| called| named)?) \(?([A-Z][a-z]+\.?(?: [A-Z][a-z]+)?)\b\)?"
)
_MAKING = tags_in("ADD BOOK NEW NEED SCHEDULE OTHER PUT WANT")
_AFTER_A_TITLE = tags_in("with for between on at in that which lasting , . ? ! ; ( please")


def titles(words: Sequence[Word], text: str, names: NameIndex) -> Iterator[tuple[int, tuple[int, Token]]]:
    """Where each begins among the words, with how many it takes and its token."""
    spans = [("PATH", *found.span()) for found in _PATH.finditer(text)]
    making = next((word.start for word in words if _MAKING.intersection(lexicon().tags(word.text))), len(text))
    quoted = [("TITLE", *found.span(2)) for found in _QUOTED.finditer(text, making)]
    for tag, start, end in spans or quoted or _called([word for word in words if word.start > making]):
        inside = [n for n, word in enumerate(words) if start <= word.start < end]
        known = names.matches([words[n] for n in inside]) if inside else []
        if inside and not (quoted and known and known[0].whole and known[0].length == len(inside)):
            yield inside[0], (len(inside), Token(tag, text[start:end], start, end, (text[start:end],)))
    for found in _NEWCOMER.finditer(text):
        inside = [n for n, word in enumerate(words) if found.start() <= word.start < found.end()]
        name = [words[n] for n in inside if found.start(1) <= words[n].start < found.end(1)]
        if not names.matches(name) and lexicon().tags(name[-1].text) == (STRAY,) and not is_temporal(name[0].text):
            yield inside[0], (len(inside), replace(Token.over(name, "PERSON"), unknown=True, partial=True))


def _called(words: Sequence[Word]) -> Iterator[tuple[str, int, int]]:
    for n, word in enumerate(words[1:-1], 1):
        if lexicon().tags(word.text) == ("CALLED",) or [each.text for each in words[n - 1 : n + 1]] == ["call", "it"]:
            rest = words[n + 1 :]
            length = next((k for k, each in enumerate(rest) if k and each.text in _AFTER_A_TITLE), len(rest))
            if rest[0].text not in _AFTER_A_TITLE:
                yield "TITLE", rest[0].start, rest[length - 1].end
            return
