"""What a frame says of how meetings stand to one another, and of how often one is held."""

from collections.abc import Sequence
from datetime import date

from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import named
from assistant.language.frames.moments import Times, days_of, whens, without
from assistant.language.frames.phrases import Phrase
from assistant.language.frames.places import day_of, other_of, ticks
from assistant.language.frames.present import its_time
from assistant.language.scene import Unclear
from assistant.rules.meetings.after import After
from assistant.rules.meetings.in_order import InOrder
from assistant.scheduling.rule import Rule
from assistant.scheduling.scenario import Repeat
from assistant.scheduling.when import Period, Weekday, When


def orderings(frame: Frame, meeting: str, beside: Phrase) -> list[Rule]:
    """The rules that a meeting is before or after others: just so, straight after, or by some length."""
    several = [each for each in beside.part("MEETING") if "SEVERAL" in each.tags]
    if several and len(beside.parts) == 1:
        frame.used.add(beside)
        return [ordering(frame, meeting, beside, other) for other in named(frame, several[0]) if other != meeting]
    return [ordering(frame, meeting, beside, other_of(frame, beside))]


def ordering(frame: Frame, meeting: str, beside: Phrase, other: str) -> Rule:
    first, second = (other, meeting) if (beside.relation == "AFTER") != frame.has("NOT") else (meeting, other)
    wish = frame.has("SOFT PREFER")
    if other == meeting or (frame.has("NOT") and len(beside.parts) > 1):
        raise Unclear
    tight = beside.part("RIGHT") or frame.says("no gap")
    between = [*beside.part("LENGTH DAYS"), *(frame.see("LENGTH") if frame.has("between.THEM BREAK GAP APART") else ())]
    if not (wish or tight or between):
        return After(second, first)
    least, most = (0, 0) if tight else gaps(frame, between)
    rule = InOrder((first, second), min_gap=least, max_gap=most)
    return rule.as_wish() if wish else rule


def gaps(frame: Frame, lengths: Sequence[Phrase], *, flipped: bool = False) -> tuple[int, int | None]:
    """The least and the most that is to lie between two meetings. A length with no bound is the least."""
    least, most = 0, None
    for length in lengths:
        if (
            length.relation == "AT_MOST"
            or "within" in length.tokens[0].lead
            or (flipped and length.relation == "MORE_THAN")
        ):
            most = ticks(frame, length)
        else:
            least = ticks(frame, length)
    return least, most


def repeat_of(frame: Frame) -> Repeat | None:
    """ "Every Monday and Wednesday" is on those days, and "every other Monday" in every second week."""
    days = (
        {Weekday(day.weekday()) if isinstance(day, date) else day for day in days_of(whens(frame, frame.see("TIME")))}
        if frame.has("EVERY DAILY")
        else set()
    )
    if frame.has("FORTNIGHTLY") or frame.says("every other"):
        return Repeat(2)
    if frame.has("WEEKLY") or len(days) == 1:
        return Repeat(1)
    return (
        Repeat(days=tuple(sorted(days)))
        if frame.has("EVERY") or (frame.see("DAILY") and not frame.has("DAYS"))
        else None
    )


def beside_times(frame: Frame) -> Times:
    """ "Before the retro" is the part of its day that comes before it, and "during the retro" its own time."""
    scene, found = frame.scene, list[When]()
    for beside in frame.see("BESIDE"):
        own = its_time(scene, other := other_of(frame, beside))
        day = (Period(day_of(scene, other)),)
        rest = without(scene, day, own)
        before = tuple(when for when in rest if isinstance(when, Period) and when.start == 0)
        sides = {"BEFORE": before, "AFTER": tuple(when for when in rest if when not in before), "SAME_DAY": day}
        found += sides.get(beside.relation, own)
    return tuple(found)
