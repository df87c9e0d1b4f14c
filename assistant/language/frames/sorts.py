"""Which meetings are of the sort that a word names: "vivas", "the stand-up", "interviews"."""

import re
from collections.abc import Sequence

from assistant.language.frames.frame import Frame
from assistant.language.intents import Sort
from assistant.language.scene import Scene
from assistant.language.tagging.lexicon import is_a_kind, lexicon
from assistant.language.tagging.words import fold
from assistant.scheduling.namesakes import bears
from assistant.scheduling.scenario import Scenario

_SYNONYMS = (
    ("11", "1on1", "1to1", "121", "onetoone", "oneonone"),
    ("viva", "defence", "defense"),
    ("standup", "huddle", "daily"),
    ("retro", "retrospective"),
    ("talk", "presentation"),
)


def sort_of(frame: Frame) -> Sort | None:
    """The meetings that a word such as "vivas" stands for, if there are others besides."""
    scene = frame.scene
    for head in (each.head for each in frame.see("MEETINGS KIND") if isinstance(scene.problem, Scenario)):
        word = head.text.replace(" - ", "-").removesuffix("s" if head.tag == "MEETINGS" and not head.values else "")
        known = head.values or (of_the_kind(scene, scene.all_meetings, word) if is_a_kind(f"{word}s") else ())
        if 0 < len(known) < len(scene.all_meetings) and (head.tag == "MEETINGS" or is_a_kind(f"{word}s")):
            return Sort(word, tuple(known))
    return None


def is_all_of_theirs(frame: Frame, who: Sequence[str]) -> bool:
    """Whether any sort of meeting that is named is all that these people have."""
    sort, diaries = sort_of(frame), frame.scene.scenario.diaries
    return not sort or all((each.series or each.name) in sort.meetings for one in who for each in diaries[one])


def of_the_kind(scene: Scene, names: Sequence[str], kind: str) -> list[str]:
    """If none is called so, "the interviews" are those named after someone, or all if they are all of one sort."""
    every = scene.all_meetings
    called = [name for name in every if is_of_the_kind(name, kind)]
    if called[1:] or (called and not (scene.names.cast and fold(called[0]).startswith(f"{kind} "))):
        return [name for name in names if is_of_the_kind(name, kind)]
    personal = [name for name in every if any(bears(name, one) for one in scene.meeting(name).attendees)]
    if 2 * len(personal) > len(every):
        return [name for name in names if name in personal]
    sorts = {
        frozenset(word for word in re.findall(r"[\w:]+", fold(name)) if lexicon().tags(word) == ("KIND",))
        for name in every
    }
    return list(names) if len(sorts) == 1 else []


def is_of_the_kind(name: str, kind: str) -> bool:
    plain = re.sub(r"[\W_]", "", fold(name))
    said = re.sub(r"\W", "", kind)
    return any(word in plain for word in next((alike for alike in _SYNONYMS if said in alike), (said,)))
