"""Take the header, the greeting and the signature off a pasted message, and learn from them who wrote it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise

from assistant.language.tagging.names import NameIndex
from assistant.language.tagging.words import split, tidy

_CLOCK = r"\d\d?[:.]\d\d(?::\d\d)?(?: ?[ap]\.?m\.?)?"
_DAY = r"today|yesterday|(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*"
_DATE = rf"(?:{_DAY}|\d+[-/.]\d+(?:[-/.]\d+)?|\d\d? [a-z]{{3,9}}|[a-z]{{3,9}} \d\d?|\d{{4}})"
_STAMP = rf"(?:\[[^\]]*\d[^\]]*\]|\([^)]*{_CLOCK}[^)]*\)|(?:{_DATE},? (?:at )?){{0,3}}{_CLOCK})"
_NAME = r"@?(?P<name>[^\W\d][\w.'-]*(?: [^\W\d][\w.'-]*){0,2}?)(?: ?<[^>]*>| \((?:via )?[^\d)]*\))?"
_MEDIUM = r"(?:e-?mail|message|msg|note|text|slack|teams|whatsapp|dm|sms|chat|voicemail|reply)"
_VERB = r"wrote|writes|says|said|texted|e-?mailed|messaged|replied|asks|asked|sent|pinged"
_WROTE = rf"(?:just )?(?:{_VERB})(?: (?:me|us|this|back|in))*"
_WHERE = rf"(?: (?:on|in|via|by) (?:the )?{_MEDIUM}| this morning| earlier| just now)*"
_FIELDS = r"(?:sent|date|to|cc|subject):"
_RECEIVED = (
    r"(?:(?:fyi|fwd?),? )?(?:(?:i )?(?:just )?(?:got|had|received) )?"
    rf"(?:this |an? )?(?:{_MEDIUM} )*(?:just )?(?:in |came in )?"
)
_LONGEST = 4000  # characters
_CLOSING = (
    r"(?:(?:many )?thanks|thank you|thx|cheers|(?:all the )?best(?: wishes| regards)?"
    r"|(?:kind |warm )?regards|sincerely|yours|bye|see you(?: then| soon)?|talk soon)"
)


def _compiled(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.IGNORECASE)


@cache
def _headers() -> list[re.Pattern[str]]:
    """The plainest, "Bob: ...", comes last."""
    patterns = (
        rf"{_RECEIVED}from:? {_NAME}{_WHERE}(?:,? {_STAMP})?(?: ?[:,]| -+|\n|(?= \")|(?= {_FIELDS}))",
        rf"on .{{6,40}}?\d,? (?:[ap]m,? )?{_NAME} wrote:",
        rf"(?:{_MEDIUM}:? )?{_STAMP}[ ,:-]*{_NAME} ?(?::| -|\n)",
        rf"(?:{_MEDIUM}:? )?{_NAME}[ ,-]*{_STAMP}(?: ?:(?!\d)| -|\n|(?<=[\])])|(?<=[ap]m) (?=(?-i:[A-Z])|hi\b|hey\b))",
        rf"{_NAME} {_WROTE}{_WHERE}(?: ?[:-]|,?(?= \"))",
        rf"(?:{_MEDIUM}:? )?{_NAME}{_WHERE}(?: ?:|(?: -)?(?= \"))",
    )
    return list(map(_compiled, patterns))


_FORWARDED = _compiled(r"(?:[\s>-]|(?:fwd?|re|fyi):|(?:begin )?(?:forwarded|original) message:?|pasting[^:]{0,30}:)*")
_FIELD = _compiled(rf"{_FIELDS}.*?(?:\n|(?= {_FIELDS})|(?= (?:hi|hello|hey|dear)\b)|(?= [-|/] ))")
_GREETING = _compiled(rf"(?:hi|hello|hey|hiya|dear|(?:good )?(?:morning|afternoon))\b(?: {_NAME})?(?: ?[,!.]| -|\n)")
_VOCATIVE = _compiled(rf"{_NAME}, (?=i\b|can\b|could\b|sorry\b)")
_FULL_STOP = r"(?<!\bdr)(?<!\bprof)(?<!\bm[rs])\."
_INTRODUCTION = _compiled(
    r"(?:(?:hi|hello|hey|sorry|oh|actually),? )*(?:(?:this is|it'?s|i'?m|i am) (?:actually )?|(?=[^,.!]{1,40} here\b))"
    rf"{_NAME}(?: here)?(?:,? not [\w. ]{{1,30}}?)?(?: ?[,!:]|{_FULL_STOP}| -|\n)"
)
_SIGNATURE = _compiled(
    rf"(?:(?<=[.!?\n,]) ?{_CLOSING}[,!.]?\s+-?|(?<=[.!?\n]) ?[-~]+ ?|\n"
    rf"|(?<=[.!?])(?<!\bdr\.)(?<!\bm[rs]\.)(?<!\bmrs\.)(?<!\bprof\.) ){_NAME}(?: x+)?[.!]?$"
)
_BEFORE_A_HEADER = _compiled(rf"(?:{_FULL_STOP}|[!?;]| [/|]) (?=[^.!?]{{1,40}}:)| (?=\[\d)")
_FAREWELL = _compiled(rf"(?<=[.!?\n]) ?(?:{_CLOSING}[,!.]?|sent from my \w+)$")


@dataclass(frozen=True)
class Voice:
    """Up to `end`, "I" is whoever signed: one of `senders`. With nobody signed, it is not one who is `greeted`."""

    end: int
    signed: str = ""
    senders: tuple[str, ...] = ()
    greeted: tuple[str, ...] = ()


@dataclass(frozen=True)
class Letter:
    """`text` is what was typed, less any envelopes. `about` are the meetings that a subject line names."""

    typed: str
    text: str
    voices: tuple[Voice, ...] = ()
    about: tuple[str, ...] = ()
    is_message: bool = False  # it had a header, a greeting or a signature

    @property
    def signed(self) -> bool:
        return any(voice.signed for voice in self.voices)

    def voice_at(self, position: int) -> Voice | None:
        return next((voice for voice in self.voices if position < voice.end), None)


def opened(typed: str, names: NameIndex) -> Letter:
    """A chat log is several messages, each begun by a header. Pasting may have run them into one line."""
    lines = [line for line in (tidy(line).lstrip("> ") for line in typed.splitlines()) if line]
    whole = "\n".join(lines)
    if len(whole) > _LONGEST:
        return Letter(whole, _running(whole))
    starts = []
    if _headed(whole, names)[0]:
        lines = [piece for line in lines for piece in _unjoined(line, names)]
        starts = [n for n, line in enumerate(lines) if n and _people(_headed(f"{line}\n", names)[0], names)]
    letters = [_message("\n".join(lines[start:end]), names) for start, end in pairwise([0, *starts, len(lines)])]
    text, voices = "", list[Voice]()
    for letter in letters:
        text += ". " * bool(text)
        voices += [replace(voice, end=len(text) + voice.end) for voice in letter.voices]
        text += letter.text
    return Letter(whole, text, tuple(voices), letters[0].about, letters[0].is_message)


def _unjoined(line: str, names: NameIndex) -> list[str]:
    cuts = [
        gap.end() for gap in _BEFORE_A_HEADER.finditer(line) if _people(_headed(line[gap.end() :], names)[0], names)
    ]
    return [line[start:end].rstrip(" /|") for start, end in pairwise([0, *cuts, len(line)])]


def _message(whole: str, names: NameIndex) -> Letter:
    text = whole[found.end() :] if (found := _FORWARDED.match(whole)) and ":" in whole else whole
    signed, text = _headed(text, names)
    text, about = text.lstrip(" \n"), list[str]()
    while field := _FIELD.match(text):
        about += _meetings_in(field[0], names) if field[0].lower().startswith("subject") else []
        text = text[field.end() :].lstrip(" \n-|/")
    quoted = re.fullmatch(r'"(.+)"(.*)', text, re.DOTALL)
    body, comment = (quoted[1], quoted[2]) if quoted else (text, "")
    if not signed and _people(by := comment.strip(" -~.,"), names):
        signed, comment = by, ""
    greeted = _people(greeting["name"], names) if (greeting := _GREETING.match(body)) and greeting["name"] else ()
    introduced, body = _past_the_greeting(body, names)
    signature, body = _before_the_signature(body, names)
    wrapped, signed = not quoted and body != whole and not body.startswith("/"), signed or introduced or signature
    if signed and (addressed := _VOCATIVE.match(body)) and _people(addressed["name"], names):
        body = body[addressed.end() :]
    body, comment = _running(_FAREWELL.sub("", body) if wrapped else body), _running(comment).lstrip(".,- ")
    if not body:
        return Letter(whole, _running(whole))
    voices = (Voice(len(body), signed, _people(signed, names), greeted),) if signed or greeted else ()
    return Letter(whole, f"{body}. {comment}" if comment else body, voices, tuple(about), wrapped or bool(signed))


def _meetings_in(subject: str, names: NameIndex) -> Sequence[str]:
    words = split(subject, names.words)
    found = (match for start in range(len(words)) for match in names.matches(words[start:]))
    return next((match.names for match in found if match.tag == "MEETING" and len(match.names) == 1), ())


def _past_the_greeting(body: str, names: NameIndex) -> tuple[str, str]:
    """The name of whoever introduces themselves, and the rest."""
    greeting = _GREETING.match(body)
    if (
        greeting
        and (rest := body[greeting.end() :].strip())
        and (not greeting["name"] or _is_name(greeting["name"], names))
    ):
        body = rest
    intro = _INTRODUCTION.match(body)
    if intro and (rest := body[intro.end() :].strip()) and _people(intro["name"], names):
        return intro["name"], rest
    return "", body


def _before_the_signature(body: str, names: NameIndex) -> tuple[str, str]:
    """A stranger's name is believed only on a line of its own, after a closing."""
    if found := _SIGNATURE.search(body):
        closed = found["name"].istitle() and re.search(
            rf"\n{_CLOSING}\W*\n", found.string[found.start() - 1 :], re.IGNORECASE
        )
        answers = (
            found[0].strip() == found["name"]
            and body[: found.start()].endswith("?")
            and "," not in body
            and not re.search(r"\bi\b", body, re.IGNORECASE)
        )
        if closed or (_people(found["name"], names) and not answers):
            return found["name"], body[: found.start()].strip()
    return "", body


