"""Rules between meetings: on one day or on different ones, never at once, or in order."""

from collections.abc import Sequence

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import in_pairs, meetings
from assistant.language.frames.people import people
from assistant.language.frames.places import day_of, other_of, time_meant
from assistant.language.frames.relations import gaps, ordering, orderings
from assistant.language.request import CHANGING, STATING, changed, request
from assistant.language.requests.rules import adopted
from assistant.language.scene import Scene, Unclear
from assistant.rules.meetings.apart import NotAtOnce
from assistant.rules.meetings.between import MeetingsRule
from assistant.rules.meetings.different_days import DifferentDays
from assistant.rules.meetings.in_order import InOrder
from assistant.rules.meetings.same import SameDay, SameRoom, SameTime
from assistant.scheduling.edits import Adopt, Drop

_TWO = "MEETING..MEETING"
_ALIKE = "SAME_DAY|SAME_TIME|SAME_ROOM|DIFFERENT_DAYS"
_OF_MEETINGS = "MEETING BESIDE PUT BOOK KEEP SOFT PREFER HARD RULES ONLY LIFT REMOVE"


def _together(frame: Frame) -> tuple[str, ...]:
    names = (*meetings(frame), *(other_of(frame, beside) for beside in frame.see("BESIDE")))
    if len(names := tuple(dict.fromkeys(names))) < 2 and not frame.scene.is_series(names[0]):
        raise Unclear
    return names


def _each_together(frame: Frame) -> Sequence[tuple[str, ...]]:
    """Two sorts of meeting, or "each candidate's", are a set for each visitor."""
    said = frame.see("MEETING")
    if len(said) == 1 and frame.has("GROUP") and frame.says("each|every|their"):
        names = _together(frame)
        own = (tuple(name for name in frame.scene.named_after(one) if name in names) for one in people(frame))
        return [each for each in own if each[1:]] or [names]
    return (in_pairs(frame, *said) if len(said) == 2 else ()) or [_together(frame)]


def _on_one_day(scene: Scene, names: tuple[str, ...]) -> tuple[str, ...]:
    """Beside a meeting that is held once, a daily series is its occurrence on that day."""
    days = {
        day_of(scene, name) for name in names if scene.calendar and not scene.is_series(name) and scene.placement(name)
    }
    if len(days) != 1:
        return names
    then = (
        [one for one in scene.occurrences(name) if scene.placement(one) and day_of(scene, one) in days]
        for name in names
    )
    return tuple(next(iter(found), name) for name, found in zip(names, then, strict=True))


def _stated(frame: Frame, *rules: MeetingsRule) -> i.Change:
    """ "Need not be" drops them."""
    return changed(frame, map(Drop, rules)) if _is_lifted(frame) else adopted(frame, *rules)


def _is_lifted(frame: Frame) -> bool:
    return frame.has("LIFT REMOVE") or (frame.has("NOT") and frame.precedes("NOT", "MUST NEED MIND"))


@request(
    f"{_TWO} {_ALIKE} !SLOT",
    f"SEVERAL|THEM {_ALIKE}",
    f"tell|suppose MEETING|IT BESIDE {_ALIKE} !MOVE|SAME_TIME",
    "tell|suppose MEETING|IT BESIDE SAME_TIME MUST|NOT|SHOULD|PREFER !MOVE",
    "propose|query|why_not MEETING|IT BESIDE SAME_ROOM",
    acts=CHANGING,
    takes=f"{_OF_MEETINGS} NOT MOVE AVOID",
    clues="PERSON",
    edge=1.2,
    needs="day",
    examples=("{meeting} and {other} must be on the same day", "{meeting} and {other} must be on different days"),
)
def alike(frame: Frame) -> i.Intent:
    if (
        frame.has("BE")
        and frame.act in ("tell", "query")
        and not frame.has("MUST SHOULD CAN KEEP PUT PREFER WANT SOFT NOW")
    ):
        frame.used.update(frame.see("SAME_DAY SAME_TIME"))
        return i.About(_together(frame), "when")  # it only says, or asks, how things are
    sets, kind = _each_together(frame), frame.take(_ALIKE.replace("|", " "))[0]
    denied = frame.has("NOT AVOID") and not _is_lifted(frame)
    kinds: dict[str, tuple[type[MeetingsRule], type[MeetingsRule] | None]] = {
        "SAME_DAY": (SameDay, DifferentDays),
        "DIFFERENT_DAYS": (DifferentDays, SameDay),
        "SAME_TIME": (SameTime, NotAtOnce),
        "SAME_ROOM": (SameRoom, None),
    }
    said, opposite = kinds[kind.relation or kind.tag]
    if frame.has("CAN") and frame.act == "tell" and not frame.has("NOT ONLY") and opposite:
        return changed(frame, map(Drop, map(opposite, sets)))
    if (rule := opposite if denied else said) is None:
        raise Unclear
    return _stated(frame, *map(rule, sets))


