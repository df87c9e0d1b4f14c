"""Keep a meeting where it is."""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import meetings
from assistant.language.frames.moments import covers, days_of, times
from assistant.language.frames.people import attending, people
from assistant.language.frames.present import present
from assistant.language.request import STATING, changed, request
from assistant.language.requests.meetings import IT
from assistant.language.scene import Unclear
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


@request(
    "PIN TIME !MEETING|IT|NOT|ROOM",
    "KEEP|LEAVE TIME WHERE_IT_IS !MEETING|IT|NOT|ROOM",
    "NOT MOVE|TOUCH TIME !MEETING|IT|ROOM|MUST|to.TIME|CAN",
    acts=f"{STATING} propose",
    takes="TIME PERSON KEEP MEETINGS SCHEDULE",
    edge=0.5,
)
def pin_a_day(frame: Frame) -> i.Intent:
    """ "Lock Monday" pins all that is on then, and "leave my Monday as it is" all that is mine."""
    scene, said = frame.scene, times(frame)
    who = set(people(frame, frame.see("PERSON") if frame.has("OWNS for.PERSON") else []))
    then = [
        name for name in scene.scenario.meetings if covers(scene, said, name) and who <= set(attending(scene, name))
    ]
    if not then or (scene.context.meetings and not days_of(said)):
        raise Unclear
    frame.inferred = True
    return changed(frame, (Adopt(Pin(name, scene.start_of(name))) for name in then))
