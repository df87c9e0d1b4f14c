"""Make one intent of a line's readings. Two that are one request in two breaths become one, and the rest stay apart."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.phrases import is_clock
from assistant.language.plausibility import less_idle
from assistant.scheduling.edits import Adopt, Cancel, Drop, Join
from assistant.scheduling.lists import without
from assistant.scheduling.when import DAY, Period

_MOST_PARTS = 6


@dataclass(frozen=True)
class Part:
    intent: i.Intent
    passed_over: tuple[str, ...] = ()
    inferred: bool = False
    frame: Frame | None = None


def is_small_talk(intent: i.Intent) -> bool:
    return isinstance(intent, i.Courtesy | i.Decline)


def combined(parts: Sequence[Part], passed_over: Sequence[str], *, few_moves: bool) -> i.Intent | None:
    """`passed_over` are words of the line's asides, which the first change, or else the last part, owns up to."""
    requests = [part for part in parts if not is_small_talk(part.intent)]
    if not requests:
        return max(
            (part.intent for part in reversed(parts)), key=lambda each: isinstance(each, i.Decline), default=None
        )
    if len(requests) > 1:
        requests = [part for part in requests if not _only_nods(part)] or requests[:1]
    found: list[Part] = []
    for part in requests:
        for n in reversed(range(len(found))):
            if both := _merged(found[n], part) or _merged(part, found[n], reverse=True):
                found[n] = both
                break
        else:
            found.append(part)
    n = next((n for n, part in enumerate(found) if isinstance(part.intent, i.Change)), len(found) - 1)
    found[n] = replace(found[n], passed_over=(*found[n].passed_over, *passed_over))
    intents = [each for part in found for each in _finished(part, few_moves=few_moves)]
    return intents[0] if len(intents) == 1 else i.Several(tuple(intents)) if len(intents) <= _MOST_PARTS else None


def offered(intent: i.Intent, passed_over: tuple[str, ...] = (), *, inferred: bool = False) -> i.Intent:
    """The intent, owning up to what it left, and with nothing kept."""
    if isinstance(intent, i.Change):
        return i.Hedged(replace(intent, keep=False), passed_over, inferred)
    if isinstance(intent, i.Undo | i.Redo | i.Accept | i.Errand):
        label = (
            intent.command.title()
            if isinstance(intent, i.Errand)
            else {i.Undo: "Undo the last change", i.Redo: "Redo the last change"}.get(type(intent), "Do it")
        )
        return i.AskBack("reading", (i.Choice(label, intent),))
    return i.Hedged(intent, passed_over) if passed_over and not isinstance(intent, i.Talk) else intent


def _finished(part: Part, *, few_moves: bool) -> Sequence[i.Intent]:
    intent = _rescheduled(part.intent) if isinstance(part.intent, i.Change) else part.intent
    if few_moves and isinstance(intent, i.Change | i.Rearrange | i.Accept):
        intent = replace(intent, few_moves=True)
    *first, last = intent.parts if isinstance(intent, i.Several) else (intent,)
    if part.passed_over or part.inferred:
        last = offered(last, tuple(dict.fromkeys(part.passed_over)), inferred=part.inferred)
    return [*first, last]


def _rescheduled(change: i.Change) -> i.Change:
    """A meeting that is called off and given another time is only moved."""
    return replace(change, edits=without(change.edits, [Cancel(option.meeting) for option in change.moves]))


def _only_nods(part: Part) -> bool:
    """An "ok" before a request takes no offer, and "the retro is at noon" before one only sets the scene."""
    frame, intent = part.frame, part.intent
    if frame is None:
        return False
    return (isinstance(intent, i.Accept) and not frame.has("YES DO_IT KEEP")) or (
        isinstance(intent, i.About) and frame.act == "tell" and intent.claim is not None
    )


