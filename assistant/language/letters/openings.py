"""What comes before a message's own words: a few words to hand it over, a header, a greeting."""

import re
from functools import cache

from assistant.language.letters.senders import (
    FIRST_PERSON,
    FULL_STOP,
    NAME,
    is_a_stranger,
    pattern,
    people_called,
    people_in,
)
from assistant.language.tagging.lexicon import lexicon
from assistant.language.tagging.names import NameIndex
from assistant.language.tagging.tokens import tags_in
from assistant.language.tagging.words import split
from assistant.times import is_temporal

_CLOCK = r"\d\d?[:.]\d\d(?::\d\d)?(?: ?[ap]\.?m\.?)?"
_DAY = r"today|yesterday|(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*"
_DATE = rf"(?:{_DAY}|\d+[-/.]\d+(?:[-/.]\d+)?|\d\d? [a-z]{{3,9}}|[a-z]{{3,9}} \d\d?|\d{{4}})"
_STAMP = rf"(?:\[[^\]]*\d[^\]]*\]|\([^)]*{_CLOCK}[^)]*\)|(?:{_DATE},? (?:at )?){{0,3}}{_CLOCK})"
_MEDIUM = r"(?:e-?mail|message|msg|note|text|slack|teams|whatsapp|dm|sms|chat|voicemail|reply)"
_VERB = r"wrote|writes|says|said|texted|e-?mailed|messaged|msgd|replied|asks|asked|sent|pinged|forwarded"
_WROTE = rf"(?:just )?(?:{_VERB})(?: (?:me|us|this|back|in))*"
_WHERE = rf"(?: (?:on|in|via|by) (?:the )?{_MEDIUM}| this morning| earlier| just now)*"
_FIELDS = r"(?:sent|date|to|cc|subject|re|fwd?):"
_RECEIVED = (
    r"(?:(?:fyi|fwd?),? )?(?:(?:i )?(?:just )?(?:got|had|received) )?"
    rf"(?:this |an? )?(?:{_MEDIUM} )*(?:just )?(?:in |came in )?"
)

FORWARDED = pattern(
    r"(?:[\s>-]|(?:fwd?|re|fyi):(?!.*\n)|(?:begin )?(?:forwarded|original) message:?|auto(?:matic)?[ -]?reply:"
    r"|out of (?:the )?office(?: reply)?:|reminder:)*"
)
_SUBJECT = pattern(r"(?:subject|re|fwd?):")
FIELD = pattern(rf"(?:from:|{_FIELDS}).*?(?:\n|(?= {_FIELDS})|(?= (?:hi|hello|hey|dear)\b)|(?= [-|/] ))")
_LATE_SENDER = pattern(rf"^(?P<fields>(?:{_FIELDS}.*\n)+)(?P<sender>from:.*\n)")
GREETING = pattern(
    rf"(?:hi|hello|hey|hiya|bonjour|dear|(?:good )?(?:morning|afternoon))\b(?: {NAME})?"
    r"(?: ?[,!]|(?<!\bdr)(?<!\bm[rs])\.| -|\n|(?= (?:this is|it'?s) ))"
)
VOCATIVE = pattern(
    rf"(?P<sorry>sorry,? )?{NAME}(?: - |(?(sorry), |(?!))|(?:,|(?= (?:i|we|can i|could i|do \w+)\b)) "
    r"(?=(?:i|we|can|could|do|sorry|need|any|\d+)\b))"
)
_INTRODUCTION = pattern(
    r"(?:(?:hi|hello|hey|sorry|oh|actually),? )*"
    r"(?:(?P<is>this is|it'?s|i'?m|i am) (?:actually )?|(?=[^,.!]{1,40} here\b))"
    rf"{NAME}(?: here)?(?:,? not [\w. ]{{1,30}}?)?"
    rf"(?: ?[,!:]|{FULL_STOP}| -|\n|(?(is) (?=calling|new number|again|(?:i|what|when|where|who|can|could)\b)|(?!)))"
)
_BEFORE_A_HEADER = pattern(rf'(?:{FULL_STOP}"?|[!?;]| [/|]) (?=[^.!?]{{1,40}}:)| (?=\[\d)')
_HANDING_OVER = pattern(r'(?P<words>[^\n:"]{3,90}?)(?:[?.,!]? ?:\s+|[?.,!]* ?\n|[?.,!]?(?: -)? (?=")| - )(?=\S)')
_HANDS_OVER = pattern(
    rf"\b(?:this|these|below|from|{_MEDIUM}s?|replies|{_VERB}|(?:tell|answer|say to) (?:him|her|them)|transcript)\b"
)
_ACTS = tags_in("UNDO REDO SAVE EXPORT MOVE CANCEL REMOVE PIN SWAP ADD JOIN WHY DO_IT AWAY OFF CAN NOT")
_LABEL = pattern(r"(?:#|from (?:the |my )?)?(?P<label>[^\W\d][\w' ]{0,40}?)(?: here)?(?: \([^)]*\))?:\s+")