def _headed(text: str, names: NameIndex) -> tuple[str, str]:
    """The sender's name and what follows the header. A stranger's name is believed only in a header with more to it."""
    for header in _headers() if re.search(r'[:"\n]|from ', text, re.IGNORECASE) else ():
        if found := header.match(text):
            stranger = (
                header is not _headers()[-1] and found["name"].istitle() and not names.matches(split(found["name"]))
            )
            if _people(found["name"], names) or (stranger and re.search(r"\bi\b", text[found.end() :], re.IGNORECASE)):
                return found["name"], text[found.end() :]
    return "", text


def _is_name(text: str, names: NameIndex) -> bool:
    return text.istitle() or text.lower() in ("all", "team", "there", "everyone", "both") or bool(_people(text, names))


def _people(text: str, names: NameIndex) -> tuple[str, ...]:
    """Whom a name stands for, though it may have a surname or a title that the scenario leaves out."""
    words = split(text, names.words)
    for start in range(min(len(words), 2) if text.istitle() else min(len(words), 1)):
        for match in names.matches(words[start:]):
            if match.tag == "PERSON" and not match.every and (match.length == len(words) or text.istitle()):
                return match.names
    return ()


def _running(text: str) -> str:
    """A new line ends a sentence, unless the next goes on in lower case."""
    text = re.sub(r"\n(?:[-*•] |\d[.)] )", ". ", text.strip())
    return tidy(re.sub(r"(?<![.!?,:;])\n(?![a-z])", ". ", text))
