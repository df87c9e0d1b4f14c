"""Someone cannot come at some times."""

from collections.abc import Sequence
from dataclasses import replace

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.moments import (
    Times,
    always,
    days_of,
    edge,
    is_in_the_calendar,
    said_times,
    up_to,
    without,
)
from assistant.language.frames.people import is_named, people
from assistant.language.frames.phrases import Phrase
from assistant.language.request import STATING, changed, request
from assistant.language.requests.people import OF_PEOPLE, each_persons, on_one_day, own_times
from assistant.language.scene import Fork, Unclear
from assistant.language.tagging.lexicon import STRAY
from assistant.rules.people.absences import Away
from assistant.scheduling import edits as e
from assistant.scheduling.edits import Adopt
from assistant.scheduling.when import Period

_NO_MEETING = "!MEETING|ROOM|BACK_TO_BACK|ONLY"
_WHEN = "TIME|THEN|TOO|not.TIME|EARLIER|LATER|TOO_EARLY|TOO_LATE|BESIDE"


@request(
    f"verbless not.TIME for.PERSON {_NO_MEETING}|TIME|EXCEPT",
    f"PERSON AWAY|BUSY|BLOCK {_NO_MEETING}|NOT",
    f"PERSON AWAY|BUSY|BLOCK|OFF|CLEAR|SKIP|WITHOUT {_WHEN} {_NO_MEETING}|NOT",
    f"PERSON NOT CAN|FREE|ATTEND|WORK|POSSIBLE|MEET|MAY {_WHEN} {_NO_MEETING}|PREFER|WANT|AWAY",
    f"PERSON NOT FREE|ATTEND {_NO_MEETING}|PREFER|WANT|AWAY",
    (
        "PERSON NOT BE|WILL|DO|MUST|SHOULD|START|KEEP TIME "
        f"{_NO_MEETING}|PREFER|WANT|AWAY|OFF|BUSY|MIND|DISLIKE|GOOD|ODD|LEAVE|HAVE"
    ),
    f"NOT TIME|THEN for.PERSON {_NO_MEETING}|PREFER|WANT|GOOD|BEST|PROBLEM",
    f"NOT PUT|BOOK|GIVE PERSON TIME {_NO_MEETING}|PREFER|WANT",
    f"PERSON NOT HAVE SLOT|ANY_TIME|AVAILABILITY|MEETINGS|ANYTHING TIME {_NO_MEETING}|PREFER|WANT",
    f"verbless NAMED..NOT..TIME {_NO_MEETING}",
    f"KEEP|HAVE|GIVE|NEED|WANT|GET|LEAVE|MAKE PERSON TIME..FREE {_NO_MEETING}|NOT|LENGTH",
    f"KEEP PERSON FREE TIME {_NO_MEETING}|NOT|LENGTH",
    f"FREE..PERSON..OWNS..TIME {_NO_MEETING}|NOT|LENGTH|BE",
    f"REMOVE|TAKE PERSON TIME {_NO_MEETING}|NOT|LENGTH|OWNS",
    (
        "propose|query|takes|why_not PERSON HAVE|GET|TAKE|KEEP|GIVE|BLOCK|CLEAR|NEED|WANT TIME "
        f"OFF|CLEAR|BLOCK|FREE {_NO_MEETING}|NOT|LENGTH"
    ),
    f"propose|query PERSON BLOCK|CLEAR TIME {_NO_MEETING}|NOT|LENGTH",
    f"propose|query YOU|WE PERSON AWAY|BUSY TIME {_NO_MEETING}|NOT",
    f"propose|query PERSON NOT|AVOID PUT|BOOK|HAVE TIME {_NO_MEETING}",
    acts=STATING,
    takes=f"{OF_PEOPLE} PLACE LENGTH RETURN LEAVE AWAY BUSY FREE KEEP START BACK AVAILABILITY",
    strays="expected",
    common=True,
    examples=("what if {person} is away {time}?", "{person} is away {time}"),
)
def away(frame: Frame) -> i.Intent:
    if frame.precedes("NOT", "MUST NEED") and not frame.has("CAN"):
        raise Unclear  # whoever need not come may still do so
    odd = frame.see("ODD")
    if frame.has("LEAVE") and not odd:
        raise Unclear
    frame.inferred = _is_doubtful(frame, odd)
    if frame.has("EVERYONE") and frame.scene.calendar and not frame.has("not.PERSON"):
        return changed(frame, [e.Close(own_times(frame, people(frame)[0]))])
    untimed = frame.act == "suppose" and not frame.has("PLACE not.TIME THEN TOO STRAY") and not frame.scene.earlier
    rules = [
        Away(person, always(frame.scene) if untimed else on_one_day(own, absence(own, person)))
        for person, own in each_persons(frame)
    ]
    if (
        frame.has("STRAY")
        and not is_named(frame)
        and not all(is_in_the_calendar(frame.scene, each.times) for each in rules)
    ):
        raise Unclear
    return changed(frame, map(Adopt, rules))


