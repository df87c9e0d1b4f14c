"""A visitor gets a meeting like those that others have: "Silva wants French too"."""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.people import guests, people, protagonists
from assistant.language.request import CHANGING, changed, request
from assistant.language.scene import Scene, Unclear
from assistant.scheduling import edits as e
from assistant.scheduling.namesakes import bears, renamed


@request(
    "WANT|NEED|ADD|PREFER|TOO|BOOK|FIT MEETING !NOT|PLACE|LENGTH",
    "WANT|NEED|ADD|BOOK|GIVE KIND !NOT|PLACE|LENGTH|with.PERSON|TITLE",
    "WANT|NEED|BOOK|FIT|TOO PERSON..NAMED|MEET !NOT|PLACE|LENGTH|MEETING|TITLE|KIND|FIRST|LAST",
    acts=CHANGING,
    takes="MEETING KIND PERSON FIT ADD MEET PEOPLE SHOW",
    strays="ignored",
    edge=2,
)
def one_like_the_others(frame: Frame) -> i.Intent:
    scene, said = frame.scene, frame.see("PERSON")
    new = [name for name in guests(frame, said) if name not in scene.scenario.people]
    who = new or [name for name in protagonists(frame) if scene.named_after(name)][:1]
    hosts = [name for each in frame.see("NAMED") for name in each.head.values if name not in who]
    sorts = [each.head.values for each in frame.take("MEETING KIND") if each.head.values]
    hosts = hosts or ([name for name in people(frame, frame.see("ME")) if name not in who] if not sorts else [])
    if len(who) != 1 or (hosts and sorts):
        raise Unclear
    sorts += [tuple(each.name for each in scene.scenario.diaries[host]) for host in hosts]
    if not sorts:
        raise Unclear
    frame.inferred = True
    return changed(frame, [_copied(scene, sort, who[0]) for sort in sorts])


def _copied(scene: Scene, sort: tuple[str, ...], person: str) -> e.Add:
    """The first of the sort, with the person in the place of its own visitor."""
    models = [(name, one) for name in sort for one in scene.meeting(name).attendees if bears(name, one)]
    if len(models) < 2 or any(one == person or scene.meeting(name).choose for name, one in models):
        raise Unclear
    name, other = models[0]
    model = scene.meeting(name)
    if scene.is_a_meeting(renamed(name, other, person)):
        raise Unclear
    attendees = tuple(person if each == other else each for each in model.attendees)
    return e.Add(renamed(name, other, person), attendees, model.length)
