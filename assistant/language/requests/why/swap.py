"""Two meetings change places."""

from collections.abc import Sequence

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import counterparts, meetings, namesakes, narrowed
from assistant.language.frames.people import people
from assistant.language.frames.places import other_of
from assistant.language.frames.present import holds, present
from assistant.language.frames.sides import options, placings
from assistant.language.request import CHANGING, request
from assistant.language.scene import Missing, Unclear


@request(
    "SWAP !to.TIME|TIMES",
    "SWAP|SWITCH MEETING..MEETING",
    "SWAP|SWITCH THEM",
    "SWAP MEETING !to.TIME",
    "SWAP|SWITCH IT with.MEETING",
    "why SWAP MEETING..MEETING",
    "why SWAP BESIDE",
    "ask SWAP MEETING..MEETING",
    acts=CHANGING,
    takes="MEETING PLACE GOOD PREFER POSSIBLE TIMES NOT WORK ROOMS",
    clues="PERSON",
    examples=("why not swap {meeting} and {other}?", "swap {meeting} and {other}"),
)
def swap(frame: Frame) -> i.Intent:
    scene, context = frame.scene, frame.scene.context
    if frame.has("NOT") and frame.act not in ("why", "ask", "query"):
        raise Unclear
    said = meetings(frame) if frame.has("MEETING THEM") else ()
    pair = list(dict.fromkeys([*said, *(other_of(frame, beside) for beside in frame.see("BESIDE"))]))
    if len(pair) < 2:
        near = (
            scene.all_meetings
            if len(scene.all_meetings) == 2
            else dict.fromkeys([*context.meetings, *context.in_the_way])
        )
        near = [name for name in near if name not in pair]
        pair = [*pair, *near] if len(pair) + len(near) == 2 else pair
    while len(pair) < 2:
        rest = [name for name in context.meetings if name not in pair] or [
            name for name in scene.all_meetings if name not in pair
        ]
        pair.insert(0, scene.choose_name("meeting", rest, fork=Missing))
    if len(pair) > 2:
        raise Unclear
    return _swapped(frame, pair[:1], pair[1:], tuple(options(frame, placings(frame))) if frame.has("PLACE") else ())


@request(
    "SWAP|SWITCH PERSON..PERSON|MEETING",
    acts=CHANGING,
    takes="PERSON MEETING MEETINGS KIND TIME TIMES GOOD HAPPY WANT POSSIBLE YES ROOMS",
    strays="ignored",
    edge=2,
)
def swap_people(frame: Frame) -> i.Intent:
    """Two people trade the times of the meetings that bear their names, or of those of a kind that is named."""
    kinds = frame.take("MEETING")
    said = [*frame.take("PERSON"), *(owner for kind in kinds for owner in kind.part("PERSON"))]
    who = people(frame, said)
    who = who if len(who) == 2 else people(frame, [each for each in said if each.head.values])
    if len(who) == len(kinds) == 1 and len(models := kinds[0].head.values) == 1:  # "Anna and Ben screenings"
        return _swapped(frame, counterparts(frame.scene, models[0], who[0]), models, ())
    if len(who) != 2 or len(kinds) > 1 or any(len(kind.head.values) == 1 for kind in kinds):
        raise Unclear
    among = [name for kind in kinds for name in kind.head.values]
    one, other = (narrowed(frame, namesakes(frame, name, among or None), frame.see("TIME")) for name in who)
    return _swapped(frame, one, other, ())


def _swapped(frame: Frame, one: Sequence[str], other: Sequence[str], premises: tuple[i.Option, ...]) -> i.Intent:
    if not one or len(one) != len(other) or set(one) & set(other):
        raise Unclear
    scene = frame.scene
    pairs = zip((*one, *other), (*other, *one), strict=True)
    moves = tuple(_in_the_place_of(frame, name, partner) for name, partner in pairs)
    if frame.act == "takes":
        return i.WhatWouldItTake(moves)
    if frame.told and not frame.has("PREFER GOOD WANT") and all(holds(scene, each) for each in premises):
        return i.Change(moves=moves, keep=True)
    return i.Why(moves, premises, request=frame.act in ("tell", "propose", "query"))


def _in_the_place_of(frame: Frame, meeting: str, other: str) -> i.Option:
    """At its time or, where it is rooms that are swapped, in its room. Of two in a row, the first comes second."""
    scene = frame.scene
    here, there = scene.placement(meeting), scene.placement(other)
    if not frame.has("ROOMS"):
        touching = here and there and here.start + scene.meeting(meeting).length == there.start
        return i.Option(
            meeting, i.At(here.start + scene.meeting(other).length) if here and touching else present(scene, other)
        )
    if not (there and there.resource):
        raise Unclear
    return i.Option(meeting, None, there.resource)
