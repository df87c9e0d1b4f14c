"""Let the requests compete for a clause. The reading that explains most wins, and keeps a list of what it does not."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from assistant.language.frames.frame import Frame
from assistant.language.frames.moments import is_timely
from assistant.language.frames.people import sender
from assistant.language.frames.phrases import ROLES, Phrase
from assistant.language.intents import Accept, Change, Courtesy, Errand, Intent, Redo, Undo
from assistant.language.request import Request
from assistant.language.requests import catalogue
from assistant.language.scene import Missing, Unclear
from assistant.language.segments.cutting import ORDERS
from assistant.language.suggestions import restated
from assistant.language.tagging.lexicon import STRAY
from assistant.language.tagging.tokens import has, tags_in

_TIE = 0.01
_OUR_WORDS = ("meeting", "meetings", "schedule", "timetable", "slot", "slots", "gaps", "clash", "clashes")
_OUR_TOPICS = tags_in("NAMED BESIDE BACK_TO_BACK AVAILABILITY GATHERING FEW SENT between.ONE between.OTHERS")
_DECISIVE = tags_in(
    "NOT MOVE CANCEL REMOVE ADD SWAP JOIN SKIP LEAVE REPLACE LONGER SHORTER PIN UNPIN BLOCK PREFER DISLIKE "
    "RENAME SPLIT "
    "FORMAT ATTEND BACK_TO_BACK OPTIONAL AT_MOST MORE_THAN ONLINE TITLE"
)
_CLUE = 0.1
_NEAR = 0.6  # how far behind a reading that lacks a part a whole one may be, and still be taken


@dataclass(frozen=True)
class Interpretation:
    """`left` are the phrases that the answer has to own up to."""

    intent: Intent
    request: Request
    frame: Frame
    score: float
    left: tuple[Phrase, ...]


@dataclass(frozen=True)
class _Bid:
    """What a request could explain of a frame, if it reads all that it says it takes."""

    request: Request
    frame: Frame
    worth: float
    explained: frozenset[Phrase]

    def left(self, used: set[Phrase] | None = None) -> list[Phrase]:
        """A name, a time or a number is explained only once it has been read."""
        if used is None:
            return [phrase for phrase in self.frame.phrases if phrase not in self.explained]
        unread = {phrase for phrase in self.explained if phrase.tag in ROLES and not phrase.head.pronoun}
        return [
            phrase
            for phrase in self.frame.phrases
            if phrase not in used and (phrase in unread or phrase not in self.explained)
        ]

    def score(self, used: set[Phrase] | None = None) -> float:
        return self.worth - sum(phrase.weight for phrase in self.left(used))


def interpreted(frames: Sequence[Frame]) -> Interpretation | None:
    """The best reading of any of a clause's frames. Two that explain as much and differ are asked back."""
    found: list[Interpretation] = []
    missing: tuple[float, Missing] | None = None
    for hope, bid in sorted(
        ((bid.score() + bid.request.edge, bid) for frame in frames for bid in _bids(frame)), key=lambda each: -each[0]
    ):
        best = max((each.score for each in found), default=0.0)
        if hope < best - _TIE or (missing and hope < missing[0] - _NEAR):
            break
        try:
            found += _built(bid)
        except Missing as lack:
            outdone = found and hope <= best + _TIE
            missing = missing or (None if outdone or not _is_worth_asking(bid, lack) else (hope, lack))
        except Unclear:
            continue
    best = max((each.score for each in found), default=-1.0)
    if missing and best < missing[0] - _NEAR:
        raise missing[1]
    leaders = list({each.intent: each for each in reversed(found) if each.score >= max(best - _TIE, 0)}.values())[::-1]
    ways = {restated(each.request, each.frame): each for each in reversed(leaders)} if leaders[1:] else {}
    if len(ways) > 1 and "" not in ways:
        return frames[0].scene.choose("reading", ways)
    return leaders[0] if leaders else None


def _is_worth_asking(bid: _Bid, lack: Missing) -> bool:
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


def _bids(frame: Frame) -> Iterator[_Bid]:
    strays = frame.see(STRAY)
    adrift = _is_adrift(frame) and not _has_a_time_of_ours(frame)
    for request in (request for requests in catalogue().values() for request in requests):
        if strays and (request.strays == "refused" or (adrift and request.strays != "expected")):
            continue
        bids = [
            _bid(request, frame, matched)
            for trigger in request.triggers
            if (matched := trigger.match(frame)) is not None
        ]
        if bids:
            yield max(bids, key=_Bid.score)


