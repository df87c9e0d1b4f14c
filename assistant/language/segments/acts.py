"""What each clause is doing. Only one that tells can change anything, and none tells that asks or hedges."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from assistant.language.segments.cutting import INTERJECTIONS, ORDERS, Segment
from assistant.language.tagging.lexicon import STRAY
from assistant.language.tagging.tokens import (
    AUXILIARIES,
    NAMES,
    PLACES,
    QUESTION_WORDS,
    Token,
    Tokens,
    has,
    tagged,
    tags_in,
)

Act: TypeAlias = Literal["tell", "suppose", "propose", "query", "ask", "why", "why_not", "takes"]

_ASKS = (QUESTION_WORDS | tags_in("SHOW WHETHER CHANGES EFFECT WHOM_TO_TELL COMPARE")) - {"WHY", "WHAT_IT_TAKES"}
_SUBJECTS = tags_in("PERSON WE YOU IT THEM ANYONE ANYTHING")
_OF_A_PERSON = tags_in("AWAY OFF BUSY FREE DEPART PREFER NEED WANT DISLIKE")
_SPECIFIC = tags_in(
    "MEETING TIME ROOM LENGTH NUMBER EARLIER LATER WHOM_TO_TELL OTHER_TIMES EARLIEST LATEST CANCEL SWAP"
)
_CARRIED: tuple[Act, ...] = ("suppose", "propose", "takes", "why_not")


@dataclass(frozen=True)
class Clause:
    """`query` is a statement with a question mark, and `takes` asks what it would take.

    A clause that tells but is not `firm` stands in a sentence that asks or supposes, so what it says is only offered.
    """

    act: Act
    tokens: tuple[Token, ...]
    joint: str = "STOP"
    firm: bool = True


def clauses(segments: Sequence[Segment], *, signed: bool) -> list[Clause]:
    """`signed` is whether the line has a known sender, who is then the subject of a clause that has none."""
    found: list[Clause] = []
    for sentence in _sentences(segments):
        acts = [_act(segment.tokens) for segment in sentence]
        for n, (segment, (act, tokens)) in enumerate(zip(sentence, acts, strict=True)):
            asked_later = any(later != "tell" for later, _ in acts[n + 1 :])
            if act == "tell" and n and found:
                act = _carried(found[-1], segment)
            last = all(map(_is_tag, sentence[n + 1 :])) and (segment.queried or n + 1 < len(sentence))
            if act == "tell" and last and all(each == "tell" for each, _ in acts[:n]):
                act = "query"
            if n and _is_tag(segment):
                continue
            supposed = any(has(each.tokens[:1], "IF") or _is_tag(each) for each in sentence if each is not segment)
            asked_before = any(each in ("why", "why_not", "ask") for each, _ in acts[:n])
            firm = not (supposed or asked_before) and (not segment.queried or asked_later)
            if supposed and act in ("ask", "propose") and not has(tokens, _SPECIFIC):
                continue  # "who would lose if ...?" only asks what the supposition does
            if (
                segment.joint == "IF"
                and found
                and found[-1].act == "tell"
                and has(found[-1].tokens, ORDERS)
                and has(tokens, "PERSON ROOM")
            ):
                act, tokens = "query", tokens[1:]  # "move it if Bob is free" asks whether he is
            if segment.joint in ("IF", "WHEN") and found and found[-1].act in ("why", "why_not"):
                act, tokens = "tell", tokens[1:]  # "why noon, if the evening is free?" supposes nothing
            subject = _missing_subject(tokens, found, signed=signed) if act in ("tell", "suppose") else []
            if segment.joint in ("SAYS", "ASKS") and not has(tokens, "PERSON MEETING IT"):
                subject = tagged(found[-1].tokens, "PERSON")[:1]
            found.append(Clause(act, (*subject, *tokens), segment.joint, firm))
    return found


def _sentences(segments: Sequence[Segment]) -> Iterator[Sequence[Segment]]:
    starts = [n for n, segment in enumerate(segments) if segment.joint == "STOP"]
    return (segments[start:end] for start, end in zip(starts, [*starts[1:], len(segments)], strict=False))


def _is_tag(segment: Segment) -> bool:
    """Such as ", right?" and ", isn't he?"."""
    small = AUXILIARIES | tags_in("NO YES RIGHT OK NOT IT PERSON WE ASKING")
    asks = segment.queried or has(segment.tokens, "ASKING")
    return asks and segment.joint != "STOP" and all(t.tag in small and not t.values for t in segment.tokens)


def _carried(last: Clause, segment: Segment) -> Act:
    """In "what if A and B?" and "can we A and B?", B is supposed or proposed as well."""
    if segment.joint == "ASKS":
        return "propose"
    if segment.joint == "SO" and last.act in _CARRIED and not has(last.tokens, "MEETING TIME"):
        return last.act
    if last.act == "suppose" and has(last.tokens, "IF") and segment.joint in ("AND", "OR", "BUT", "COMMA"):
        return "suppose"
    return (
        last.act if last.act in _CARRIED and segment.joint in ("AND", "OR") and not _has_own_mind(segment) else "tell"
    )


def _has_own_mind(segment: Segment) -> bool:
    return has(segment.tokens[:1], "PERSON") and has(segment.tokens[1:2], "BE HAVE CAN WILL")


def _act(tokens: Sequence[Token]) -> tuple[Act, Tokens]:
    """The act, and the tokens less any "not" that only asks: "why isn't ...", "couldn't we ..."."""
    body = [token for token in tokens if token.tag not in INTERJECTIONS | {"MAYBE", "SOFT"}]
    asking = next((n for n, token in enumerate(tokens) if token.tag in _ASKS | {"WHY"}), 0)
    if has(tokens[:asking], "YOU") and all(
        token.tag in AUXILIARIES | INTERJECTIONS | {"YOU"} for token in tokens[:asking]
    ):
        tokens, body = tokens[asking:], [token for token in body if token in tokens[asking:]]  # "could you please ..."
    if has(tokens, "WHY"):
        return _why(tokens)
    if has(tokens, "WHAT_IT_TAKES"):
        return "takes", tokens
    opening = _opening(body)
    if opening and has(body[len(opening) : len(opening) + 1], "NOT"):
        tokens = [token for token in tokens if token is not body[len(opening)]]
    if has(body[:1], "IF") and not (has(body[1:2], _ASKS) and body[0].text == "say"):
        return "suppose", tokens
    if has(body[:1], "EFFECT") and has(body, NAMES | PLACES):
        return "suppose", tokens
    shows = any(token.tag == "SHOW" and not has(body[:n], f"{STRAY} MEETING TIME") for n, token in enumerate(body))
    if shows or has(body, _ASKS - {"SHOW"}):
        return "ask", tokens
    if (
        has(tokens, "ASKING WHAT_ABOUT")
        or has(opening, "CAN WOULD SHOULD MAY")
        or (has(opening, "WILL") and has(body, "YOU WORK"))
    ):
        return "propose", tokens
    if opening:
        return "ask", tokens
    return ("suppose" if has(tokens, "IF MAYBE") else "tell"), tokens


def _why(tokens: Sequence[Token]) -> tuple[Act, Tokens]:
    """A "not" before any place is the question's own. One after a place sets it against another."""
    for n, token in enumerate(tokens):
        placed = has(tokens[:n], PLACES) and not has(tokens[n - 1 : n], AUXILIARIES | {"WHY"})
        if token.tag == "NOT" and not (placed and not has(tokens[n + 1 : n + 2], "POSSIBLE GOOD WORK FREE PUT")):
            return "why_not", [each for each in tokens if each is not token]
    return "why", tokens


