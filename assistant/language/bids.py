"""What each request could explain of a clause: one that it sets off, or one that it only sounds like."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from math import log

from assistant.language.anchors import has_a_time_of_ours, is_adrift, is_anchored
from assistant.language.frames.frame import Frame
from assistant.language.frames.phrases import ROLES, Phrase
from assistant.language.likeness import Topic
from assistant.language.likeness.odds import PLAUSIBLE, SURELY
from assistant.language.request import Request
from assistant.language.requests import by_name
from assistant.language.tagging.lexicon import STRAY
from assistant.language.tagging.tokens import Token

_NO_MERE_WORDS = ("ONLINE", "DOUBLE", "PERCENT")
_CLUE = 0.1
_BENEFIT = 0.7  # how far behind the likeliest topic a request may be, as a log of the odds, before that counts
_UNLISTED = 0.1  # the odds that are granted to a request under no topic
_UNLIKE = 2.0  # what it then loses for each step further
_SUPPLIED = 0.3  # what a guess loses for each thing that it has to take as said


@dataclass(frozen=True)
class Bid:
    """What a request could explain of a frame, if it reads all that it says it takes.

    In a `guess`, the words that set it off were not there.
    """

    request: Request
    frame: Frame
    worth: float
    explained: frozenset[Phrase]
    guess: bool = False

    @property
    def is_whole(self) -> bool:
        """Whether it explains every word."""
        return not (
            self.frame.has(STRAY) or any(each.weight and each.tag not in ("FEW", "SOFT") for each in self.left())
        )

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


def bids(frame: Frame) -> Iterator[Bid]:
    strays = frame.has(STRAY)
    adrift = is_adrift(frame) and not has_a_time_of_ours(frame)
    for request in by_name().values():
        if strays and (request.strays == "refused" or (adrift and request.strays != "expected")):
            continue
        found = [
            _bid(request, frame, matched)
            for trigger in request.triggers
            if (matched := trigger.match(frame)) is not None
        ]
        if found:
            best = max(found, key=Bid.score)
            yield replace(best, worth=best.worth - _unlikeness(best))


def guesses(frame: Frame) -> Iterator[Bid]:
    """The words that a guess has no use for are those that it sounded like, so only its names and times can be left."""
    for topic, odds in frame.likeness.likeliest:
        if odds < (SURELY if is_adrift(frame) else PLAUSIBLE):
            return
        for supplied, completed in _completed(frame, topic) if topic.cues else ():
            words = {each for each in completed.phrases if each.weight < 1.5 and each.tag not in _NO_MERE_WORDS}
            for rank, request in enumerate(by_name()[name] for name in topic.requests):
                found = [
                    (_bid(request, completed, matched), trigger.acts.isdisjoint(frame.acts))
                    for trigger in request.triggers
                    if (matched := trigger.match(completed, loosely=True)) is not None
                ]
                if found:
                    bid, off_key = max(found, key=lambda each: (not each[1], each[0].score()))
                    worth = 2 + 2 * odds - frame.doubt - request.edge - _SUPPLIED * (supplied + off_key) - rank / 5
                    yield replace(bid, worth=worth, explained=bid.explained | words, guess=True)


def _completed(frame: Frame, topic: Topic) -> Iterator[tuple[int, Frame]]:
    """The frame with or without a cue of the topic's, a subject and an "it", and how many of those it was given."""
    at = frame.phrases[0].start if frame.phrases else 0
    cues = [[Token(tag, "", at, at) for tag in cue if not frame.has(tag)] for cue in topic.cues]
    pronoun = "last" if frame.goes_on_about_someone else "me"
    me = (
        []
        if frame.has("PERSON") or _is_about_somebody_else(frame)
        else [Token("PERSON", "", at, at, pronoun=pronoun, guessed=True)]
    )
    it = [] if frame.has("MEETING IT THEM") else [Token("IT", "", at, at)]
    for parts in product(*([[], *filter(None, ways)] for ways in ([me], cues, [it]))):
        added = [Phrase.of(token) for part in parts for token in part]
        yield sum(map(bool, parts)), replace(frame, phrases=(*added, *frame.phrases))


def _is_about_somebody_else(frame: Frame) -> bool:
    """ "Our trainer can only ...", "the lawyer is free ...", "the figures don't land until ..."."""
    subject, verb = [*(each.tag for each in frame.phrases), "", ""][:2]
    definite = subject == STRAY and frame.phrases[0].head.article == "the" and frame.has("START")
    return definite or (subject in (STRAY, "OUTSIDE") and verb in ("CAN", "BE", "DO") and frame.has("CAN FREE DO"))


def _bid(request: Request, frame: Frame, matched: Sequence[Phrase]) -> Bid:
    """One "not" is all that a request can explain."""
    takes = request.takes | {phrase.tag for phrase in matched if not phrase.denied}
    explained = {*matched, *(phrase for phrase in frame.phrases if not phrase.tags.isdisjoint(takes))}
    clues = [phrase for phrase in frame.see(request.clues) if phrase not in explained]
    explained = (explained | set(clues)) - set(frame.see("NOT")[1:])
    worth = sum(0.5 if not phrase.weight else 0.8 if phrase.weight < 1 else 1.0 for phrase in set(matched))
    return Bid(request, frame, worth - frame.doubt - _CLUE * len(clues), frozenset(explained))


def _unlikeness(bid: Bid) -> float:
    """What a bid loses if the clause sounds like something else."""
    frame, odds = bid.frame, bid.frame.likeness.of(bid.request.name)
    likeliest = frame.likeness.likeliest[0][1]
    if _speaks_for_itself(bid) or (odds is None and (bid.is_whole or likeliest < SURELY)):
        return 0.0
    return _UNLIKE * max(log(likeliest / (odds or _UNLISTED)) - _BENEFIT, 0.0)


def _speaks_for_itself(bid: Bid) -> bool:
    """Known words are believed where they are all that the line has, or make a plain question or a bare reply."""
    frame = bid.frame
    if frame.has(STRAY):
        return False
    if frame.clause.among_others:
        return bid.is_whole and (bid.request.strays == "refused" or frame.is_a_plain_question)
    return frame.likeness.aside < SURELY or frame.scene.context.previous is not None or is_anchored(frame)
