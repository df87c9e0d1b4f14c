"""Take the header, the greeting and the signature off a pasted message, and learn from them who wrote it."""

import re
from dataclasses import dataclass
from functools import cache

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
_RECEIVED = rf"(?:fyi,? )?(?:(?:i )?(?:just )?got )?(?:this |an? )?(?:{_MEDIUM} )*(?:just )?(?:in |came in )?"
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
        rf"(?:{_MEDIUM}:? )?{_NAME}{_WHERE}(?: ?:|(?= \"))",
    )
    return list(map(_compiled, patterns))


_FORWARDED = _compiled(r"(?:[\s>-]|(?:fwd?|re|fyi):|(?:begin )?(?:forwarded|original) message:?|pasting[^:]{0,30}:)*")
_FIELD = _compiled(rf"{_FIELDS}.*?(?:\n|(?= {_FIELDS})|(?= (?:hi|hello|hey|dear)\b)|(?= [-|/] ))")
_GREETING = _compiled(rf"(?:hi|hello|hey|hiya|dear|(?:good )?(?:morning|afternoon))\b(?: {_NAME})?(?: ?[,!.]| -|\n)")
_FULL_STOP = r"(?<!\bdr)(?<!\bprof)(?<!\bm[rs])\."
_INTRODUCTION = _compiled(
    rf"(?:this is |it'?s |i'?m |i am |(?=[^,.!]{{1,40}} here\b)){_NAME}(?: here)?(?: ?[,!:]|{_FULL_STOP}| -|\n)"
)
_SIGNATURE = _compiled(
    rf"(?:(?<=[.!?\n,]) ?{_CLOSING}[,!.]?\s+-?|(?<=[.!?\n]) ?[-~]+ ?|\n|(?<=\w{{4}}[.!?]) ){_NAME}(?: x+)?[.!]?$"
)
_FAREWELL = _compiled(rf"(?<=[.!?\n]) ?(?:{_CLOSING}[,!.]?|sent from my \w+)$")


@dataclass(frozen=True)
class Letter:
    """`text` is what was typed, less any envelope. In its first `written` characters, "I" is the sender.

    `senders` are the people whom the sender's name, `signed`, may stand for.
    """

    typed: str
    text: str
    signed: str = ""
    senders: tuple[str, ...] = ()
    written: int = 0
    greeted: tuple[str, ...] = ()  # whom its greeting may be for, and who therefore did not write it
    is_message: bool = False  # it had a header, a greeting or a signature


def opened(typed: str, names: NameIndex) -> Letter:
    whole = "\n".join(line for line in (tidy(line).lstrip("> ") for line in typed.splitlines()) if line)
    if len(whole) > _LONGEST:
        return Letter(whole, _running(whole))
    text = whole[found.end() :] if (found := _FORWARDED.match(whole)) and ":" in whole else whole
    signed, text = _headed(text, names)
    text = text.lstrip(" \n")
    while field := _FIELD.match(text):
        text = text[field.end() :].lstrip(" \n-|/")
    quoted = re.fullmatch(r'"(.+)"(.*)', text, re.DOTALL)
    body, comment = (quoted[1], quoted[2]) if quoted else (text, "")
    greeted = _people(greeting["name"], names) if (greeting := _GREETING.match(body)) and greeting["name"] else ()
    introduced, body = _past_the_greeting(body, names)
    signature, body = _before_the_signature(body, names)
    wrapped, signed = not quoted and body != whole and not body.startswith("/"), signed or introduced or signature
    body, comment = _running(_FAREWELL.sub("", body) if signed else body), _running(comment).lstrip(".,- ")
    if not body:
        return Letter(whole, _running(whole))
    written = len(body) if signed or greeted else 0
    return Letter(
        whole,
        f"{body}. {comment}" if comment else body,
        signed,
        _people(signed, names),
        written,
        greeted,
        wrapped or bool(signed),
    )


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
