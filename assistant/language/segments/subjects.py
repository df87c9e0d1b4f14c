"""Find the subject of a clause that leaves it out."""

import re
from collections.abc import Sequence
from dataclasses import replace

from assistant.language.segments.cutting import INTERJECTIONS
from assistant.language.tagging.lexicon import STRAY
from assistant.language.tagging.tokens import NAMES, Token, Tokens, has, tags_in

_STATES = tags_in("AWAY OFF BUSY FREE DEPART PREFER NEED WANT DISLIKE RETURN BACK END")
_NOTED = tags_in("STRAY TIME KIND ONE LENGTH EVERY WEEKLY DAILY")
_THIRD_PERSON = ("needs", "needs to", "wants", "has", "has to", "is")
_DATED = re.compile(r"^(?!starting).*?\b((mon|tue|wed|thu|fri|tomorrow|today)\w*|\d+(st|nd|rd|th)|\d+/\d|(un)?till?\b)")
_LINKS = tags_in("AND OR COMMA")
_THINGS = NAMES | {"TIME"}


def missing_subject(tokens: Tokens, earlier: Sequence[Tokens], *, signed: bool, opening: bool, alone: bool) -> Tokens:
    """ "... so can't do Monday" is about the last subject, and "can't do Monday" alone about whoever wrote it.

    That is only a guess unless the line is `signed`, or has spoken of someone.
    """
    body = [token for token in tokens if token.tag not in INTERJECTIONS | tags_in("MAYBE ONLY SOFT")]
    subjects = [clause[0] for clause in earlier if has(clause[:1], "PERSON MEETING")]
    if not body or _has_one(body) or has(subjects[-1:], "MEETING"):
        return []
    first = body[0]
    unprompted = opening and not any(has(clause, _THINGS) for clause in earlier)
    verb = _missing_verb(body, unprompted=signed or unprompted)
    if (signed or subjects) and all(each.tag in _LINKS | {"TIME"} for each in body):
        verb = "CAN" if signed and has(tokens, "ONLY") else "PREFER" if has(tokens[:1], "SOFT") else verb
    if not subjects and first.text in _THIRD_PERSON and any(has(clause, STRAY) for clause in earlier):
        return []  # "Mrs Ward (our governor) needs to ..."
    judged = first.tag == "TIME" and not verb
    if not (
        verb
        or (
            _judges_a_time(body, personal=signed or bool(subjects) or (unprompted and not alone))
            if judged
            else _is_a_predicate(body)
        )
    ):
        return []
    known = signed or any(has(clause, "PERSON") for clause in earlier)
    subject = Token("PERSON", "", first.start, first.start, pronoun="me", guessed=not known)
    subject = subjects[-1] if subjects and subjects[-1].pronoun != "me" else subject
    verbs = [Token(tag, "", first.start, first.start) for tag in verb.split()]
    return [replace(subject, lead=("for",) if judged else ()), *verbs]


def as_the_sender(tokens: Tokens, *, telling: bool) -> Tokens:
    """A family's "we can't come before six" is about the family, and closes nothing."""
    if has(tokens, "MEETING MEETINGS ROOM CLOSED START") or not (telling or has(tokens, "ATTEND WHEN")):
        return tokens
    return [replace(each, tag="PERSON", pronoun="me") if each.text == "we" else each for each in tokens]


def _missing_verb(body: Tokens, *, unprompted: bool) -> str:
    """A note such as "dentist Tuesday 2-3" has a thing then, and "any day but Tuesday" can do it."""
    tags = {token.tag for token in body} - _LINKS
    if unprompted and body[0].tag == "NOT" and tags in ({"NOT", "EARLIER", "START"}, {"NOT", "LATER", "END"}):
        return "CAN"
    if "TIME" not in tags:
        return ""
    dated = any(_DATED.search(token.text) for token in body if token.tag == "TIME")
    if tags <= _NOTED and STRAY in tags and body[0].tag != "TIME" and dated:
        return "HAVE"
    if not (unprompted and tags <= tags_in("TIME NOT EXCEPT ANY_TIME ONLY INSTEAD")):
        return ""
    return "CAN" if has(body[:2], "EXCEPT ANY_TIME NOT") else "CAN ONLY" if body[0].text.startswith("any") else ""


def _has_one(body: Tokens) -> bool:
    impersonal = has(body, "GATHERING CLOSED") or body[0].text.startswith(("there", "make", "ensure", "be sure"))
    an_object = has(body[:1], "NEED WANT HAPPY")
    return impersonal or has(body[:2], "WE YOU") or (has(body[:3], "PERSON WE YOU IT") and not an_object)


def _is_a_predicate(body: Tokens) -> bool:
    """ "Can't do ...", "has a ...", "running a ...", "off on ...", "not free ...", "at the dentist on ..."."""
    first, second = body[0], body[1:2]
    if first.tag in ("HAVE", "DO"):
        return first.text not in ("have", "do") or (first.text == "have" and has(second, STRAY) and has(body, "TIME"))
    if first.text.split()[0].endswith("ing") and first.tag in tags_in("STRAY WORK LEAVE ORGANISER GO START SKIP"):
        return True
    if first.tag == STRAY:
        return first.preposition in ("at", "in", "on") and has(body, "TIME")
    if first.tag in _STATES or first.text == "happy":
        return not (has(second, STRAY) and second[0].bare)
    return has([first], "CAN WILL BE WOULD MUST SHOULD") or (
        first.tag == "NOT"
        and (has(second, "FREE WORK POSSIBLE ATTEND") or (has(second, "TIME") and "in" in second[0].lead))
    )


def _judges_a_time(body: Tokens, *, personal: bool) -> bool:
    """ "Tuesday doesn't work" is somebody's absence, and "... but Wednesday is fine" goes on about them."""
    if has(body, "PERSON MEETING ROOM IT"):
        return False
    against = has(body, "OFF PROBLEM") or (has(body, "NOT") and has(body, "WORK POSSIBLE GOOD"))
    habitual = re.search(r"(days|ings|noons)\b", body[0].text) is not None
    for_ = has(body, "GOOD WORK FREE POSSIBLE BAD BEST") and not has(body, "WOULD SCHEDULE MEETINGS")
    hedged = has(body, "INSTEAD EXCEPT")  # "Tuesday is fine, but not before 10"
    return against or (for_ and (personal or hedged or (habitual and not has(body, "BAD"))))