def _opening(body: Tokens) -> Tokens:
    """The auxiliaries that open a question, as in "could we" and "is Bob", but not in "have the retro at 3"."""
    length = 2 if body[:1] and body[0].text == "could" else 1
    if not has(body[:1], AUXILIARIES) or body[0].text in (
        "doing",
        "having",
        "got",
        "have got",
        "has got",
        "make sure",
        "ensure",
    ):
        return []
    first, rest = body[0], [token for token in body[length:] if token.tag != "NOT"]
    if has(rest[:1], _SUBJECTS):
        an_order = first.text in ("do", "have") and has(rest[:1], "IT THEM ANYTHING")
        an_order |= first.text == "have" and bool(rest[0].values)
        an_order |= first.text in ("have to", "need to", "must") and first.text != "must"
        return [] if an_order or (has(body[1:2], "NOT") and first.text == "do" and rest[0].lead) else body[:length]
    if first.text in ("do", "have", "has", "had", "am") or (first.tag == "MUST" and first.text != "must"):
        return []
    if first.text.startswith("there "):
        return []
    nouns = tags_in("MEETING ROOM TIME ONE KIND MEETINGS OTHERS OTHER SCHEDULE ROOMS SLOT FIRST LAST NUMBER") | {STRAY}
    subject = has(rest[:1], nouns) and (first.tag != "CAN" or not rest[0].preposition)
    return (
        body[:length]
        if subject or first.text.endswith("there") or (first.tag == "BE" and has(rest[:1], PLACES))
        else []
    )


def _missing_subject(tokens: Tokens, earlier: Sequence[Clause], *, signed: bool) -> Tokens:
    """ "... so can't do Monday" is about the last subject, and "can't do Monday" alone about whoever wrote it."""
    body = [token for token in tokens if token.tag not in INTERJECTIONS | tags_in("MAYBE ONLY SOFT")]
    if not body or (has(body[:3], "PERSON WE YOU IT") and not has(body[:1], "NEED WANT")) or has(body[:2], "WE YOU"):
        return []
    first = body[0]
    finite = first.tag in tags_in("CAN WILL BE WOULD MUST SHOULD") or (
        first.tag in ("HAVE", "DO") and first.text not in ("have", "do")
    )
    doing = first.text.split()[0].endswith("ing") and first.tag in (STRAY, "WORK", "LEAVE", "ORGANISER", "GO", "START")
    state = (first.tag in _OF_A_PERSON and not (has(body[1:2], STRAY) and body[1].bare)) or (
        first.tag == "NOT" and has(body[1:2], "FREE WORK POSSIBLE ATTEND")
    )
    placed = first.tag == STRAY and first.preposition in ("at", "in", "on") and has(body, "TIME")
    placed |= (
        first.tag == "TIME"
        and not has(body, "PERSON MEETING ROOM IT")
        and (has(body, "OFF") or (has(body, "NOT") and has(body, "WORK POSSIBLE GOOD")))
    )
    placed |= (
        first.tag == "TIME"
        and any(has(each.tokens[:1], "PERSON") for each in earlier)
        and not has(body, "PERSON MEETING ROOM IT WOULD")
        and has(body, "GOOD WORK FREE POSSIBLE")
    )
    if not (finite or doing or state or placed) or first.text.startswith(("there", "make", "ensure", "be sure")):
        return []
    subjects = [each.tokens[0] for each in earlier if has(each.tokens[:1], "PERSON MEETING")]
    if subjects and subjects[-1].tag == "MEETING":
        return []
    if subjects:
        return [replace(subjects[-1], lead=("for",) if first.tag == "TIME" else ())]
    said = tagged([token for each in earlier for token in each.tokens], "PERSON")
    return [Token("PERSON", "", first.start, first.start, pronoun="me", guessed=not signed and not said)]
