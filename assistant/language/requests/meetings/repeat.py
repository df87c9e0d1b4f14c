"""How often a meeting is held."""

from dataclasses import replace

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import meetings
from assistant.language.frames.moments import is_all_day, said_times
from assistant.language.frames.places import timed
from assistant.language.frames.relations import repeat_of
from assistant.language.request import CHANGING, changed, request
from assistant.language.requests.meetings import IT
from assistant.language.scene import Unclear
from assistant.rules.meetings.pin import Pin
from assistant.rules.meetings.windows import Within
from assistant.scheduling import edits as e
from assistant.scheduling.edits import Adopt, Edit
from assistant.scheduling.scenario import Repeat
from assistant.scheduling.when import Period
from assistant.times import Moment


@request(
    f"{IT} WEEKLY|DAILY|FORTNIGHTLY|EVERY|REPEAT !NOT|NUMBER|LENGTH",
    f"{IT} WEEKLY|DAILY|FORTNIGHTLY|EVERY|REPEAT MAKE|PUT|MOVE|HAVE|SHOULD|MUST|HAPPEN !NOT|NUMBER|LENGTH|DAYS",
    f"{IT} WEEKLY|DAILY|FORTNIGHTLY|EVERY PLACE MAKE|PUT|MOVE|HAVE|SHOULD|MUST|HAPPEN|BE|DO !NOT|NUMBER|LENGTH|DAYS",
    f"{IT} ONE_OFF !NOT",
    f"{IT} NOT REPEAT|WEEKLY|DAILY",
    acts=CHANGING,
    takes="MEETING TIME REPEAT WEEKLY DAILY FORTNIGHTLY EVERY PUT MOVE BOOK",
    clues="PERSON",
    examples=("make {meeting} {weekly}",),
)
def repeat(frame: Frame) -> i.Intent:
    if frame.says("(one|single|same) day"):
        raise Unclear
    scene, how = frame.scene, None if frame.has("NOT ONE_OFF") else repeat_of(frame)
    if how is None and not frame.has("NOT ONE_OFF"):
        how = scene.choose("reading", {"Daily": Repeat(), "Weekly": Repeat(1), "Every 2 weeks": Repeat(2)})
    edits: list[Edit] = []
    moves: list[i.Option] = []
    for name in (scene.meeting(name).series or name for name in meetings(frame)):
        said = said_times(frame, frame.see("TIME"), any_week=True)
        hours = [each for each in said if isinstance(each, Moment) or not is_all_day(each)]
        placed = hours[-1:] or (said if how and how.weeks else [])
        target = timed(scene, name, placed) if placed else None
        if isinstance(target, i.During):
            times_said = (
                target.times
                if how and how.weeks
                else tuple(dict.fromkeys(replace(when, day=None) for when in target.times if isinstance(when, Period)))
            )
            edits.append(Adopt(Within(name, times_said)))
        edits += [Adopt(Pin(name, target.start))] if isinstance(target, i.At) else []
        edits.append(e.Recur(name, how))
    return changed(frame, edits, moves)
