"""Let the requests compete for a clause. The reading that explains most wins, and keeps a list of what it does not."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from assistant.language.anchors import has_a_time_of_ours, is_adrift, is_anchored
from assistant.language.bids import Bid, bids, guesses
from assistant.language.frames.frame import Frame
from assistant.language.frames.phrases import Phrase
from assistant.language.intents import Accept, Change, Courtesy, Errand, Intent, Redo, Undo
from assistant.language.likeness.odds import LIKELY, POSSIBLE
from assistant.language.plausibility import is_plausible
from assistant.language.request import Request
from assistant.language.scene import Missing, Unclear
from assistant.language.segments.cutting import ORDERS
from assistant.language.suggestions import restated
from assistant.language.tagging.tokens import has, tags_in

_TIE = 0.01
_DECISIVE = tags_in(
    "NOT MOVE CANCEL REMOVE ADD SWAP JOIN SKIP LEAVE REPLACE LONGER SHORTER PIN UNPIN BLOCK PREFER DISLIKE "
    "RENAME SPLIT DOUBLE PERCENT "
    "FORMAT ATTEND BACK_TO_BACK OPTIONAL AT_MOST MORE_THAN ONLINE TITLE"
)
_NEAR = 0.6  # how far behind a reading that lacks a part a whole one may be, and still be taken


@dataclass(frozen=True)
class Interpretation:
    """`left` are the phrases that the answer has to own up to."""

    intent: Intent
    request: Request
    frame: Frame
    score: float
    left: tuple[Phrase, ...]
    guess: bool


class _Lack(NamedTuple):
    """A reading that would be worth `hope`, but for a part that has to be asked for."""

    hope: float
    request: Request
    question: Missing


def interpreted(frames: Sequence[Frame]) -> Interpretation | None:
    """The best reading of any of a clause's frames or, failing that, the best guess.

    A part that is missing is asked for, unless the clause sounds like another request, which lacks none.
    """
    found = _best(bid for frame in frames for bid in bids(frame))
    likeliest = frames[0].likeness.likeliest[0][0]
    if found is None or (
        isinstance(found, _Lack) and not found.question.unknown and found.request.name not in likeliest.requests
    ):
        guess = _best(bid for frame in frames for bid in guesses(frame))
        found = guess if found is None or isinstance(guess, Interpretation) else found
    if isinstance(found, _Lack):
        raise found.question
    return found


def _best(offered: Iterable[Bid]) -> Interpretation | _Lack | None:
    """Two readings that explain as much and differ are asked back."""
    found: list[Interpretation] = []
    missing: _Lack | None = None
    for hope, bid in sorted(((bid.score() + bid.request.edge, bid) for bid in offered), key=lambda each: -each[0]):
        best = max((each.score for each in found), default=0.0)
        if hope < best - _TIE or (missing and hope < missing.hope - _NEAR):
            break
        try:
            found += _built(bid)
        except Missing as lack:
            outdone = found and hope <= best + _TIE
            missing = missing or (
                None if outdone or not _is_worth_asking(bid, lack) else _Lack(hope, bid.request, lack)
            )
        except Unclear:
            continue
    best = max((each.score for each in found), default=-1.0)
    if missing and best < missing.hope - _NEAR:
        return missing
    leaders = list({each.intent: each for each in reversed(found) if each.score >= max(best - _TIE, 0)}.values())[::-1]
    tied = leaders[1:] and not leaders[0].guess
    ways = {restated(each.request, each.frame): each for each in reversed(leaders)} if tied else {}
    if len(ways) > 1 and "" not in ways:
        return leaders[0].frame.scene.choose("reading", ways)
    return leaders[0] if leaders else None


def _is_worth_asking(bid: Bid, lack: Missing) -> bool:
    """Asking for a part helps only if the rest was understood. After words that were not, "it" may be anything."""
    frame, left = bid.frame, bid.left()
    if any(phrase.tag in _DECISIVE for phrase in left) or sum(phrase.weight for phrase in left) >= 1.5:
        return False
    if lack.unknown:
        return not frame.has("ODD") or lack.about == "person"
    if (
        lack.about == "meeting"
        and frame.act == "tell"
        and not frame.has("MEETING IT THEM")
        and not has(frame.clause.tokens, ORDERS)
    ):
        return "verbless" in frame.acts and not frame.has("STRAY BAD GOOD")
    astray = any("ODD" in phrase.tags for phrase in frame.scene.earlier) and not frame.has("PLACE")
    return lack.about != "meeting" or frame.has("MEETING") or not (frame.has("STRAY") or astray)


def _built(bid: Bid) -> list[Interpretation]:
    """A "not" or a verb that is left over would turn the meaning round, so such a reading is none."""
    request = bid.request
    if any(phrase.tag in _DECISIVE and not phrase.tokens[0].article for phrase in bid.left()):
        return []
    frame = replace(bid.frame, clues=request.clues, used=set())
    intent = request.build(frame)
    unexplained = bid.left(frame.used)
    left = [each for each in unexplained if each.weight >= 1 or ("ODD" in each.tags and request.strays == "reported")]
    if isinstance(intent, Change) and intent.keep:
        left += [each for each in _overlooked(frame, request, unexplained) if each not in left]
    if left and (request.strays == "refused" or frame.is_far_fetched or (bid.guess and len(left) > 1)):
        return []
    if isinstance(intent, Accept | Undo | Redo | Errand | Courtesy) and any(each.weight for each in unexplained):
        return []
    doubted = _may_be_about_something_else(bid, intent, left)
    if doubted and not (isinstance(intent, Change) and has_a_time_of_ours(frame)):
        return []
    strained = frame.is_far_fetched and (any(each.weight for each in unexplained) or not _is_an_order(frame))
    willing = any(each.tag == "HAPPY" for each in unexplained)  # "happy to skip it" decides nothing
    unsure = isinstance(intent, Change) and intent.keep and (willing or not _sounds_right(bid))
    frame.inferred |= bid.guess or doubted or strained or unsure
    if frame.inferred and isinstance(intent, Change) and not is_plausible(intent, frame.scene):
        return []
    return [Interpretation(intent, request, frame, bid.score(frame.used) + request.edge, tuple(left), bid.guess)]


def _sounds_right(bid: Bid) -> bool:
    """A change that leaves words unexplained, in its clause or beside it, has to sound like one of its kind."""
    frame, odds = bid.frame, bid.frame.likeness.of(bid.request.name)
    return odds is None or odds >= (LIKELY if not bid.is_whole else POSSIBLE if frame.clause.among_others else 0)


def _may_be_about_something_else(bid: Bid, intent: Intent, left: Sequence[Phrase]) -> bool:
    if bid.guess:
        return is_adrift(bid.frame) and isinstance(intent, Change) and not bid.frame.says("i|me|my|min\\w*|hours?")
    if is_adrift(bid.frame) and bid.request.strays != "expected":
        return True
    weighty = isinstance(intent, Change) or any(each.weight == 1 for each in left)
    return bool(left) and weighty and not is_anchored(bid.frame)


def _is_an_order(frame: Frame) -> bool:
    return frame.has("MUST SHOULD NEED CAN PLEASE") or has(frame.clause.tokens, ORDERS)


def _overlooked(frame: Frame, request: Request, unexplained: Sequence[Phrase]) -> Iterator[Phrase]:
    """What is too much to pass by in a change that is kept: a clause's subject, or the "it" that an order is about."""
    subjects = (*frame.see(request.clues), *unexplained)
    someone = (
        each
        for each in subjects
        if each.tag == "PERSON"
        and not ("ME" in each.tags or ((each.head.every or frame.inferred) and each in frame.used))
    )
    yield from (each for each in someone if each.tokens[0].bare)
    if "MEETING" not in request.takes:
        yield from (
            it
            for verb, it in pairwise(frame.phrases)
            if verb.tag in ORDERS and it.tag == "IT" and it in unexplained and verb.tag != "MAKE"
        )
