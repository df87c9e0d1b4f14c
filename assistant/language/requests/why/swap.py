"""Two meetings change places."""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import meetings
from assistant.language.frames.places import other_of
from assistant.language.frames.present import holds, present
from assistant.language.frames.sides import options, placings
from assistant.language.request import CHANGING, request
from assistant.language.scene import Missing, Unclear


@request(
    "SWAP",
    "SWAP|SWITCH MEETING..MEETING",
    "SWAP|SWITCH THEM",
    "SWAP MEETING",
    "SWAP|SWITCH IT with.MEETING",
    "why SWAP MEETING..MEETING",
    "why SWAP BESIDE",
    "ask SWAP MEETING..MEETING",
    acts=CHANGING,
    takes="MEETING PLACE GOOD PREFER POSSIBLE TIMES NOT WORK",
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
    moves = tuple(i.Option(name, present(scene, other)) for name, other in zip(pair, reversed(pair), strict=True))
    premises = tuple(options(frame, placings(frame))) if frame.has("PLACE") else ()
    if frame.act == "takes":
        return i.WhatWouldItTake(moves)
    if frame.told and not frame.has("PREFER GOOD WANT") and all(holds(scene, each) for each in premises):
        return i.Change(moves=moves, keep=True)
    return i.Why(moves, premises, request=frame.act in ("tell", "propose", "query"))
