"""Put a meeting somewhere. A time that it has to have is a rule that adds to the others."""

from dataclasses import replace

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import meetings
from assistant.language.frames.moments import Times, always, days_of, on_days, stretched, up_to
from assistant.language.frames.places import day_of, length_of, shifted
from assistant.language.frames.present import holds, then, times_of
from assistant.language.frames.sides import contrast, distinct
from assistant.language.request import changed, request
from assistant.language.requests.meetings import IT
from assistant.language.requests.why import PLACING, contrasted, makes_way
from assistant.language.scene import Missing, Scene, Unclear
from assistant.rules.meetings.windows import NotWithin, Within
from assistant.scheduling.edits import Adopt, Cancel
from assistant.scheduling.rule import Rule


@request(
    f"MOVE|PUT|BOOK|PIN|SWITCH|KEEP|MUST|SHOULD|NEED|ONLY {IT} PLACE !NOT|PREFER|GOOD|EXPECTED",
    f"DO|HAVE|MAKE|GO|START|WILL|GIVE|FIX|ADD {IT} PLACE !NOT|PREFER|GOOD|EXPECTED|WANT|CAN|NAMED",
    "MEETING to.PLACE !NOT|PREFER|GOOD|WANT|EXPECTED",
    f"MOVE|PUT|KEEP|MUST|SHOULD {IT} not.PLACE !NOT",
    "MOVE to.PLACE|EARLIER|LATER !NOT|PERSON|MEETINGS|SCHEDULE|OTHERS",
    f"MOVE {IT} !NOT|PLACE|BACK|OFF",
    f"MOVE {IT} LENGTH|DAYS !NOT|PLACE|BACK|OFF|to.LENGTH|HOW_LONG",
    f"PUT|MOVE {IT} THEN !NOT|PLACE",
    acts="tell",
    takes=f"{PLACING} EXCEPT ONLY ATTEND MEET END OFF DAILY",
    clues="PERSON",
    edge=0.2,
    common=True,
    examples=("move {meeting} to {to}", "pin {meeting} {time}", "{meeting} has to be {time}"),
)
def move(frame: Frame) -> i.Intent:
    if frame.clause.is_past:
        raise Unclear
    if frame.precedes("OFF", "TIME ROOM") and not frame.has("to.PLACE PUSH"):
        raise Unclear
    scene = frame.scene
    if (
        not frame.has("PLACE not.PLACE")
        or (all(each.tag == "ELSEWHERE" for each in frame.see("PLACE")) and frame.has("PLACE"))
    ) and (found := _unplaced(frame)):
        return found
    wanted, premises = contrast(frame)
    if scene.calendar and any(each.target == i.During(always(scene)) for each in wanted):
        raise Unclear  # "all day" is nowhere to move to
    if not frame.has("PLACE") and premises:
        return changed(frame, (Adopt(NotWithin(each.meeting, times_of(scene, each))) for each in premises))
    if (not all(holds(scene, each) for each in premises) and not frame.has("DENIED")) or not frame.told:
        return contrasted(frame, wanted, premises)  # whoever has the present time wrong should hear so first
    if frame.has("MOVE") and not frame.says("mornings|afternoons|evenings|any day"):
        wanted = [_on_its_own_day(scene, each) for each in wanted]
    binding = frame.has("MUST NEED ONLY KEEP SHOULD") and not frame.has("MOVE")
    rules = {each: _rule(frame, each, binding=binding) for each in distinct(wanted)}
    return changed(
        frame, (Adopt(rule) for rule in rules.values() if rule), (each for each, rule in rules.items() if not rule)
    )


def _rule(frame: Frame, option: i.Option, *, binding: bool) -> Rule | None:
    """The rule that an option comes to, if it is one and not just a move."""
    if option.room is None and option.order:
        return option.order
    if option.room is None and binding and isinstance(target := option.target, i.During):
        if target.outside:
            return NotWithin(option.meeting, target.times)
        return Within(option.meeting, _deadline(frame, target.times) or target.times)
    return None


def _deadline(frame: Frame, said: Times) -> Times:
    """ "By noon on Tuesday" takes in Monday too."""
    one_day = len(said) == len(days_of(said)) == 1
    return (
        up_to(frame.scene, said, inclusive=True)
        if one_day and frame.says("by|no later than") and frame.has("TIME")
        else ()
    )


def _unplaced(frame: Frame) -> i.Intent | None:
    """ "Move it" with nowhere named: out of the way, to where it was just asked about, or by a length either way."""
    scene = frame.scene
    if makes_way(frame):
        frame.take("ELSEWHERE")
        return i.Rearrange()
    if frame.has("ELSEWHERE"):
        return None
    names = meetings(frame)
    if lengths := frame.take("LENGTH DAYS"):
        sign = 1 if frame.has("PUSH") else scene.choose("time", {"earlier": -1, "later": 1})
        return changed(
            frame,
            (),
            (i.Option(name, i.At(shifted(scene, scene.start_of(name), sign, length_of(lengths[0])))) for name in names),
        )
    if frame.has("THEN") and (freed := _just_cancelled(scene)):
        return changed(frame, (), (i.Option(name, i.At(scene.start_of(freed))) for name in names))
    if frame.has("THEN") and scene.spoke_of("TIME"):
        return changed(frame, (), (i.Option(name, i.During(then(frame))) for name in names))
    if frame.has("THEN ANYWAY") and len(scene.last_options) == 1:
        return changed(frame, (), (replace(scene.last_options[0], meeting=name) for name in names))
    if frame.has("MUST NEED SHOULD PUSH WANT") or scene.earlier or frame.says("reschedule|rebook") or len(names) > 1:
        return i.Why(
            tuple(i.Option(name, i.Later() if frame.has("PUSH") else i.Elsewhere()) for name in names), request=True
        )
    raise Missing("time")


def _just_cancelled(scene: Scene) -> str | None:
    """The one meeting that the line has cancelled so far, whose time is then "that slot"."""
    edits = scene.so_far.edits if isinstance(scene.so_far, i.Change) else ()
    gone = [edit.meeting for edit in edits if isinstance(edit, Cancel) and scene.placement(edit.meeting)]
    return gone[0] if len(gone) == 1 else None


def _on_its_own_day(scene: Scene, option: i.Option) -> i.Option:
    """ "Move it to the afternoon" is to the afternoon of its day."""
    target, placed = option.target, scene.calendar and scene.placement(option.meeting)
    if not (placed and isinstance(target, i.During) and option.is_timed) or scene.is_series(option.meeting):
        return option
    return replace(
        option, target=i.During(stretched(scene, on_days(scene, [day_of(scene, option.meeting)], target.times)))
    )
