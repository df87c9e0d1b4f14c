"""What each clause is doing. Only one that tells can change anything, and none tells that asks or hedges."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import dropwhile, pairwise, takewhile
from typing import Literal, TypeAlias

from assistant.language.letters import Letter
from assistant.language.segments.cutting import INTERJECTIONS, ORDERS, VERBS, Segment
from assistant.language.segments.subjects import as_the_sender, missing_subject
from assistant.language.tagging.tokens import (
    AUXILIARIES,
    NAMES,
    PLACES,
    QUESTION_WORDS,
    Token,
    Tokens,
    has,
    tags_in,
)

Act: TypeAlias = Literal["tell", "suppose", "propose", "query", "ask", "why", "why_not", "takes"]

_ASKS = (QUESTION_WORDS | tags_in("SHOW WHETHER CHANGES EFFECT WHOM_TO_TELL COMPARE")) - {"WHY", "WHAT_IT_TAKES"}
_PRONOUNS = tags_in("PERSON WE YOU IT THEM ANYONE ANYTHING")
_NOUNS = tags_in(
    "MEETING ROOM TIME ONE KIND MEETINGS OTHERS OTHER SCHEDULE ROOMS SLOT FIRST LAST NUMBER LOAD STRAY EITHER"
)
_SPECIFIC = tags_in(
    "MEETING TIME ROOM LENGTH DAYS NUMBER EARLIER LATER WHOM_TO_TELL OTHER_TIMES EARLIEST LATEST CANCEL SWAP"
)
_NO_QUESTION = ("doing", "having", "got", "have got", "has got", "make sure", "ensure", "have to", "need to")
_REPORTING = ("i said", "i thought", "i wrote", "i told you")  # "I said I couldn't, but ..." no longer says so
_PAST = tags_in("did had was were went thought wrote failed passed")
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
    among_others: bool = False

    @property
    def is_past(self) -> bool:
        """Whether it tells of what has been, going by its first verb."""
        verb = next((each for each in self.tokens if each.text and (each.tag in VERBS or each.text in _PAST)), None)
        return self.act == "tell" and verb is not None and not _PAST.isdisjoint(verb.text.split())


def clauses(segments: Sequence[Segment], letter: Letter, *, opening: bool) -> list[Clause]:
    """The sender of a message is the subject of a clause that has none, and its "we" where no meeting is named.

    In the line that is a talk's `opening`, a fragment cannot lean on an earlier one.
    """
    found: list[Clause] = []
    starts = [n for n, segment in enumerate(segments) if segment.joint == "STOP"]
    for start, end in pairwise([*starts, len(segments)]):
        for clause in _sentence(segments[start:end]):
            voice = letter.voice_at(clause.tokens[0].start) if clause.tokens else None
            earlier = [each.tokens for each in found if each.tokens and letter.same_writer(each.tokens[0].start, voice)]
            subject, signed = list[Token](), bool(voice and voice.signed)
            if voice and (voice.senders or not (voice.signed or voice.greeted)):
                clause = replace(clause, tokens=tuple(as_the_sender(clause.tokens, telling=clause.act == "tell")))
            if clause.joint in ("SAYS", "ASKS") and earlier and not has(clause.tokens, "PERSON MEETING IT"):
                subject += takewhile(lambda each: each.tag in ("PERSON", "AND"), dropwhile(_is_no_person, earlier[-1]))
            elif clause.act in ("tell", "suppose") and clause.joint != "ASIDE":
                subject += missing_subject(
                    clause.tokens, earlier, signed=signed, opening=opening, alone=not segments[1:]
                )
            found.append(replace(clause, tokens=(*subject, *clause.tokens), among_others=len(segments) > 1))
    return found


def _is_no_person(token: Token) -> bool:
    return token.tag != "PERSON"


def _sentence(whole: Sequence[Segment]) -> Iterator[Clause]:
    """A question mark, or a tag such as ", right?", makes a query of the last clause if no other asks."""
    tagged_on = any(map(_is_tag, whole))
    asides = [segment for segment in whole if segment.joint == "ASIDE" or _is_a_motive(segment)]
    retracted = [
        one
        for one, following in pairwise(whole)
        if following.joint == "BUT" and one.tokens[0].text.startswith(_REPORTING)
    ]
    yield from (Clause("tell", tuple(segment.tokens), "ASIDE") for segment in retracted)
    said = [segment for segment in whole if not _is_tag(segment) and segment not in (*asides, *retracted)]
    queried, own = whole[0].queried or tagged_on, [_act(segment.tokens) for segment in said]
    acts = [act for act, _ in own]
    last: Clause | None = None
    for n, (segment, (act, tokens)) in enumerate(zip(said, own, strict=True)):
        if last:
            act, tokens = _following(last, segment, act, tokens)
        if act == "tell" and queried and n == len(said) - 1 and set(acts) == {"tell"}:
            act = "query"
        supposed = any(has(each.tokens[:1], "IF") for each in said if each is not segment)
        if supposed and act in ("ask", "propose") and not has(tokens, _SPECIFIC):
            continue  # "who would lose if ...?" only asks what the supposition does
        doubted = supposed or tagged_on or not {"why", "why_not", "ask"}.isdisjoint(acts[:n])
        firm = not doubted and (not queried or any(later != "tell" for later in acts[n + 1 :]))
        yield (last := Clause(act, tuple(tokens), segment.joint, firm))
    yield from (Clause("tell", tuple(segment.tokens), "ASIDE") for segment in asides)


def _is_a_motive(segment: Segment) -> bool:
    """ "..., or we lose the slot" and "..., so I can take Friday off" ask for nothing."""
    if segment.joint == "SO" and has(segment.tokens[:1], "PERSON WE") and has(segment.tokens[1:2], "CAN"):
        return not has(segment.tokens, "NOT ONLY NOW MEETING")
    stated = has(segment.tokens[:1], "WE PERSON") or segment.tokens[0].text.startswith("there ")
    return segment.joint == "OR" and stated and not segment.queried and not has(segment.tokens, "CAN TIME")


def _is_tag(segment: Segment) -> bool:
    small = AUXILIARIES | tags_in("NO YES RIGHT OK NOT IT PERSON WE ASKING")
    asks = segment.queried or has(segment.tokens, "ASKING")
    return asks and segment.joint != "STOP" and all(each.tag in small and not each.values for each in segment.tokens)


def _following(last: Clause, segment: Segment, act: Act, tokens: Tokens) -> tuple[Act, Tokens]:
    """What the clause before makes of this one. In "what if A and B?" and "can we A and B?", B is no statement."""
    joint = segment.joint
    if joint in ("IF", "WHEN") and last.act in ("why", "why_not"):
        return "tell", tokens[1:]  # "why noon, if the evening is free?" supposes nothing
    if joint == "IF" and last.act == "tell" and has(last.tokens, ORDERS) and has(tokens, "PERSON ROOM"):
        return "query", tokens[1:]  # "move it if Bob is free" asks whether he is
    if act != "tell":
        return act, tokens
    if joint == "ASKS":
        return "ask" if has(tokens, "MUST NEED") and not has(tokens, "CAN") else "propose", tokens
    own_subject = has(tokens[:1], "PERSON") and has(tokens[1:2], "BE HAVE CAN WILL")
    supposing = last.act == "suppose" and has(last.tokens, "IF") and joint in ("AND", "OR", "BUT", "COMMA")
    purpose = joint == "SO" and not has(last.tokens, "MEETING TIME")
    carried = supposing or purpose or (joint in ("AND", "OR") and not own_subject)
    return last.act if carried and last.act in _CARRIED else "tell", tokens


def _act(tokens: Tokens) -> tuple[Act, Tokens]:
    """The act, and the tokens less those that only ask: "could you tell ...", and the "not" of "couldn't we ..."."""
    asking = next((n for n, token in enumerate(tokens) if token.tag in _ASKS | {"WHY"}), 0)
    if has(tokens[:asking], "YOU") and all(
        each.tag in AUXILIARIES | INTERJECTIONS | {"YOU"} for each in tokens[:asking]
    ):
        tokens = tokens[asking:]
    if has(tokens, "WHY"):
        return _why(tokens)
    if has(tokens, "WHAT_IT_TAKES"):
        return "takes", tokens
    body = [token for token in tokens if token.tag not in INTERJECTIONS | {"MAYBE", "SOFT"}]
    opening = _opening(body)
    if opening and has(body[len(opening) : len(opening) + 1], "NOT"):
        tokens = [token for token in tokens if token is not body[len(opening)]]
    if has(body[:1], "IF") and not (body[0].text == "say" and has(body[1:2], _ASKS)):
        return "suppose", tokens
    if has(body[:1], "EFFECT") and has(body, NAMES | PLACES):
        return "suppose", tokens
    if has(body[:1], "MUST WILL") and not has(body[1:2], _PRONOUNS | NAMES):
        return "suppose" if has(tokens, "MAYBE") else "tell", tokens  # "... and must be in Oak"
    shows = any(token.tag == "SHOW" and not has(body[:n], "STRAY MEETING TIME") for n, token in enumerate(body))
    asks = [token for n, token in enumerate(body) if not _is_a_conjunction(body, n)]
    if shows or has(asks, _ASKS - {"SHOW"}):
        return "ask", tokens
    modal = has(opening, "CAN WOULD SHOULD MAY") or (has(opening, "WILL") and has(body, "YOU WORK"))
    if modal or has(tokens, "ASKING WHAT_ABOUT"):
        return "propose", tokens
    return "ask" if opening else "suppose" if has(tokens, "IF MAYBE") else "tell", tokens


def _is_a_conjunction(body: Tokens, n: int) -> bool:
    """The "when" of "that's when I eat" and "keep them early, when people are awake" asks nothing."""
    opened = has(body[:1], (ORDERS - {"SHOW", "FIND", "REMIND", "SEND"}) | {"IT", "TIME"})
    return body[n].text in ("when", "where") and n > 1 and opened and has(body[n + 1 : n + 2], _PRONOUNS | {"PEOPLE"})


def _why(tokens: Tokens) -> tuple[Act, Tokens]:
    """A "not" before any place is the question's own. One after a place sets it against another."""
    for n, token in enumerate(tokens):
        placed = has(tokens[:n], PLACES) and not has(tokens[n - 1 : n], AUXILIARIES | {"WHY"})
        if token.tag == "NOT" and (not placed or has(tokens[n + 1 : n + 2], "POSSIBLE GOOD WORK FREE PUT")):
            return "why_not", [each for each in tokens if each is not token]
    return "why", tokens


