"""Someone whose meetings bear their name gets one more, like those that others have: "Silva wants French too"."""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.people import people, sender
from assistant.language.request import CHANGING, changed, request
from assistant.language.scene import Unclear
from assistant.scheduling import edits as e


@request(
    "WANT|NEED|ADD|PREFER MEETING !NOT|PLACE|LENGTH",
    acts=CHANGING,
    takes="MEETING PERSON ADD MEET PEOPLE SHOW",
    strays="ignored",
    edge=2,
)
def one_like_the_others(frame: Frame) -> i.Intent:
    scene, who = frame.scene, people(frame, frame.see("NAMED")) or sender(frame)
    if len(who) != 1 or not scene.named_after(person := who[0]):
        raise Unclear
    edits = []
    for kind in frame.take("MEETING"):
        models = [(name, one) for name in kind.head.values for one in scene.meeting(name).attendees if one in name]
        if len(models) < 2 or any(one == person or scene.meeting(name).choose for name, one in models):
            raise Unclear
        name, other = models[0]
        model = scene.meeting(name)
        attendees = tuple(person if each == other else each for each in model.attendees)
        edits.append(e.Add(name.replace(other, person), attendees, model.length))
    frame.inferred = True
    return changed(frame, edits)
