"""Someone who is doing something at a time sounds as if they are away then, whatever it is."""

from assistant.language import intents as i
from assistant.language.frames.days import on_one_day
from assistant.language.frames.frame import Frame
from assistant.language.frames.moments import days_of, is_all_day, is_in_the_calendar
from assistant.language.frames.people import people, sender, speaker
from assistant.language.request import STATING, changed, request
from assistant.language.requests.people import OF_PEOPLE, absence
from assistant.language.scene import Unclear
from assistant.rules.people.absences import Away
from assistant.scheduling.edits import Adopt

_NO_MEETING = "!MEETING|ROOM|BACK_TO_BACK|ONLY|CAN"


@request(
    (
        "PERSON BE|HAVE|WILL|GO|MUST|ATTEND|WORK|ORGANISER|NEED|DO|TAKE|GET TIME|THEN "
        f"STRAY|TRIP|MEET|KIND|a.ONE|OTHER|OVERLAP|ONLINE|OUTSIDE|at.LUNCH|FOCUS {_NO_MEETING}|NOT"
    ),
    f"PERSON..WORK..TIME {_NO_MEETING}|NOT|for.PERSON",
    f"PERSON STRAY TIME {_NO_MEETING}|NOT",
    f"PERSON HAVE ANYTHING|SCHEDULE TIME {_NO_MEETING}|NOT",
    f"PERSON RETURN|BACK TIME {_NO_MEETING}|NOT|MOVE",
    "PERSON BE|HAVE|WILL TIME ROOM !MEETING|NOT",
    acts=STATING,
    takes=(
        f"{OF_PEOPLE} LENGTH RETURN BACK KIND OTHER OVERLAP ORGANISER ONLINE OUTSIDE SEND CONTENT START END "
        "BUSY FOCUS NEW"
    ),
    strays="expected",
    edge=-0.7,
)
def activity(frame: Frame) -> i.Intent:
    subject, *others = frame.see("PERSON")
    wish = frame.has("WANT PREFER DISLIKE") or (frame.has("NEED") and not frame.has("NAMED"))
    an_object = subject.preposition or any(each.start < subject.start for each in frame.see("STRAY GIVE MOVE PUT BOOK"))
    a_count = any(each.text.isdigit() and not each.preposition for each in frame.see("TIME"))  # "chapter 4"
    there = not frame.has("TIME") and not frame.says("then")
    if there or wish or frame.clause.is_past or an_object or a_count or frame.has("CONFIRMED KNOW"):
        raise Unclear
    frame.take("ROOM with.PERSON")
    frame.inferred = True
    who = [subject, *(each for each in others if each.joint and each.start < frame.see("TIME THEN")[0].start)]
    absences = {person: absence(frame, person) for person in people(frame, who)}
    if not all(is_in_the_calendar(frame.scene, said) for said in absences.values()):
        raise Unclear
    return changed(frame, (Adopt(Away(person, on_one_day(frame, said))) for person, said in absences.items()))


@request(
    "tell STRAY..TIME !MEETING|ROOM|NAMED|NOT|WE|YOU|IT|MOVE|CANCEL|GOOD|ONLY|FREE|NEW|BOOK|KNOW",
    acts="tell",
    takes=f"{OF_PEOPLE} KIND LENGTH START END RETURN",
    strays="expected",
    edge=-0.6,
    last_resort=True,
)
def occasion(frame: Frame) -> i.Intent:
    """Whoever says no more than "the funeral is on Tuesday" sounds as if they will be at it."""
    who = speaker(frame)
    said = absence(frame, who[0]) if who else ()
    dated = days_of(said) and (sender(frame) or not is_all_day(said))
    if not (who and dated and is_in_the_calendar(frame.scene, said)) or frame.clause.is_past:
        raise Unclear
    frame.inferred = True
    return changed(frame, [Adopt(Away(who[0], on_one_day(frame, said)))])
