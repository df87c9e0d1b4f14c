"""What someone prefers, would rather avoid, or no longer minds."""

from dataclasses import replace

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.people import concerned, people
from assistant.language.frames.sorts import is_all_of_theirs
from assistant.language.request import STATING, changed, request
from assistant.language.requests.people import OF_PEOPLE, each_persons, is_about_a_meeting, may_be_for_once, own_times
from assistant.language.scene import Unclear
from assistant.rules.people.absences import Away
from assistant.rules.people.wishes import Avoids, Prefers
from assistant.scheduling.edits import Adopt, Drop, Edit
from assistant.scheduling.spans import common

_WHEN = "TIME|THEN|EARLIER|LATER|TOO_EARLY|TOO_LATE"
_PLAIN = "!MEETING|ROOM|BACK_TO_BACK|OFF|FREE"


@request(
    f"PERSON PREFER|PREFERENCES|WANT {_WHEN} {_PLAIN}|NOT|AVOID|IT|a.ONE|KIND",
    f"GOOD|BEST {_WHEN} PERSON {_PLAIN}|NOT|IT|with.PLACE",
    f"PERSON BE a.TIME {_PLAIN}|NOT|STRAY|ONE",
    f"PERSON PREFER|WANT END|DEPART|LEAVE EARLIEST {_PLAIN}|NOT|TIME",
    f"PERSON SOFT {_WHEN} {_PLAIN}|NOT|AVOID|IT",
    f"propose PERSON MEETINGS TIME HAVE|PUT|KEEP|GIVE {_PLAIN}|NOT",
    acts=STATING,
    takes=f"{OF_PEOPLE} PLACE MOVE PUT START KEEP ONLY BEST ANYTHING",
    examples=("what if {person} prefers to meet {time}?", "{person} prefers to meet {time}"),
)
def prefers(frame: Frame) -> i.Intent:
    """Beside a meeting that has just been asked about, "I'd rather have noon" is about that meeting."""
    if is_about_a_meeting(frame) or (
        frame.has("a.TIME")
        and not frame.has("PREFER WANT GOOD BEST SOFT")
        and not frame.scene.letter.text.lower().count("person")
    ):
        raise Unclear
    if (
        (frame.has("END DEPART LEAVE NUMBER") and not frame.has("EARLIEST"))
        or frame.precedes("PREFER WANT", "NAMED")
        or (frame.has("ME") and frame.has("for.NAMED"))
        or (frame.says("(is|are) (ok|okay|fine|alright|all right)") and not frame.has("PREFER WANT BEST"))
    ):
        raise Unclear  # that is no preference
    if frame.has("MEETINGS") and not is_all_of_theirs(frame, people(frame, concerned(frame))):
        raise Unclear
    frame.inferred |= frame.scene.letter.is_pasted and may_be_for_once(frame)
    edits = []
    for person, own in each_persons(frame):
        lesser = [each for each in own.see("TIME")[1:] if each.preposition == "to" or own.precedes("VERSUS", "TIME")]
        frame.used.update(lesser, own.see("not.TIME"))
        edits.append(
            Adopt(
                Prefers(
                    person, own_times(replace(own, phrases=tuple(p for p in own.phrases if p not in lesser)), person)
                )
            )
        )
    return changed(frame, edits)


@request(
    f"PERSON DISLIKE|AVOID {_WHEN} {_PLAIN}|NOT",
    f"PERSON PREFER|WANT|SOFT NOT {_WHEN} {_PLAIN}|IT|DISLIKE|MIND",
    f"PERSON PREFER|WANT|SOFT not.TIME {_PLAIN}|IT|TIME",
    f"PERSON NOT HAPPY|GOOD|BEST {_WHEN} {_PLAIN}|IT",
    f"PERSON BAD|PROBLEM {_WHEN} {_PLAIN}|NOT|OWNS|IT",
    f"PERSON BE..NOT..a.TIME {_PLAIN}|STRAY|ONE",
    f"propose|query PERSON AVOID {_WHEN} {_PLAIN}|NOT",
    acts=STATING,
    takes=f"{OF_PEOPLE} PLACE PREFER START KEEP",
    examples=("{person} would rather not meet {time}",),
)
def avoids(frame: Frame) -> i.Intent:
    return changed(frame, (Adopt(Avoids(person, own_times(own, person))) for person, own in each_persons(frame)))


@request(
    f"PERSON NOT MIND|DISLIKE|AVOID|PROBLEM {_WHEN} {_PLAIN}",
    f"PERSON HAPPY|GOOD with.PLACE {_PLAIN}|NOT",
    f"PERSON HAPPY {_WHEN} {_PLAIN}|NOT",
    acts=STATING,
    takes=f"{OF_PEOPLE} PLACE START",
    examples=("{person} doesn't mind meeting {time}",),
)
def does_not_mind(frame: Frame) -> i.Intent:
    """Being fine with a time that one could not come at, and never minded, is being free then."""
    if frame.says(r"feel\w*"):
        raise Unclear  # how someone feels today is no wish
    scene, edits = frame.scene, list[Edit]()
    for person, own in each_persons(frame):
        said, held = own_times(own, person), scene.scenario.people[person]
        minded = tuple(when for when in held.avoids if common(scene.spans((when,)), scene.spans(said)))
        if not minded and not frame.has("NOT") and common(scene.spans(held.unavailable), scene.spans(said)):
            edits.append(Drop(Away(person, said)))
        else:
            edits.append(Drop(Avoids(person, minded if minded and not own.has("TIME") else said)))
    return changed(frame, edits)


@request(
    "PERSON NO_PREFERENCE",
    "REMOVE|LIFT|CANCEL|FREE PERSON PREFERENCES !TIME",
    "NAMED NOT MIND|PREFER WHEN|ANY_TIME",
    acts=f"{STATING} propose",
    takes="PERSON TIMES",
)
def no_preference(frame: Frame) -> i.Intent:
    return changed(frame, (Drop(Prefers(name)) for name in people(frame, concerned(frame))))
