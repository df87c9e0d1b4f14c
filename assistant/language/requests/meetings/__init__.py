"""Changes to meetings: where they go, who is in them, and whether they happen."""

from collections.abc import Sequence

from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import meetings
from assistant.language.frames.people import attending
from assistant.language.scene import Missing, Unclear

IT = "MEETING|IT|THEM"
INTO = "in.MEETING|to.MEETING|at.MEETING|on.MEETING|in.IT|to.IT"
OF_ATTENDANCE = "MEETING PERSON ATTEND JOIN ADD PUT PEOPLE REQUIRED OPTIONAL EITHER NEW MEET"


def attended(frame: Frame, person: str) -> Sequence[str]:
    """The meetings that the person is to be out of."""
    scene = frame.scene
    if frame.has("MEETING THEM"):
        names = meetings(frame)
        return [name for name in names if person in attending(scene, name)] or names if frame.has("SEVERAL") else names
    own = [name for name in scene.all_meetings if person in attending(scene, name)]
    recent = [name for name in scene.context.meetings if person in attending(scene, name)]
    if not own:
        raise Unclear
    return [scene.choose_name("meeting", recent or own, fork=Missing)]
