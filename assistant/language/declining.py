"""What to say of a line that was not understood: the nearest requests, or that it is not about this schedule."""

from collections.abc import Sequence

from assistant.language.anchors import is_anchored
from assistant.language.frames.frame import Frame
from assistant.language.intents import NotUnderstood, OffTopic
from assistant.language.likeness.odds import CERTAIN, CLEARLY, MOSTLY
from assistant.language.scene import Scene
from assistant.language.suggestions import nearest_requests
from assistant.language.tagging.lexicon import STRAY
from assistant.language.tagging.typos import is_english


def declined(frames: Sequence[Frame], scene: Scene) -> NotUnderstood | OffTopic:
    strays = [phrase for frame in frames for phrase in frame.see(STRAY)]
    unknown = tuple(scene.typed(phrase.head) for phrase in strays if not all(map(is_english, phrase.text.split())))
    ours = scene.letter.is_pasted or any(is_anchored(frame) or frame.likeness.aside < MOSTLY for frame in frames)
    if len(unknown) < len(strays) and not ours:
        return OffTopic()
    if (
        frames
        and not unknown
        and all(frame.likeness.aside > (CERTAIN if frame.has("PLACE MEETING") else CLEARLY) for frame in frames)
    ):
        return OffTopic(of_ours=True)
    return NotUnderstood(unknown, nearest_requests(frames, scene.problem, scene.context))