@request(
    f"{_TWO} OVERLAP|APART !LENGTH|DAYS",
    "SEVERAL|THEM OVERLAP|APART !LENGTH|DAYS",
    acts=CHANGING,
    takes=f"{_OF_MEETINGS} NOT AVOID GOOD",
    clues="PERSON",
    needs="person",
    examples=("{meeting} and {other} mustn't overlap",),
)
def apart(frame: Frame) -> i.Intent:
    rule = NotAtOnce(_together(frame))
    if frame.has("OVERLAP") and not frame.has("NOT AVOID"):
        if not frame.has("CAN GOOD") or frame.act != "tell":
            raise Unclear
        return changed(frame, [Drop(rule)])
    return _stated(frame, rule)


@request(
    f"{_TWO} IN_ORDER|BACK_TO_BACK !NOT",
    "SEVERAL|THEM IN_ORDER !NOT",
    "propose|tell SEVERAL BACK_TO_BACK PUT|GET|MAKE|CAN|MUST|SHOULD !NOT|AVOID|DIARY",
    f"{_TWO} LENGTH|BREAK|GAP between.MEETING|APART|BREAK|GAP",
    f"{_TWO} NOT BACK_TO_BACK",
    acts=CHANGING,
    takes=f"{_OF_MEETINGS} LENGTH AT_LEAST AT_MOST MORE_THAN BREAK GAP LEAVE ADD NOT",
    clues="PERSON",
    edge=0.3,
    examples=("leave {length} between {meeting} and {other}",),
)
def in_order(frame: Frame) -> i.Intent:
    """A gap between two meetings keeps them in the order that they have."""
    describes = frame.act == "tell" and frame.has("BE") and not frame.has("MUST SHOULD CAN")
    if describes and (frame.has("LENGTH") if frame.has("NOT") else frame.has("BACK_TO_BACK WAIT")):
        raise Unclear  # it only says how things are
    rules = [_in_order(frame, _on_one_day(frame.scene, names)) for names in _each_together(frame)]
    frame.inferred = frame.has("NOT") and not frame.has("BACK_TO_BACK LENGTH")  # "there's no break between them"
    return adopted(frame, *rules)


def _in_order(frame: Frame, names: tuple[str, ...]) -> InOrder:
    scene = frame.scene
    if (
        not frame.has("IN_ORDER")
        and all(map(scene.placement, names))
        and (frame.has("NOT") or not frame.has("BACK_TO_BACK"))
    ):
        names = tuple(sorted(names, key=scene.start_of))
    touching = (
        any(each.text for each in frame.see("BACK_TO_BACK"))
        and not frame.has("NOT")
        and not frame.has("LENGTH IN_ORDER")
    )
    least, most = gaps(frame, frame.see("LENGTH"), flipped=frame.has("NOT"))
    if not frame.has("LENGTH IN_ORDER"):
        least, most = (0, 0) if touching else (scene.scenario.timeline.step, None)
    return InOrder(names, min_gap=least, max_gap=most)


@request(
    "MEETING|IT BESIDE BEFORE|AFTER !NOT|EXPECTED|GOOD",
    "MEETING|IT BESIDE BEFORE|AFTER NOT CAN|MAY|SHOULD",
    acts=STATING,
    takes=f"{_OF_MEETINGS} MOVE ATTEND END LENGTH BREAK GAP APART",
    clues="PERSON",
    edge=1.3,
    needs="person",
    examples=("{meeting} has to come after {other}",),
)
def order(frame: Frame) -> i.Intent:
    besides = [each for each in frame.see("BESIDE") if each.relation in ("BEFORE", "AFTER")]
    plain = all(len(each.parts) == 1 for each in besides) and not frame.has("SOFT PREFER NOT")
    if (
        any(time_meant(frame, each) for each in besides)
        or frame.has("TIME ROOM")
        or (plain and frame.act == "suppose" and not frame.has("MUST"))
    ):
        raise Unclear
    if frame.has("BE") and not frame.has("MUST SHOULD NOW NOT") and frame.act == "tell":
        raise Unclear
    said = frame.see("MEETING")
    if len(said) == len(besides) == 1 and (pairs := in_pairs(frame, said[0], besides[0].parts[0])):
        frame.used.update(besides)
        return changed(frame, (Adopt(ordering(frame, one, besides[0], other)) for one, other in pairs))
    names = meetings(frame)
    return changed(frame, (Adopt(rule) for name in names for each in besides for rule in orderings(frame, name, each)))
