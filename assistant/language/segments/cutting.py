"""Cut tokens into clauses. A piece with no verb of its own belongs to a neighbour: "... and the retro to Friday"."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise, takewhile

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

INTERJECTIONS = tags_in("YES OK NO HELLO THANKS NEVER_MIND SORRY MEANT PLEASE RIGHT THEN NOW ANYWAY")
ORDERS = tags_in(
    "MOVE PUT BOOK PIN UNPIN KEEP SWAP SWITCH ADD JOIN REMOVE CANCEL REPLACE MAKE GIVE TAKE BLOCK CLEAR FIX LIFT "
    "LOOSEN LONGER SHORTER REARRANGE SOLVE SPREAD BUNCH UNDO REDO DO_IT SAVE EXPORT SEND REMIND RENAME SPLIT SHOW "
    "FIND FIT SCRATCH DOUBLE"
)
_PREDICATES = tags_in(
    "NEED WANT GET GO SAYS WORK AWAY OFF BUSY FREE CLOSED DEPART PREFER DISLIKE AVOID MIND ATTEND MEET LEAVE SKIP "
    "START END LASTS RETURN IF EFFECT ASKING WHAT_ABOUT EXPECTED WHETHER CHANGES NO_SCHEDULE WHOM_TO_TELL MORE "
    "ENOUGH REPLACE KNOW VEHICLE GATHERING HAPPY ILL_FITTING "
    "SIMPLER PUZZLED HELP NEVER_MIND BYE SENT OVERLOADED COMPARE POSSIBLE GOOD OVERLAP HAPPEN AT_MOST REMOTE"
)
VERBS = AUXILIARIES | QUESTION_WORDS | ORDERS | _PREDICATES
_JOINTS = tags_in("COMMA AND OR BUT SO BECAUSE")
_THINGS = NAMES | PLACES | tags_in("LENGTH NUMBER")
_SUBJECTS = tags_in("PERSON WE YOU IT ANYONE ANYTHING")
_ERRANDS = tags_in("STRAY GET MAKE MOVE GO TAKE DO PUT SHOW FIX GIVE")
_MOST_CLAUSES = 24


@dataclass
class Segment:
    """A clause. `joint` ties it to the one before, and is STOP for the first of a sentence.

    One that is an ASIDE by its very form is never read as a request.
    """

    joint: str
    tokens: list[Token]
    queried: bool = False  # its sentence ends in a question mark
    link: list[Token] = field(default_factory=list)  # the tokens of the joint


def segments(tokens: Tokens) -> list[Segment]:
    found: list[Segment] = []
    for sentence, queried in _sentences(_amended(tokens)):
        clauses = _gathered(list(_pieces(sentence)))
        found += [replace(each, joint=each.joint if n else "STOP", queried=queried) for n, each in enumerate(clauses)]
    return _asking_why(_with_lengths(found)) if len(found) <= _MOST_CLAUSES else []


def _with_lengths(found: list[Segment]) -> list[Segment]:
    """ "Ten minutes is plenty" gives the length that the clause before it lacks, or finds fault with."""
    for n, (last, segment) in enumerate(pairwise(found)):
        lengths = tagged(segment.tokens, "LENGTH")
        bare = all(each.tag in tags_in("LENGTH ENOUGH SHOULD WOULD BE GOOD PLEASE MAYBE IF") for each in segment.tokens)
        if not (lengths and bare):
            continue
        if has(segment.tokens, "ENOUGH") and has(last.tokens, "LENGTH") and has(last.tokens, "MEETING"):
            tokens = [*tagged(last.tokens, "MEETING"), *tagged(segment.tokens, "LENGTH ENOUGH")]
            return [*found[:n], replace(last, tokens=tokens), *found[n + 2 :]]
        if has(last.tokens, "BREAK GAP LONGER ADD BOOK HAVE GATHERING") and not has(last.tokens, "LENGTH"):
            whole = [replace(each, lead=("to",)) for each in lengths] if has(last.tokens, "LONGER") else lengths
            return [*found[:n], replace(last, tokens=[*last.tokens, *whole]), *found[n + 2 :]]
    return found


def _asking_why(found: list[Segment]) -> list[Segment]:
    """ "There is nothing on Friday. How come?" is one question, and closes no day."""
    *before, last = found or [Segment("STOP", [])]
    bare = has(last.tokens[:1], "WHY") and all(each.tag in tags_in("WHY BE IT") for each in last.tokens)
    if not (bare and before) or has(
        before[-1].tokens, ORDERS | QUESTION_WORDS | tags_in("CAN MUST WANT PREFER IF EXPECTED")
    ):
        return found
    return [*before[:-1], replace(before[-1], tokens=[last.tokens[0], *before[-1].tokens], queried=True)]


def _sentences(tokens: Tokens) -> Iterator[tuple[list[Token], bool]]:
    sentence: list[Token] = []
    for token in (*tokens, Token("STOP", "")):
        if token.tag not in ("STOP", "QUERY"):
            sentence.append(token)
        elif sentence:
            yield sentence, token.tag == "QUERY"
            sentence = []


def _amended(tokens: Tokens) -> list[Token]:
    """The words between a slip and its correction become one joint: "at noon, no wait, the evening"."""
    found = _as_meant(tokens)
    for n, token in enumerate(found):
        end = next((k for k in range(n + 1, len(found)) if found[k].tag not in tags_in("COMMA STOP NO SORRY MEANT")), n)
        between, following = (
            found[n + 1 : end],
            [each for each in found[end:] if each.tag not in (token.tag, "OR", "AND")],
        )
        again = token.tag in _THINGS and found[end].tag == token.tag and not has(following[:1], VERBS)
        if again and has(between, "NO SORRY MEANT") and all(each.text != "instead" for each in between):
            return [*found[: n + 1], replace(between[0], tag="AMEND"), *_amended(found[end:])]
    return found


def _as_meant(tokens: Tokens) -> list[Token]:
    """ "I said Monday was bad, but I meant Tuesday" says that Tuesday is."""
    times = [n for n, token in enumerate(tokens) if token.tag == "TIME"]
    for slip, meant in pairwise(times):
        said = [n for n in range(slip) if tokens[n].text == "i said"]
        if said and tokens[meant - 1].text == "i meant" and has(tokens[meant - 2 : meant], "BUT"):
            between = [each for each in tokens[slip + 1 : meant - 2] if each.tag != "COMMA"]
            if between or slip > said[-1] + 1:
                return [
                    *tokens[: said[-1]],
                    *tokens[said[-1] + 1 : slip],
                    tokens[meant],
                    *between,
                    *tokens[meant + 1 :],
                ]
    return list(tokens)


def _pieces(sentence: Tokens) -> Iterator[Segment]:
    piece = Segment("STOP", [])
    for n, token in enumerate(sentence):
        if token.tag in _JOINTS and not _in_a_list(piece.tokens, sentence[n:]):
            if piece.tokens:
                yield piece
                piece = Segment(token.tag, [])
            piece.joint = token.tag if token.tag != "COMMA" else piece.joint
            piece.link.append(token)
            continue
        if joint := _unmarked_joint(piece.tokens, sentence[n:]):
            yield piece
            piece = Segment(joint, [])
        piece.tokens.append(token)
    if piece.tokens:
        yield piece


def _in_a_list(before: Tokens, rest: Tokens) -> bool:
    """Whether a joint is between two of a kind, and the second is not the subject of a new clause."""
    following = [token for token in rest[1:] if token.tag not in ("AND", "OR", "EITHER")]
    if not before or not following or rest[0].tag not in ("AND", "OR", "COMMA"):
        return False
    if before[-1].tag in _JOINTS:
        return True  # the second joint of ", and"
    if before[-1].tag in QUESTION_WORDS:
        return following[0].tag in QUESTION_WORDS and not has(before, _THINGS | {"IT", STRAY})
    if before[-1].tag != following[0].tag or following[0].tag not in _THINGS:
        return False
    verb = next((token for token in following[1:] if token.tag not in ("OWNS", "ONLY", "SORRY", "TOO")), rest[0])
    finite = verb.tag in AUXILIARIES | tags_in("PREFER WANT NEED WORK") and verb.text not in ("do", "doing", "having")
    finite |= verb.text == "do" and has(following[2:3], "NOT")
    if finite and rest[0].tag == "COMMA" and following[0] is rest[1] and (following[0].pronoun or has(before, VERBS)):
        return False
    whole = has(before, ORDERS - {"SHOW", "MAKE", "FIND"}) or (has(before, VERBS - {"IF"}) and has(before, "TIME"))
    return not (finite and whole) or any("both" in token.lead for token in following[:4])


def _unmarked_joint(before: Tokens, rest: Tokens) -> str:
    """The joint of a clause that begins with no comma or "and" before it."""
    if not before:
        return ""
    token, last = rest[0], before[-1]
    said = has(before, VERBS - tags_in("IF SHOW ASKING WHETHER SAYS PUZZLED EXPECTED")) and has(before, _THINGS)
    if last.tag == "SAYS":
        return "SAYS" if token.tag != "ASKING" else ""
    if last.tag == "ASKING" and has(before[-2:-1], "SAYS"):
        return "ASKS"
    if token.tag == "IF" and has(before, VERBS) and last.tag not in ("WHAT_ABOUT", "SHOW", "ASKING"):
        return "IF" if said or not has(before, "WHY") else ""
    if token.text == "when" and has(before, "WHY") and has(before, _THINGS) and has(rest[1:3], _SUBJECTS | _THINGS):
        return "WHEN"
    if "as" in token.lead and token.text.startswith("there "):
        return "BECAUSE"
    if "as" in token.lead and token.tag in _SUBJECTS and has(rest[1:3], VERBS | {STRAY}) and token.text != "me":
        return "BECAUSE" if has(before, _THINGS) and not token.values else ""
    if _only_describes(before, rest):
        return "ASIDE"
    if token.text == "i" and last.tag == "PLEASE" and len(before) > 2:
        return "COMMA"
    return "COMMA" if said and _runs_on(before, rest) else ""


def _only_describes(before: Tokens, rest: Tokens) -> bool:
    """A purpose or a relative clause asks for nothing: "... at 3 to fetch my son", "... a client who is away"."""
    token, last = rest[0], before[-1]
    if token.text in ("which", "who"):
        return token.bare and last.tag in (STRAY, "TIME") and has(rest[1:2], AUXILIARIES | _PREDICATES)
    if token.text == "that" and last.tag == "TIME" and len(before) > 2 and has(rest[1:2], "BE"):
        return not has(rest, "MEETING TIME")
    tail = list(takewhile(lambda each: each.tag not in _JOINTS, rest))
    infinitive = token.lead[-1:] == ("to",) and token.tag in _ERRANDS and (len(tail) > 1 or not has(before, "MOVE"))
    return infinitive and last.tag == "TIME" and len(before) > 1 and not has(tail, "MEETING MEETINGS IT THEM TIME")


def _runs_on(before: Tokens, rest: Tokens) -> bool:
    """ "I'm off Tuesday can you move it", "... what would move", "... Bob is away"."""
    token, last = rest[0], before[-1]
    if token.tag in AUXILIARIES - {"HAVE"}:
        inverted = has(rest[1 : 3 if token.text == "could" else 2], _SUBJECTS) and last.tag in _THINGS | {"OFF"}
        asking = last.tag == "PERSON" and has(before[-2:-1], "CAN MAY WILL WOULD SHOULD")  # "can Bob do his ..."
        return inverted and not (asking or has(before, QUESTION_WORDS)) and (token.tag != "BE" or has(before, "TIME"))
    if token.tag in QUESTION_WORDS - {"WHEN", "WHERE", "WHO"}:
        return not has(before, "SHOW") and last.tag not in QUESTION_WORDS and (token.tag != "WHY" or len(rest) > 1)
    if token.tag == "PERSON":
        return token.bare and last.tag == "TIME" and has(rest[1:2], AUXILIARIES | tags_in("NEED PREFER"))
    return token.tag in tags_in("EFFECT CHANGES ASKING") and " " in token.text and last.tag not in QUESTION_WORDS


def _gathered(pieces: list[Segment]) -> list[Segment]:
    clauses: list[Segment] = []
    waiting: Segment | None = None
    for n, piece in enumerate(pieces):
        if waiting:
            piece, waiting = _joined(waiting, piece), None
        following = pieces[n + 1] if n + 1 < len(pieces) else None
        if clauses and _says_when_back(piece, clauses[-1]):
            back = [token for token in piece.tokens if token.tag == "TIME"]
            clauses[-1].tokens += [Token("RETURN", "back", back[0].start, back[0].start), *back]
        elif clauses and _only_qualifies(piece) and not _is_interjection(clauses[-1]):
            clauses[-1] = _joined(clauses[-1], piece)
        elif following and _opens(piece, following, clauses):
            waiting = piece
        elif _stands_alone(piece) or not clauses or _denies_afresh(piece, clauses[-1]) or _is_interjection(clauses[-1]):
            clauses.append(piece)
        else:
            clauses[-1] = _joined(clauses[-1], piece)
    return clauses


def _joined(first: Segment, second: Segment) -> Segment:
    return replace(first, tokens=[*first.tokens, *second.link, *second.tokens])


def _is_interjection(piece: Segment) -> bool:
    return all(token.tag in INTERJECTIONS for token in piece.tokens)


def _only_qualifies(piece: Segment) -> bool:
    """Such as ", if possible" and ", with as few changes as possible"."""
    return all(token.tag in tags_in("SOFT FEW IF_NEED_BE MAYBE PLEASE AT_MOST") for token in piece.tokens)


def _stands_alone(piece: Segment) -> bool:
    tokens = piece.tokens
    if has(tokens[-1:], "SWAP") and has(tokens[-2:-1], "NOT INSTEAD"):
        return False
    if (
        has(tokens, VERBS)
        or any(token.text == "late" for token in tokens)
        or tokens[0].text in ("me neither", "same here")
        or _is_interjection(piece)
        or (piece.joint == "COMMA" and tokens[0].text in ("he", "she", "they") and tokens[0].bare and len(tokens) > 2)
        or (has(tokens[:1], "MEETING TIME") and has(tokens, PLACES) and has(tokens[-1:], "PLEASE"))
        or piece.joint in ("SO", "BECAUSE", "SAYS", "ASKS", "ASIDE")
    ):
        return True
    if tokens[0].tag == "NOT":
        return not has(tokens[1:2], _THINGS | {STRAY}) or tokens[0].text == "no"
    strays = [token for token in tagged(tokens, STRAY) if not token.preposition]
    a_name = piece.joint in ("AND", "OR") and strays == tokens[:1] and " " not in tokens[0].text and tokens[0].bare
    return bool(strays) and not a_name


def _denies_afresh(piece: Segment, last: Segment) -> bool:
    """In "migraine, not in Tuesday", Tuesday is set against no other time."""
    if has(piece.tokens[:1], "SOFT") and has(last.tokens, "EXCEPT"):
        return True  # "any day but Friday, ideally mornings"
    return has(piece.tokens[:1], "NOT") and has(piece.tokens, "TIME") and not has(last.tokens, _THINGS | {"IT"})


def _opens(piece: Segment, following: Segment, clauses: list[Segment]) -> bool:
    """Whether a piece is the beginning of the clause after it: "On Tuesday, Bob is off", "say, ..."."""
    tags = {token.tag for token in piece.tokens}
    if tags <= tags_in("IF MAYBE SOFT FEW WHY"):
        return not clauses or tags != {"WHY"}
    if tags <= {"NEW", "OTHER", "ONE", "NEED", "WE", "ADD"} and "ONE" in tags:
        return True
    if _stands_alone(piece) or _is_interjection(following) or (following.joint == "SO" and has(piece.tokens, "PERSON")):
        return False
    if all(map(_is_interjection, clauses)) or (piece.joint == "BUT" and not has(piece.tokens, "NOT ONLY")):
        return True
    listed = piece.tokens[-1].tag == following.tokens[0].tag and following.joint in ("AND", "OR")
    return listed and clauses[-1].tokens[-1].tag != piece.tokens[0].tag


def _says_when_back(piece: Segment, last: Segment) -> bool:
    """ "Should be back by 12:30" ends the absence that was just told."""
    allowed = AUXILIARIES | tags_in("PERSON RETURN BACK TIME MAYBE START NOW NOT POSSIBLE END")
    named = any(token.values for token in tagged(piece.tokens, "PERSON"))
    done = any(token.text in ("be done", "done") for token in piece.tokens) and has(piece.tokens, "SHOULD WILL")
    back = (done or has(piece.tokens, "RETURN BACK")) and has(piece.tokens, "TIME") and not named
    an_absence = not has(last.tokens, "MOVE PUT") and (
        not done or (has(last.tokens, "TIME") and has(last.tokens, "HAVE"))
    )
    return back and an_absence and all(token.tag in allowed for token in piece.tokens)
