"""Take the envelope off a pasted message, and learn from it who wrote it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from assistant.language.letters import closings, openings
from assistant.language.letters.notices import as_said
from assistant.language.letters.senders import people_called
from assistant.language.tagging.names import NameIndex
from assistant.language.tagging.words import split, tidy

_LONGEST = 4000  # characters


@dataclass(frozen=True)
class Voice:
    """From `start` to `end`, "I" is whoever signed: one of `senders`, or else anyone who is not `greeted`."""

    end: int
    signed: str = ""
    senders: tuple[str, ...] = ()
    greeted: tuple[str, ...] = ()
    start: int = 0


@dataclass(frozen=True)
class Letter:
    """`text` is what was typed, less any envelopes. `about` are the meetings that its `subject` line names."""

    typed: str
    text: str
    voices: tuple[Voice, ...] = ()
    about: tuple[str, ...] = ()
    is_message: bool = False  # it had a header, a greeting or a signature
    is_pasted: bool = False  # the words are not the user's, whoever's they are
    subject: str = ""

    @property
    def signed(self) -> bool:
        return any(voice.signed for voice in self.voices)

    def voice_at(self, position: int) -> Voice | None:
        return next((voice for voice in self.voices if voice.start <= position < voice.end), None)

    def same_writer(self, position: int, voice: Voice | None) -> bool:
        """In a chat of several, what one has said is no part of what the next one says."""
        own = self.voice_at(position)
        return voice is None or (own is not None and own.senders == voice.senders)


def opened(typed: str, names: NameIndex) -> Letter:
    """A message that a reply quotes is only its subject, unless there is nothing else."""
    lines = [line for line in map(tidy, typed.splitlines()) if line.strip("> ")]
    whole = "\n".join(line.lstrip("> ") for line in lines)
    if len(whole) > _LONGEST:
        return Letter(whole, _running(whole))
    own = closings.less_history(lines)
    reply = _thread("\n".join(own), names) if own != lines else None
    if reply and reply.is_message:
        asked = " ".join(line.lstrip("> ") for line in lines if line.startswith(">"))
        return replace(
            reply, typed=whole, subject=reply.subject or asked, about=reply.about or _meetings_in(asked, names)
        )
    return replace(_thread(whole, names), typed=whole)


def _thread(whole: str, names: NameIndex) -> Letter:
    """A chat log is several messages, each begun by a header."""
    giver, rest = openings.handed_over(as_said(whole, names), names)
    lines, starts = rest.split("\n"), list[int]()
    if openings.headed(rest, names)[0] or sum(":" in line and openings.is_headed(line, names) for line in lines) > 1:
        lines = [piece for line in lines for piece in openings.unjoined(line, names)]
        starts = [n for n, line in enumerate(lines) if n and openings.is_headed(line, names)]
    letters = [
        _message("\n".join(lines[start:end]) + "\n" * bool(starts), names, giver)
        for start, end in pairwise([0, *starts, len(lines)])
    ]
    text, voices = "", list[Voice]()
    for letter in letters:
        text += ". " * bool(text)
        voices += [replace(voice, start=len(text), end=len(text) + voice.end) for voice in letter.voices]
        text += letter.text
    several = len(letters) > 1
    first = replace(letters[0], is_message=True, is_pasted=True) if several else letters[0]
    return replace(first, text=text, voices=tuple(voices))


def _message(whole: str, names: NameIndex, giver: str | None) -> Letter:
    """`giver` is whom the words before it named, and None if there were none."""
    text = whole[found.end() :] if (found := openings.FORWARDED.match(whole)) and ":" in whole else whole
    signed, text = openings.headed(openings.sender_first(text), names)
    subject, text = _past_the_fields(text.lstrip(" \n"))
    labelled, text = (False, text) if signed else openings.labelled(text, names)
    quoted = re.fullmatch(r'"(.+)"(.*)', text.strip(), re.DOTALL)
    body, comment = (quoted[1], quoted[2]) if quoted else (text.strip(), "")
    if not signed and people_called(by := comment.strip(" -~.,()"), names):
        signed, comment = by, ""
    greeting = openings.GREETING.match(body)
    greeted = people_called(greeting["name"], names) if greeting and greeting["name"] else ()
    introduced, body = openings.past_the_greeting(closings.less_small_print(body), names)
    addressed = openings.VOCATIVE.match(body)
    addressee = people_called(addressed["name"], names) if addressed else ()
    expected = bool(greeting or addressee) or giver is not None
    signature, body = closings.before_the_signature(body, names, expected=expected)
    claims = [each for each in (signed, giver, introduced, signature) if each]
    signed = max(claims, key=lambda each: bool(people_called(each, names)), default="")
    if not (signed or greeting) and addressed and addressee and addressed[0].endswith("- "):
        signed = addressed["name"]  # "Bob - I can't come"
    wrapped = not quoted and not labelled and body != whole and not body.startswith("/")
    if signed and addressed and addressee:
        body = body[addressed.end() :]
    body, comment = _running(closings.FAREWELL.sub("", body) if wrapped else body), _running(comment).lstrip(".,- ")
    body = re.sub(r"(?i)^same\b(?=[,.!]|$),?", "same here.", body) if signed else body
    if not body:
        return Letter(whole, _running(whole))
    senders = people_called(signed, names) or (
        _with_the_initial(signed[-1], greeted, names) if signed.isupper() else ()
    )
    anonymous = bool(quoted and not comment and re.search(r"(?i)\b(sorry|thanks|can'?t make)\b", body))
    anonymous |= bool(names.cast and re.match(r"(?i)(sorry,? )?we can'?t (make|come|attend)", body))
    pasted = bool(signed or greeted or labelled or anonymous) or giver is not None
    voices = (
        (Voice(len(body), signed, senders, greeted),) if signed or greeted or anonymous or (quoted and pasted) else ()
    )
    text = f"{body}. {comment}" if comment else body
    is_message = wrapped or bool(signed) or giver is not None
    return Letter(whole, text, voices, _meetings_in(subject, names), is_message, pasted, subject)


def _with_the_initial(initial: str, greeted: Sequence[str], names: NameIndex) -> tuple[str, ...]:
    return tuple(name for name in names.people_with_the_initial(initial) if name not in greeted)


def _past_the_fields(text: str) -> tuple[str, str]:
    """The subject line, and the rest."""
    subject = ""
    while field := openings.FIELD.match(text):
        subject += field[0] if field[0].lower().startswith(("subject", "re", "fw")) else ""
        text = text[field.end() :].lstrip(" \n-|/")
    return tidy(subject), text


def _meetings_in(subject: str, names: NameIndex) -> tuple[str, ...]:
    words = split(subject, names.words)
    found = (match for start in range(len(words)) for match in names.matches(words[start:]))
    return next((match.names for match in found if match.tag == "MEETING" and len(match.names) == 1), ())


def _running(text: str) -> str:
    """A new line ends a sentence, unless the line was wrapped or the next is an item in a list of days."""
    text = re.sub(r"(?i)(?<![.!?])\n(?:[-*•] )?(?=(?:mon|tue|wed|thu|fri)\w* \d)", ", ", text.strip())
    text = re.sub(r"\n(?:[-*•] |\d[.)] )", ". ", text)
    return tidy(re.sub(r"(?<![.!?,:;])\n", ". ", re.sub(r"(?<=[^\n]{50})\n(?=[a-z])", " ", text)))