@cache
def _headers() -> list[re.Pattern[str]]:
    """The plainest, "Bob: ...", comes last."""
    patterns = (
        rf"{_RECEIVED}from:? {NAME}{_WHERE}(?:,? {_STAMP})?(?: ?[:,]| -+|\n|(?= \")|(?= {_FIELDS}))",
        rf"on .{{6,40}}?\d,? (?:[ap]m,? )?{NAME} wrote:",
        rf"(?:{_MEDIUM}:? )?{_STAMP}[ ,:-]*{NAME} ?(?::| -|\n)",
        rf"(?:{_MEDIUM}:? )?{NAME}[ ,-]*{_STAMP}(?: ?:(?!\d)| -|\n|(?<=[\])])|(?<=[ap]m) (?=(?-i:[A-Z])|hi\b|hey\b))",
        rf"{NAME} {_WROTE}{_WHERE}(?: ?[:-]|,?(?= \")|\n)",
        rf"(?:{_MEDIUM}:? )?{NAME}{_WHERE}(?: ?:| - (?=\S)|(?= \"))",
    )
    return list(map(pattern, patterns))


def headed(text: str, names: NameIndex) -> tuple[str, str]:
    """The sender's name and what follows the header. A stranger's name is believed only if somebody says "I"."""
    for header in _headers() if re.search(r'[:"\n]|from ', text, re.IGNORECASE) and not _SUBJECT.match(text) else ():
        if found := header.match(text):
            name, rest, plain = found["name"], text[found.end() :], header is _headers()[-1]
            if plain and found[0].endswith("- ") and not re.match(r'"|.*\n', rest):
                break
            unknown = is_a_stranger(name, names) if plain else name.istitle() and not names.matches(split(name))
            if people_called(name, names) or (unknown and re.search(FIRST_PERSON, rest, re.IGNORECASE)):
                return name, rest
    return "", text


def sender_first(text: str) -> str:
    """A mail's fields come in any order."""
    return _LATE_SENDER.sub(r"\g<sender>\g<fields>", text)


def is_headed(line: str, names: NameIndex) -> bool:
    return bool(people_called(headed(f"{line}\n", names)[0], names))


def unjoined(line: str, names: NameIndex) -> list[str]:
    """Pasting may have run several messages into one line."""
    cuts = [gap.end() for gap in _BEFORE_A_HEADER.finditer(line) if is_headed(line[gap.end() :], names)]
    return [line[start:end].rstrip(" /|") for start, end in zip([0, *cuts], [*cuts, len(line)], strict=True)]


def handed_over(text: str, names: NameIndex) -> tuple[str | None, str]:
    """Whom "just had this from Bob" or "what do I tell her?" names, if it opens the text, and the rest."""
    found = _HANDING_OVER.match(text)
    if not found or headed(text, names)[0] or not _HANDS_OVER.search(words := found["words"]):
        return None, text
    polite = re.sub(r"(?i)\b(can|could) (you|u)\b|not sure|how should", "", words)
    if not _says_nothing(polite, names) or FIELD.match(text):
        return None, text
    who = people_in(words, names)
    if not who and (outsider := re.fullmatch(r"([A-Z][a-z]+) from \w+", words)) and not _HANDS_OVER.match(words):
        return outsider[1], text[found.end() :]
    source = re.search(rf"(?i)\bfrom (?:the |my )?(.+)|(.+?)(?:'s)? {_WROTE}\b", words)
    if who and re.search(rf"(?i)'s (?!{_MEDIUM}\b|just\b)", words):
        return None, text  # "Bob's assistant says" is a part of what is said
    if len(who) == 1:
        return who[0][0], text[found.end() :]
    return (source[1] or source[2]) if source and not who else "", text[found.end() :]


def labelled(text: str, names: NameIndex) -> tuple[bool, str]:
    """Whether the text opens with a label such as "Facilities:", and the rest."""
    found = _LABEL.match(text)
    if (
        found
        and not text.lower().startswith("new ")
        and _says_nothing(found["label"], names)
        and not people_in(found["label"], names)
    ):
        words = [word.text for word in split(found["label"])]
        if sum(lexicon().tags(word) != ("STRAY",) for word in words) < len(words):
            return True, text[found.end() :]
    return False, text


def _says_nothing(text: str, names: NameIndex) -> bool:
    words = split(text, names.words)
    named = (match for start in range(len(words)) for match in names.matches(words[start:])[:1])
    return all(match.tag == "PERSON" for match in named) and not any(
        word.text[0].isdigit()
        or (is_temporal(word.text) and len(word.text) > 3 and word.text.endswith(("day", "days", "ing", "noon")))
        or not _ACTS.isdisjoint(lexicon().tags(word.text))
        for word in words
    )


def past_the_greeting(body: str, names: NameIndex) -> tuple[str, str]:
    """The name of whoever introduces themselves, and the rest."""
    greeting = GREETING.match(body)
    rest = body[greeting.end() :].strip() if greeting else ""
    if greeting and rest and (not greeting["name"] or _is_a_name(greeting["name"], names)):
        body = rest
    intro = _INTRODUCTION.match(body)
    if intro and (rest := body[intro.end() :].strip()) and people_called(intro["name"], names):
        return intro["name"], rest
    return "", body


def _is_a_name(text: str, names: NameIndex) -> bool:
    everyone = ("all", "team", "there", "everyone", "both", "sir", "colleagues", "folks")
    return text.istitle() or text.lower() in everyone or bool(people_called(text, names))
