"""Rules about people's days, between meetings, and for rooms and the calendar: to state, suppose, loosen and drop."""

from typing import Any

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.moments import Times, times
from assistant.language.frames.people import particular, persons
from assistant.language.frames.places import ticks
from assistant.language.frames.sorts import is_all_of_theirs
from assistant.language.request import changed
from assistant.language.scene import Missing, Unclear
from assistant.rules.listed import ListedRule
from assistant.rules.people.max_days import MaxDays
from assistant.rules.people.max_per_day import MaxPerDay
from assistant.scheduling.edits import Adopt

OF_A_RULE = (
    "PERSON TIME DENIED EXCEPT MEETINGS DAILY WEEKLY EVERY AT_MOST AT_LEAST MORE_THAN ONLY SOFT PREFER HARD "
    "RULES PUT BOOK ADD "
    "KEEP ATTEND SCHEDULE PEOPLE LOOSEN MOVE TOTAL GOOD AVOID"
)


def adopted(frame: Frame, *rules: ListedRule) -> i.Change:
    """ "Must" is hard, and "would rather" or "if possible" is a wish."""
    personal = [rule.covered(frame.scene.scenario) for rule in rules if isinstance(rule, MaxPerDay | MaxDays)]
    frame.inferred |= not all(is_all_of_theirs(frame, who) for who in personal)  # their other meetings count too
    wish = frame.has("SOFT PREFER DISLIKE") and not frame.has("HARD")
    return changed(frame, [Adopt(rule.as_wish() if wish else rule) for rule in rules])


def scope(frame: Frame, days: Times | None = None) -> dict[str, Any]:
    """Whom a rule about people's days is for, and on which days."""
    said = times(frame) if days is None else days
    if any(not getattr(when, "all_day", True) for when in said):
        raise Unclear
    but = [name for phrase in frame.see("not.PERSON") for name in persons(frame, phrase)]
    everyone = frame.has("EVERYONE") or all("UNSAID" in each.tags for each in frame.see("PERSON"))
    frame.take("PERSON")
    who = () if everyone else particular(frame)
    return {"people": who, "but": tuple(but), "days": said if frame.scene.calendar else ()}


def amount(frame: Frame, tag: str = "LENGTH") -> int:
    """The limit that is given, in ticks if it is a length. "From 3 to 4" is 4, and "fewer than 3" is 2."""
    said = frame.take(tag)
    if not said:
        raise Missing("length" if tag == "LENGTH" else "number")
    if tag == "LENGTH":
        return ticks(frame, said[-1])
    value = said[-1].head.values[0]
    return int(getattr(value, "amount", value)) - frame.says("(fewer|less) than|under") * (not frame.has("NOT"))
