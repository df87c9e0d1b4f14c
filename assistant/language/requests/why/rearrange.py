"""What if the other meetings made way?"""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import meetings
from assistant.language.frames.sides import contrast, distinct
from assistant.language.request import CHANGING, request
from assistant.language.requests.why import PLACING, makes_way


@request(
    "REARRANGE",
    "REARRANGE MEETING PLACE",
    "OTHERS MOVE|ELSEWHERE|REARRANGE",
    "OTHERS MOVE|ELSEWHERE|REARRANGE MEETING|IT PLACE",
    "MAKE IT FIT|WORK !PLACE|WHAT_IT_TAKES",
    acts=f"{CHANGING} ask",
    takes=f"{PLACING} OTHERS SCHEDULE MEETINGS WHAT",
    clues="PERSON",
    examples=("what if the other meetings moved?",),
)
def rearrange(frame: Frame) -> i.Intent:
    if any(phrase.tag != "ELSEWHERE" for phrase in frame.see("PLACE")):
        moves = distinct(contrast(frame)[0])
        return i.Change(moves=moves, keep=True) if frame.told else i.Rearrange(moves)
    if frame.has("MEETING") and not frame.has("OTHERS") and not makes_way(frame):
        return i.Why(tuple(map(i.Option, meetings(frame))), request=True)
    frame.take("MEETING ELSEWHERE")
    return i.Rearrange() if frame.scene.last_options or not frame.has("REARRANGE") else i.Change(keep=frame.told)