def _bid(request: Request, frame: Frame, matched: Sequence[Phrase]) -> _Bid:
    """One "not" is all that a request can explain."""
    takes = request.takes | {phrase.tag for phrase in matched if not phrase.denied}
    explained = {*matched, *(phrase for phrase in frame.phrases if not phrase.tags.isdisjoint(takes))}
    clues = [phrase for phrase in frame.see(request.clues) if phrase not in explained]
    explained = (explained | set(clues)) - set(frame.see("NOT")[1:])
    worth = sum(0.5 if not phrase.weight else 0.8 if phrase.weight < 1 else 1.0 for phrase in set(matched))
    return _Bid(request, frame, worth - frame.doubt - _CLUE * len(clues), frozenset(explained))


def _built(bid: _Bid) -> list[Interpretation]:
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
    doubted = _is_adrift(frame) and request.strays != "expected"
    doubted |= (
        bool(left) and not is_anchored(frame) and (isinstance(intent, Change) or any(e.weight == 1 for e in left))
    )
    if (left and (request.strays == "refused" or frame.is_far_fetched)) or (
        doubted and not (isinstance(intent, Change) and _has_a_time_of_ours(frame))
    ):
        return []
    frame.inferred |= doubted or (
        frame.is_far_fetched and (any(each.weight for each in unexplained) or not _is_an_order(frame))
    )
    if isinstance(intent, Accept | Undo | Redo | Errand | Courtesy) and any(each.weight for each in unexplained):
        return []
    return [Interpretation(intent, request, frame, bid.score(frame.used) + request.edge, tuple(left))]


def _is_an_order(frame: Frame) -> bool:
    return frame.has("MUST SHOULD NEED CAN PLEASE") or has(frame.clause.tokens, ORDERS)


def _overlooked(frame: Frame, request: Request, unexplained: Sequence[Phrase]) -> Iterator[Phrase]:
    """What is too much to pass by in a change that is kept: a clause's subject, or the "it" that an order is about."""
    subjects = (*frame.see(request.clues), *unexplained)
    yield from (each for each in subjects if each.tag == "PERSON" and "ME" not in each.tags and each.tokens[0].bare)
    if "MEETING" not in request.takes:
        yield from (
            it
            for verb, it in pairwise(frame.phrases)
            if verb.tag in ORDERS and it.tag == "IT" and it in unexplained and verb.tag != "MAKE"
        )


def _is_adrift(frame: Frame) -> bool:
    """Whether it has unknown words, and nothing to show that it is about the schedule."""
    sure = not frame.has("ODD") or (frame.has("ME") and frame.has("TIME") and frame.act == "ask")
    return frame.has(STRAY) and not is_anchored(frame) and not (frame.has("FREE AWAY") and sure)


def _has_a_time_of_ours(frame: Frame) -> bool:
    """That is reason enough to offer a change, though not to make one or to give an answer."""
    return frame.act not in ("ask", "why") and any(is_timely(frame, time) for time in frame.see("TIME"))


def is_anchored(frame: Frame) -> bool:
    """Whether a clause, or the line before it, names something of the schedule's beyond doubt."""
    phrases = (*frame.scene.earlier, *frame.phrases)
    return bool(sender(frame) or frame.scene.letter.about) or any(
        _anchors(phrase, phrases[n - 1] if n else None, phrases[n + 1 : n + 2]) for n, phrase in enumerate(phrases)
    )


def _anchors(phrase: Phrase, before: Phrase | None, after: Sequence[Phrase]) -> bool:
    """One ordinary word of a name may be no name at all: "my restaurant review", "budget airlines"."""
    head = phrase.head
    if head.unknown or (head.guessed and phrase.tag != "MEETING"):
        return False
    if any("NAMED" in part.tags for part in phrase.parts):
        return True
    if phrase.tag not in ("MEETING", "ROOM") or not head.values or head.tag == "TIME":
        between_ours = "between.MEETINGS" in phrase.tags and bool(head.values)
        return not _OUR_TOPICS.isdisjoint(phrase.tags) or head.text in _OUR_WORDS or between_ours
    if not head.partial:
        return True
    if before and before.tag == STRAY and head.bare:
        return False
    definite = head.article == "the" or any(part.head.pronoun for part in phrase.parts) or " " in head.text
    return definite or not (head.guessed or any(each.tag == STRAY and each.head.bare for each in after))
