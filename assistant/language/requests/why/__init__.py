"""Questions that set the schedule against an alternative."""

from collections.abc import Sequence

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import meetings
from assistant.language.frames.sides import distinct
from assistant.language.scene import Missing, Scene, Unclear

_MOST_AT_ONCE = 3  # meetings that may each be anywhere else
OPINIONS = "GOOD BAD BEST POSSIBLE WORK FIT FREE PREFER WANT COMPARE COST PROBLEM UNHAPPY AFFECTED HAPPY REQUIRED"
PLACING = (
    "MEETING PLACE LENGTH DAYS DENIED MOVE PUT BOOK PIN KEEP SWITCH BACK FORWARD ROOMS TIMES WHERE_IT_IS MEET "
    f"{OPINIONS}"
)


def contrasted(frame: Frame, wanted: Sequence[i.Option], premises: Sequence[i.Option]) -> i.Why:
    named = frame.see("MEETING")
    if len(named) > 1 and not frame.has("PLACE") and not any(phrase.joint for phrase in named):
        raise Unclear  # two meetings that no "and" joins are related in some way that was not understood
    if sum(each.target == i.Elsewhere() for each in wanted) > _MOST_AT_ONCE:
        wanted = [frame.scene.choose("meeting", {each.meeting: each for each in wanted}, fork=Missing)]
        premises = [each for each in premises if each.meeting == wanted[0].meeting]
    stated = [
        each for each in premises if each.room or each.than or isinstance(each.target, i.At | i.During | i.Equals)
    ]
    return i.Why(distinct(wanted), tuple(stated), request=_is_wished(frame))


def _is_wished(frame: Frame) -> bool:
    """ "Could you move M1 to noon?" changes nothing, but whoever asks it should hear how to."""
    if frame.act in ("why", "why_not"):
        return False
    stated = frame.act == "tell" and not frame.has("GOOD BEST BAD NOT EXPECTED PREFER")
    asked = frame.act == "propose" and frame.has("CAN ASKING") and frame.has("WE YOU ME ASKING")
    return (
        stated
        or asked
        or frame.has("WANT PLEASE")
        or (frame.act != "suppose" and frame.has("MOVE PUT BOOK SWAP SWITCH PIN"))
    )


def makes_way(frame: Frame) -> bool:
    """Whether it is about the meetings that blocked the last alternative, with nowhere named for them."""
    blockers = frame.scene.context.in_the_way
    if not blockers or any(phrase.tag != "ELSEWHERE" for phrase in frame.see("PLACE")) or frame.says("there|anyway"):
        return False
    return not frame.has("MEETING") or set(meetings(frame)) <= set(blockers)


def has_weighed(scene: Scene) -> bool:
    """Whether the last answer set one schedule against another."""
    return isinstance(
        scene.context.previous, i.Why | i.Rearrange | i.WhatWouldItTake | i.Change | i.Complaint | i.Fairer
    )
