"""Someone can come after all."""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.moments import Times, always, days_of, whens
from assistant.language.frames.people import is_named
from assistant.language.frames.present import then
from assistant.language.request import STATING, changed, request
from assistant.language.requests.people import OF_PEOPLE, each_persons, own_times
from assistant.language.scene import Missing, Unclear
from assistant.rules.people.absences import Away
from assistant.rules.people.hours import WorkingHours
from assistant.scheduling.edits import Adopt, Drop, Edit
from assistant.scheduling.when import DAY, HOUR, Period

_PLAIN = "!MEETING|ROOM|ONLY|NUMBER|DAYS|LENGTH"


@request(
    f"PERSON..FREE {_PLAIN}|NOT|KEEP|GIVE|NEED|WANT",
    f"PERSON FREE|AVAILABILITY|POSSIBLE TIME {_PLAIN}|NOT|KEEP|GIVE|NEED|WANT",
    f"PERSON CAN TIME|THEN|ANY_TIME|not.TIME|EARLIER|LATER {_PLAIN}|NOT|IT|MOVE|ODD|HAVE|OFF",
    f"PERSON WORK|ATTEND|KEEP|HOURS TIME {_PLAIN}|NOT|IT|BEST|ODD|FREE|STRAY",
    f"PERSON BE|WILL TIME NOW {_PLAIN}|NOT|IT|STRAY|OWNS|OFF|AWAY|BUSY",
    f"suppose PERSON BE|DO|START|MAKE TIME {_PLAIN}|NOT|IT|STRAY|OWNS|OFF|AWAY|BUSY|LEAVE",
    f"GOOD TIME for.PERSON BE {_PLAIN}|NOT|IT|WOULD",
    f"PERSON NOT..AWAY|OFF|BUSY {_PLAIN}|CAN",
    f"PERSON OWNS AWAY|TRIP|STRAY CANCEL|OFF TIME {_PLAIN}|NOT",
    f"REMOVE|CANCEL|LIFT PERSON AWAY|BLOCK {_PLAIN}|NOT",
    acts=STATING,
    takes=f"{OF_PEOPLE} PLACE ANY_TIME FREE KEEP START MOVE LONGER",
    examples=("what if {person} were free {time}?",),
)
def free(frame: Frame) -> i.Intent:
    """ "Until five" and "from eight" move the ends of someone's day, and so does "works nine to three"."""
    edits: list[Edit] = []
    if frame.has("GOOD") and frame.says("better|nicer|easier|ideal|preferable"):
        raise Unclear
    if frame.has("STRAY") and frame.has("CANCEL OFF") and not is_named(frame):
        raise Unclear
    frame.inferred = frame.precedes("OWNS", "STRAY") or any(
        each.head.guessed and not each.text for each in frame.see("PERSON")
    )
    for person, own in each_persons(frame):
        barred = whens(
            own, [each for each in own.see("not.TIME") if each.denied], HOUR
        )  # "can do Monday but not Tuesday"
        said = _said(own, person) if not barred or (own.has("TIME") and not own.has("EXCEPT")) else ()
        periods = [when for when in said if isinstance(when, Period) and not (when.all_day or when.part_of_day)]
        open_ended = [each for each in periods if not each.start or each.end == DAY]
        stretch = frame.has("KEEP START WORK HOURS") or not days_of(said)
        if (
            said
            and stretch
            and (
                len(open_ended) == len(said)
                or (frame.has("WORK HOURS") and len(periods) == len(said) and not frame.has("for.PERSON"))
            )
        ):
            edits.append(Adopt(WorkingHours(person, said)))
        elif said and frame.has("START") and len(periods) == len(said):
            raise Unclear
        elif said or not barred:
            edits.append(Drop(Away(person, said)))
        edits += [Adopt(Away(person, barred))] if barred else []
    return changed(frame, edits)


def _said(frame: Frame, person: str) -> Times:
    """With no time, it is the absence that was just spoken of, or else all of theirs."""
    scene, previous = frame.scene, frame.scene.context.previous
    if frame.has("ANY_TIME"):
        return always(scene)
    if frame.has("PLACE THEN"):
        return own_times(frame, person)
    rules = [edit.rule for edit in previous.edits if isinstance(edit, Adopt)] if isinstance(previous, i.Change) else []
    if last := [rule.times for rule in rules if isinstance(rule, Away) and rule.person == person]:
        return last[0]
    if scene.last_options and (asked := then(frame)):
        return asked
    if frame.has("STRAY") or not scene.scenario.people[person].unavailable:
        raise Missing("time")
    return scene.scenario.people[person].unavailable
