"""Find the subject of a clause that leaves it out."""

from collections.abc import Sequence
from dataclasses import replace

from assistant.language.segments.cutting import INTERJECTIONS
from assistant.language.tagging.lexicon import STRAY
from assistant.language.tagging.tokens import Token, Tokens, has, tags_in

_STATES = tags_in("AWAY OFF BUSY FREE DEPART PREFER NEED WANT DISLIKE")


def missing_subject(tokens: Tokens, earlier: Sequence[Tokens], *, signed: bool) -> Tokens:
    """ "... so can't do Monday" is about the last subject, and "can't do Monday" alone about whoever wrote it.

    That is only a guess unless the line is `signed`, or has spoken of someone.
    """
    body = [token for token in tokens if token.tag not in INTERJECTIONS | tags_in("MAYBE ONLY SOFT")]
    subjects = [clause[0] for clause in earlier if has(clause[:1], "PERSON MEETING")]
    if not body or _has_one(body) or has(subjects[-1:], "MEETING"):
        return []
    first = body[0]
    if signed and first.tag == "EXCEPT" and has(body[1:2], "TIME"):  # "fine except Tuesday"
        return [Token("PERSON", "", first.start, first.start, pronoun="me"), Token("CAN", "", first.start, first.start)]
    if not (_judges_a_time(body, after_a_person=bool(subjects)) if first.tag == "TIME" else _is_a_predicate(body)):
        return []
    if subjects and subjects[-1].pronoun != "me":
        return [replace(subjects[-1], lead=("for",) if first.tag == "TIME" else ())]
    known = signed or any(has(clause, "PERSON") for clause in earlier)
    return [
        Token(
            "PERSON",
            "",
            first.start,
            first.start,
            lead=("for",) if first.tag == "TIME" else (),
            pronoun="me",
            guessed=not known,
        )
    ]


def _has_one(body: Tokens) -> bool:
    impersonal = body[0].text.startswith(("there", "make", "ensure", "be sure"))
    return (
        impersonal or has(body[:2], "WE YOU") or (has(body[:3], "PERSON WE YOU IT") and not has(body[:1], "NEED WANT"))
    )


def _is_a_predicate(body: Tokens) -> bool:
    """ "Can't do ...", "has a ...", "running a ...", "off on ...", "not free ...", "at the dentist on ..."."""
    first, second = body[0], body[1:2]
    if first.tag in ("HAVE", "DO"):
        return first.text not in ("have", "do")
    if first.text.split()[0].endswith("ing") and first.tag in tags_in("STRAY WORK LEAVE ORGANISER GO START"):
        return True
    if first.tag == STRAY:
        return first.preposition in ("at", "in", "on") and has(body, "TIME")
    if first.tag in _STATES:
        return not (has(second, STRAY) and second[0].bare)
    return has([first], "CAN WILL BE WOULD MUST SHOULD") or (
        first.tag == "NOT" and has(second, "FREE WORK POSSIBLE ATTEND")
    )


def _judges_a_time(body: Tokens, *, after_a_person: bool) -> bool:
    """ "Tuesday doesn't work" is somebody's absence, and "... but Wednesday is fine" goes on about them."""
    if has(body, "PERSON MEETING ROOM IT"):
        return False
    against = has(body, "OFF") or (has(body, "NOT") and has(body, "WORK POSSIBLE GOOD"))
    return against or (after_a_person and has(body, "GOOD WORK FREE POSSIBLE") and not has(body, "WOULD"))
