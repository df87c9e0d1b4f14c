"""Someone's first, last or next meeting."""

from dataclasses import replace
from typing import Literal

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.moments import days_of
from assistant.language.frames.people import attending, speaker
from assistant.language.frames.places import other_of
from assistant.language.request import ASKING, request
from assistant.language.requests.lookups import LOOKING, agenda_of
from assistant.language.scene import Unclear
from assistant.scheduling.when import Period


@request(
    "ask|query BE|DO|WILL PERSON END TIME !MEETING|STRAY",
    "verbless NEXT ONE !MEETING",
    "WHEN START|END IT !MEETING|PERSON",
    "ask|query|verbless FIRST|LAST|NEXT|EARLIEST|LATEST ONE|KIND|MEETINGS PERSON|TIME !MEETING",
    "WHEN|WHAT|WHO FIRST|LAST|NEXT|EARLIEST|LATEST !MEETING|STRAY|CAN|IT|FREE",
    "WHEN|WHAT|WHO FIRST|LAST|NEXT|EARLIEST|LATEST ONE|KIND !MEETING|STRAY|CAN|FREE",
    "WHEN|WHAT|WHO FIRST|LAST|NEXT|EARLIEST|LATEST ONE|KIND PERSON !MEETING|STRAY|FREE",
    "WHEN|EARLIEST|LATEST START|END|LEAVE|DEPART PERSON|WE|TIME|SCHEDULE !MEETING|STRAY",
    "WHEN|EARLIEST|LATEST START|END|LEAVE|DEPART PERSON TIME !MEETING|STRAY",
    "WHO BE|HAVE|MEET|ATTEND BESIDE BEFORE|AFTER !MEETING|FREE|AWAY|STRAY",
    "WHEN PERSON MUST TIME !MEETING|STRAY",
    "EARLIEST|LATEST PERSON TIME !MEETING|STRAY|CAN|FREE",
    acts=ASKING,
    takes=f"{LOOKING} PERSON TIME ROOM WHO WHERE KEEP",
    examples=("when is {person}'s first meeting?",),
)
def ends(frame: Frame) -> i.Intent:
    if (frame.has("IT") and frame.scene.context.meetings and not frame.says("all")) or (
        frame.says("(what|which) days?") and not frame.has("FIRST LAST NEXT")
    ):
        raise Unclear
    if frame.says("(first|last|next) one") and frame.scene.context.listed and not frame.has("PERSON TIME"):
        raise Unclear
    which: Literal["first", "last", "next"] = (
        "next"
        if frame.has("NEXT")
        else "last"
        if frame.has("LAST LATEST END LEAVE DEPART") or (frame.has("BESIDE") and frame.has("BEFORE"))
        else "first"
    )
    agenda = agenda_of(frame)
    if agenda.each and frame.says("each|every"):
        return agenda
    for beside in frame.see("BESIDE") if not agenda.people else ():
        there = attending(frame.scene, other_of(frame, beside))
        agenda = replace(agenda, people=tuple(one for one in speaker(frame) if one in there))
    if frame.says(r"(by|before) \d\S*"):  # "am I done by 12?" is about the whole day
        agenda = replace(agenda, times=tuple(map(Period, days_of(agenda.times))))
    return i.EndOfAgenda(which, agenda)