def _merged(one: Part, other: Part, *, reverse: bool = False) -> Part | None:
    """`other` came after `one`, unless `reverse`."""
    passed = (*one.passed_over, *other.passed_over)
    if isinstance(one.intent, i.Change) and isinstance(other.intent, i.Change):
        return None if reverse else _changes(one, other)
    intent = one.intent if one.intent == other.intent else _one_request(one, other, reverse=reverse)
    return Part(intent, passed, one.inferred and isinstance(intent, i.Change), one.frame) if intent else None


def _changes(one: Part, other: Part) -> Part | None:
    """What is only inferred is borne out by a clause that says the same outright."""
    first, second = one.intent, other.intent
    assert isinstance(first, i.Change) and isinstance(second, i.Change)
    if not (second.edits or second.moves):
        return one
    if _is_only_the_reason(one, other):
        return replace(other, inferred=True)
    if first.edits and not first.moves and set(first.edits) < set(second.edits):
        return replace(other, passed_over=(*one.passed_over, *other.passed_over))
    acts = [part.frame.act if part.frame else "tell" for part in (one, other)]
    if first.keep and not one.inferred and acts[1] != "tell":
        return None
    same = (first.edits, first.moves) == (second.edits, second.moves)
    moves = {option.meeting: option for option in first.moves}
    moves |= {option.meeting: _added_to(moves.get(option.meeting, option), option) for option in second.moves}
    undone = [edit for edit in first.edits if isinstance(edit, Adopt) and Drop(edit.rule) in second.edits]
    edits = without((*first.edits, *second.edits), [*undone, *(Drop(edit.rule) for edit in undone)])
    change = i.Change(tuple(dict.fromkeys(edits)), tuple(moves.values()), first.keep and second.keep)
    inferred = one.inferred and other.inferred if same else one.inferred or other.inferred
    change = less_idle(change, one.frame.scene) if one.frame else change
    return Part(
        change, (*one.passed_over, *other.passed_over), inferred, other.frame if acts[1] != "tell" else one.frame
    )


def _is_only_the_reason(one: Part, other: Part) -> bool:
    """In "I fetch my son at 4:45, so any time after 5", nobody said how long that takes. Nor does a bare "no" say."""
    if not (one.inferred and one.frame and other.frame):
        return False
    if [each.tag for each in one.frame.phrases] == ["NO"]:
        return other.frame.has("TIME") and not other.frame.has("GOOD FREE CAN")
    if other.frame.clause.joint != "SO":
        return False
    one_hour = any(map(is_clock, one.frame.clause.tokens)) and not one.frame.has("LENGTH MEETING")
    return one_hour and any(each.text[0].isdigit() or " after " in each.text for each in other.frame.see("TIME"))


def _added_to(first: i.Option, second: i.Option) -> i.Option:
    """ "Move it to Friday, and hold it in the hall" is both. What is said twice is as it was said last."""
    where = second if second.room or second.other_room else first
    return replace(
        second,
        target=first.target if second.target is None else second.target,
        room=where.room,
        other_room=where.other_room,
        chosen=second.chosen or first.chosen,
        not_chosen=second.not_chosen or first.not_chosen,
    )


