"""Whether a clause is about this schedule at all."""

from collections.abc import Sequence

from assistant.language.frames.frame import Frame
from assistant.language.frames.moments import is_timely
from assistant.language.frames.people import sender
from assistant.language.frames.phrases import Phrase
from assistant.language.tagging.lexicon import STRAY
from assistant.language.tagging.tokens import tags_in

_OUR_WORDS = ("meeting", "meetings", "schedule", "timetable", "slot", "slots", "gaps", "clash", "clashes")
_OUR_TOPICS = tags_in("NAMED BESIDE BACK_TO_BACK AVAILABILITY GATHERING FEW SENT between.ONE between.OTHERS")


def is_adrift(frame: Frame) -> bool:
    """Whether it has unknown words, and nothing to show that it is about the schedule."""
    sure = not frame.has("ODD") or (frame.has("ME") and frame.has("TIME") and frame.act == "ask")
    return frame.has(STRAY) and not is_anchored(frame) and not (frame.has("FREE AWAY") and sure)


def has_a_time_of_ours(frame: Frame) -> bool:
    """That is reason enough to offer a change, though not to make one or to give an answer."""
    return frame.act not in ("ask", "why") and any(is_timely(frame, time) for time in frame.see("TIME"))


def is_anchored(frame: Frame) -> bool:
    """Whether a clause, or the line before it, names something of the schedule's beyond doubt."""
    phrases = (*frame.scene.earlier, *frame.phrases)
    return bool(sender(frame) or frame.scene.letter.about) or any(
        _anchors(phrase, phrases[n - 1] if n else None, phrases[n + 1 : n + 2]) for n, phrase in enumerate(phrases)
    )


def _anchors(phrase: Phrase, before: Phrase | None, after: Sequence[Phrase]) -> bool:
    """One ordinary word of a name may be no name at all: "my restaurant review", "budget airlines"."""
    head = phrase.head
    if head.unknown or (head.guessed and phrase.tag != "MEETING"):
        return False
    if any("NAMED" in part.tags for part in phrase.parts):
        return True
    if phrase.tag not in ("MEETING", "ROOM") or not head.values or head.tag == "TIME":
        between_ours = "between.MEETINGS" in phrase.tags and bool(head.values)
        return not _OUR_TOPICS.isdisjoint(phrase.tags) or head.text in _OUR_WORDS or between_ours
    if not head.partial:
        return True
    if before and before.tag == STRAY and head.bare:
        return False
    definite = head.article == "the" or any(part.head.pronoun for part in phrase.parts) or " " in head.text
    return definite or not (head.guessed or any(each.tag == STRAY and each.head.bare for each in after))