def _opening(body: Tokens) -> Tokens:
    """The auxiliaries that open a question, as in "could we" and "is Bob", but not in "have the retro at 3"."""
    if (
        not has(body[:1], AUXILIARIES)
        or body[0].text in _NO_QUESTION
        or body[0].text.startswith(("there ", "running "))
    ):
        return []
    verb = body[0]
    opening = body[: 2 if verb.text == "could" else 1]
    subject = next((token for token in body[len(opening) :] if token.tag != "NOT"), None)
    if verb.text.endswith("there"):
        return opening
    if subject is None:
        return []
    if verb.text.startswith("do ") and subject.tag == "IT":
        return []
    if subject.tag in _PRONOUNS:
        an_object = subject.tag in ("IT", "THEM", "ANYTHING") or (
            bool(subject.lead) and not has(body, "HAVE NEED WANT GET") if verb.text == "do" else bool(subject.values)
        )
        return [] if verb.text in ("do", "have") and an_object and "all" not in subject.lead else opening
    if verb.text in ("do", "have", "has", "had", "am") or (verb.tag == "MUST" and verb.text != "must"):
        return []
    a_noun = subject.tag in _NOUNS and (verb.tag not in ("CAN", "WILL") or not subject.preposition)
    return opening if a_noun or (verb.tag == "BE" and subject.tag in PLACES) else []