def _one_request(one: Part, other: Part, *, reverse: bool) -> i.Intent | None:
    first, second = one.intent, other.intent
    match first, second:
        case i.Change() | i.Why() | i.Rearrange() | i.Complaint() | i.WhatWouldItTake(), i.More() | i.FewMoves():
            return first
        case i.Change(), i.Overview("changes" | "total" | "affected") | i.Rearrange(
            ()
        ) | i.Accept() | i.WhatWouldItTake() if not reverse:
            return (
                first
                if not isinstance(second, i.WhatWouldItTake)
                else second
                if second.options == first.moves and not first.edits
                else None
            )
        case i.Undo() | i.Redo() | i.Accept(), i.Accept() | i.FewMoves():
            return first
        case _, i.Help(None) | i.Simpler() if reverse:
            return first
        case i.Why(options), i.Rearrange(()):
            return i.Rearrange(options)
        case i.Why(options), i.Change((), ()) if other.frame and other.frame.has("REARRANGE"):
            return i.Rearrange(options)
        case i.Change((), ()), i.Why():
            return None
        case i.Why(options), i.WhatWouldItTake(again) if options == again:
            return second
        case i.Why((loose,)), i.Why((exact,)) if not reverse and _is_made_exact(loose, exact):
            return second
        case i.Why(), i.Why():
            return _whys(first, second, asked=_asks_why(one) or _asks_why(other))
        case i.Why(request=True) | i.Complaint(), i.Change((), ()):
            return first
        case i.Why(options), i.Change() if _asks_why(one):
            return first if other.inferred and not _are_vague(options) else None
        case i.Change((), (i.Option(meeting, i.Later() | i.Earlier()),)), i.Why((option,)) if (
            option.meeting == meeting and option.is_timed
        ):
            return replace(second, request=True)
        case i.CannotDo("remote"), i.Change() if other.frame and not other.frame.has("TIME MEETING IT"):
            return first  # whoever dials in is "not in the office", but is not away
        case i.CannotDo("newcomer"), i.Change(edits) if edits and all(isinstance(each, Join) for each in edits):
            return second
        case i.Change(), i.CannotDo("apart") if not reverse:
            return first
        case i.Change(), i.Why(options) if not _asks_why(other):
            return _with_moves(one, first, options, stated=other.frame is not None and other.frame.act == "tell")
        case i.Complaint(), i.Complaint():
            about = second.about if first.about == "unsaid" else first.about
            return i.Complaint(first.people or second.people, first.times or second.times, about)
        case i.Change() | i.Why(request=True) | i.Fairer(), i.Complaint() if not one.inferred:
            return first
        case i.Complaint() | i.CannotDo("part"), i.Change() if other.inferred:
            return first
        case i.Complaint(), i.Why(options) if _are_vague(options) and other.frame and not other.frame.has("MEETING"):
            return first
        case i.About(names, claim=None, person=None), i.About(again, claim=None, person=None) if names == again:
            return i.About(names, "all")
        case i.OtherTimes(meeting) | i.Soonest(meeting), i.Why((option,)) if option == i.Option(meeting):
            return first
    return None


def _asks_why(part: Part) -> bool:
    return part.frame is not None and part.frame.act in ("why", "why_not")


def _are_vague(options: Sequence[i.Option]) -> bool:
    return all(option.is_vague for option in options)


def _whys(first: i.Why, second: i.Why, *, asked: bool) -> i.Why | None:
    """ "Why is it on Tuesday? Could it be on Thursday?" is one question, as is a move of two meetings at once."""
    names = [{option.meeting for option in why.options} for why in (first, second)]
    if names[1] <= names[0] and _are_vague(second.options) and not (_are_vague(first.options) and second.premises):
        return replace(first, premises=first.premises or second.premises, request=first.request and not asked)
    if names[0] == names[1] and all(
        isinstance(option.target, i.Earlier | i.Later) and not option.than for option in first.options
    ):
        return second
    if names[0].isdisjoint(names[1]) and not asked:
        return i.Why(
            (*first.options, *second.options), (*first.premises, *second.premises), first.request or second.request
        )
    return None


def _is_made_exact(loose: i.Option, exact: i.Option) -> bool:
    """ "A bit later, say 3"."""
    open_ended = isinstance(loose.target, i.During) and any(
        isinstance(each, Period) and (each.start == 0) != (each.end == DAY) for each in loose.target.times
    )
    return loose.meeting == exact.meeting and open_ended and isinstance(exact.target, i.At)


def _with_moves(part: Part, change: i.Change, options: Sequence[i.Option], *, stated: bool) -> i.Change | None:
    """A wish to move a meeting, beside the change that is its reason. A change that is kept has its own answer."""
    moved = {each.meeting for each in change.moves}
    wanted = [each for each in options if each != i.Option(each.meeting) and not (stated and each.meeting in moved)]
    if not wanted:
        no_reason = all(isinstance(edit, Cancel) for edit in change.edits) and not change.moves
        return None if no_reason else change
    if change.keep and not (part.inferred or part.passed_over or (part.frame and part.frame.scene.letter.signed)):
        return None
    return replace(change, moves=(*change.moves, *wanted), keep=False)
