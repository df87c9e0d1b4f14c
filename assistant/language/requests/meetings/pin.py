"""Keep a meeting where it is."""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import meetings
from assistant.language.frames.present import present
from assistant.language.request import STATING, changed, request
from assistant.language.requests.meetings import IT
from assistant.rules.meetings.pin import Pin
from assistant.scheduling.edits import Adopt


@request(
    f"PIN {IT} !PLACE|NOT",
    f"KEEP|LEAVE {IT} WHERE_IT_IS !PLACE|NOT",
    "KEEP|LEAVE|FIX MEETING !PLACE|NOT|PERSON|OFF|STRAY|LENGTH",
    f"NOT MOVE|TOUCH {IT} !PLACE|MUST",
    acts=f"{STATING} propose query",
    takes="MEETING WHERE_IT_IS KEEP PIN",
    clues="PERSON",
    examples=("keep {meeting} where it is",),
)
def pin(frame: Frame) -> i.Intent:
    scene = frame.scene
    if not frame.has("MEETING PIN") and scene.context.offers:
        return i.Decline()
    frame.inferred = not frame.has("PIN WHERE_IT_IS NOT") or frame.says("leaving|keeping")
    places = {name: present(scene, name) for name in meetings(frame)}
    return changed(
        frame, (Adopt(Pin(name, now.value if isinstance(now, i.Equals) else now.start)) for name, now in places.items())
    )