def _is_doubtful(frame: Frame, odd: Sequence[Phrase]) -> bool:
    """Someone else may be the subject ("my son is ill"), or something else the object ("I can't find my keys")."""
    times_said = frame.see("TIME")
    before_the_time = [each for each in odd if not times_said or each.start < times_said[-1].start]
    if (
        before_the_time
        and not is_named(frame)
        and (not times_said or (frame.has("OFF NOT") and not frame.has("OWNS AWAY")))
    ):
        raise Unclear
    unsure = any(each.head.guessed and not each.text for each in frame.see("PERSON")) or (
        frame.has("HAVE NOT")
        and frame.has("NOT")
        and frame.has("HAVE")
        and frame.act == "tell"
        and not frame.has("CAN")
    )
    return bool(before_the_time) or unsure


def absence(frame: Frame, person: str) -> Times:
    """From the time that is said, until any at which they are back."""
    back = [each for each in frame.see("TIME") if any(word.start <= each.start for word in frame.see("RETURN BACK"))]
    if not back:
        return own_times(frame, person)
    scene, rest = frame.scene, replace(frame, phrases=tuple(each for each in frame.phrases if each not in back))
    zone = scene.scenario.people[person].zone
    again = said_times(frame, back, zone)[0]
    if not rest.has("TIME"):
        return up_to(scene, again) if days_of(again) else (Period(None, 0, edge(again)),)
    gone = own_times(rest, person)
    if days_of(again) or not isinstance(first := gone[0], Period):
        return without(scene, up_to(scene, again), up_to(scene, gone)) or gone
    if edge(again) <= first.start:
        raise Fork("time")
    return (replace(first, end=edge(again)),)


@request(
    (
        "PERSON BE|HAVE|WILL|GO|MUST|ATTEND|WORK|ORGANISER|NEED|DO|TAKE|GET TIME "
        f"STRAY|TRIP|MEET|KIND|a.ONE|OTHER|OVERLAP|ONLINE|OUTSIDE|at.LUNCH|FOCUS {_NO_MEETING}|NOT"
    ),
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
    examples=(),
)
def activity(frame: Frame) -> i.Intent:
    """Someone who is doing something at a time sounds as if they are away then, whatever it is."""
    subject = frame.see("PERSON")[0]
    wish = (
        frame.has("WANT PREFER DISLIKE")
        or (frame.has("NEED") and not frame.has("NAMED"))
        or (frame.says("had|was|did|went") and frame.act == "tell")
    )
    if (
        wish
        or subject.preposition
        or any(
            each.tag in (STRAY, "GIVE", "MOVE", "PUT", "BOOK") for each in frame.phrases[: frame.phrases.index(subject)]
        )
    ):
        raise Unclear
    frame.take("ROOM")
    frame.inferred = True
    who = [
        each
        for each in frame.see("PERSON")
        if each is subject or (each.joint and each.start < frame.see("TIME")[0].start)
    ]
    frame.used.update(each for each in frame.see("with.PERSON"))
    rules = [Away(person, absence(frame, person)) for person in people(frame, who)]
    if not all(is_in_the_calendar(frame.scene, rule.times) for rule in rules):
        raise Unclear
    return changed(frame, (Adopt(replace(rule, times=on_one_day(frame, rule.times))) for rule in rules))
