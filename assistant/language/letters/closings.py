"""What comes after a message's own words: a farewell, a signature, small print, and the message that it answers."""

import re
from collections.abc import Sequence

from assistant.language.letters.senders import FIRST_PERSON, FULL_STOP, is_a_stranger, pattern, people_called
from assistant.language.tagging.names import NameIndex, is_ordinary

_CLOSING = (
    r"(?:(?:many )?thanks(?: so much| again)?|thank you|thx|cheers|merci|danke|gracias|warmly"
    r"|(?:all the )?best(?: wishes| regards)?"
    r"|(?:kind |warm |best )?regards|(?:yours )?(?:sincerely|faithfully)|yours|bye|see you(?: then| soon)?|talk soon)"
)
FAREWELL = pattern(rf"(?<=[.!?\n]) ?{_CLOSING}[,!.]?$")
_SIGNATURE = pattern(
    rf"(?P<closing>{_CLOSING}[,!.]?\s+)?(?P<dash>[-~]+ ?|\()?"
    r"(?P<name>(?:(?:dr|prof|m[rs]|mrs|\w)\. ?)*[^\W\d][\w'-]*(?: (?:& |\w\. )?[^\W\d][\w'-]*){0,3}?)"
    r"\)?(?: x+| ?\([^)]*\)| \| .*)?[.!]?"
    r"(?:\n[^\n\d?.!]{1,40}){0,2}"
)
_BREAK = pattern(rf'\n|(?:{FULL_STOP}|[!?])"? |,? (?={_CLOSING}\b)| (?=[-~(])|(?<=[^\x00-\u2fff]) ')
_SMALL_PRINT = pattern(
    r"(?:(?<=[.!?\n]) ?|^)(?:sent from my|get outlook for|this (?:e-?mail|message)(?: and any|.{0,30} confid).*"
    r"|please (?:consider the environment|do not reply)|\d+ repl(?:y|ies)\b"
    r"|thanks? (?:you )?for your (?:e-?mail|message)"
    r"|(?:for|if) [^.\n]{3,40}? (?:please )?(?:contact|ping|e-?mail|reach out to) |reply \w+ to )[^.\n]*\.?"
    r"|,? (?:with (?:no|limited|little) access|and will (?:respond|reply))[^.\n]*?"
    r"(?=[.\n]|$| and will (?:be back|return))"
)
_ATTRIBUTION = pattern(r"on .{6,60} wrote:|-+ ?original message ?-+")


def less_small_print(text: str) -> str:
    return _SMALL_PRINT.sub("", text).strip() or text


def less_history(lines: Sequence[str]) -> list[str]:
    """The lines that are not quoted from an earlier message."""
    own = [line for line in lines if not line.startswith(">")]
    return own[: next((n for n, line in enumerate(own) if n and _ATTRIBUTION.fullmatch(line)), len(own))]


def before_the_signature(body: str, names: NameIndex, *, expected: bool) -> tuple[str, str]:
    """Who signed, and the rest. `expected` is whether it has begun as a message does."""
    for gap in _BREAK.finditer(body, max(len(body) - 160, 1)):
        rest, found = body[: gap.end()].strip(" \n,"), _SIGNATURE.fullmatch(body, gap.end())
        if found and _is_a_signature(found, rest, names, expected=expected):
            return found["name"], rest
    return "", body


def _is_a_signature(found: re.Match[str], rest: str, names: NameIndex, *, expected: bool) -> bool:
    """A name may as well answer the question before it, or end the sentence. A stranger's needs more to show for it."""
    name, personal = found["name"], bool(re.search(FIRST_PERSON, rest, re.IGNORECASE))
    own_line = found.string[found.start() - 1] == "\n"
    ended = own_line or not found["dash"] or rest[-1] in '.!?"'
    if people_called(name, names):
        answers = rest.endswith("?") and not (own_line or found["closing"] or found["dash"] or "," in rest)
        return personal or bool(expected and found["dash"]) or (ended and not answers) or " " in name
    if re.fullmatch("(?!OK|AM|PM)[A-Z][A-Z]?", name):
        return personal or expected
    if not (name.istitle() and ended) or any(map(is_ordinary, name.lower().split())) or FAREWELL.search(f".{name}"):
        return False
    no_sentence = found[0][-1] not in ".!"
    return bool(found["closing"]) or (no_sentence and (expected or (personal and is_a_stranger(name, names))))
