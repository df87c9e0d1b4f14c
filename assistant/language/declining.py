"""What to say of a line that was not understood: the nearest requests, or that it is not about this schedule."""

from collections.abc import Sequence

from assistant.language.frames.frame import Frame
from assistant.language.frames.moments import is_timely
from assistant.language.intents import NotUnderstood, OffTopic
from assistant.language.ranking import is_anchored
from assistant.language.scene import Scene
from assistant.language.suggestions import nearest_requests
from assistant.language.tagging.lexicon import STRAY
from assistant.language.tagging.tokens import tags_in
from assistant.language.tagging.typos import is_english

_OF_SCHEDULES = tags_in("MEETINGS ONE KIND ROOMS PEOPLE SLOT TIMES HOURS AWAY FREE BREAK GAP OVERLAP LENGTH EVERYONE")


def declined(frames: Sequence[Frame], scene: Scene) -> NotUnderstood | OffTopic:
    strays = [phrase for frame in frames for phrase in frame.see(STRAY)]
    unknown = tuple(scene.typed(phrase.head) for phrase in strays if not all(map(is_english, phrase.text.split())))
    signs = {tag for frame in frames for tag in frame.tags} & _OF_SCHEDULES
    signs |= {"TIME" for frame in frames for time in frame.see("TIME") if is_timely(frame, time)}
    if len(unknown) < len(strays) and len(signs) + scene.letter.is_pasted < 2 and not any(map(is_anchored, frames)):
        return OffTopic()
    return NotUnderstood(unknown, nearest_requests(frames, scene.problem, scene.context))
