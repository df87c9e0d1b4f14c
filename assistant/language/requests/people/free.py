"""Someone can come after all."""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.moments import Times, always, covers, days_of, on_days, stretched, whens, without
from assistant.language.frames.people import attending, is_named, protagonists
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
    f"PERSON WORK|ATTEND|KEEP|HOURS TIME {_PLAIN}|NOT|IT|BEST|ODD|FREE|STRAY|GATHERING",
    f"PERSON BE|WILL TIME NOW {_PLAIN}|NOT|IT|STRAY|OWNS|OFF|AWAY|BUSY",
    f"suppose PERSON BE|DO|START|MAKE TIME {_PLAIN}|NOT|IT|STRAY|OWNS|OFF|AWAY|BUSY|LEAVE",
    f"GOOD TIME for.PERSON BE {_PLAIN}|NOT|IT|WOULD",
    f"PERSON ANY_TIME GOOD not.TIME {_PLAIN}|NOT|IT",
    f"PERSON..TIME..BE..GOOD {_PLAIN}|NOT|IT|WOULD|OWNS",
    f"PERSON NOT..AWAY|OFF|BUSY {_PLAIN}|CAN",
    f"PERSON HAPPY|UNPIN ANY_TIME|not.TIME {_PLAIN}|NOT",
    f"PERSON OWNS AWAY|TRIP|STRAY|OVERLAP CANCEL|OFF TIME {_PLAIN}|NOT",
    f"REMOVE|CANCEL|LIFT PERSON AWAY|BLOCK {_PLAIN}|NOT",
    acts=STATING,
    takes=f"{OF_PEOPLE} PLACE ANY_TIME FREE KEEP START MOVE LONGER",
    examples=("what if {person} were free {time}?",),
)
def free(frame: Frame) -> i.Intent:
    if frame.act == "tell" and frame.has("WOULD") and frame.has("WORK GOOD"):
        raise Unclear  # "11 would work" is about a meeting
    if frame.precedes("THEN", "FREE") and not frame.has("TIME"):
        raise Unclear  # "..., then free again" only ends an absence
    if frame.has("EARLIEST") and frame.has("TIME"):
        raise Unclear  # it says when they arrive
    if (
        frame.has("GATHERING")
        or (frame.has("MUST") and frame.has("ATTEND"))
        or (frame.says("work(s|ing)?") and not frame.has("for.PERSON CAN") and _is_a_visitor(frame))
    ):
        raise Unclear  # a candidate who works on Monday does so elsewhere
    a_wish = frame.has("GOOD") and frame.says("better|nicer|easier|ideal|preferable")
    if a_wish or (frame.has("STRAY") and frame.has("CANCEL OFF") and not is_named(frame)):
        raise Unclear
    only_suits = frame.has("GOOD WORK") and frame.has("for.PERSON") and not frame.has("NOW TOO")
    frame.inferred = frame.precedes("OWNS", "STRAY") or frame.has("UNSAID") or only_suits
    edits: list[Edit] = []
    for person, own in each_persons(frame):
        barred = whens(own, own.see("not.TIME"), HOUR)  # "can do Monday but not Tuesday"
        if not barred or (own.has("TIME") and not own.has("EXCEPT")):
            edits.append(_freed(own, person, said := _said(own, person)))
            if not barred and (barred := _rest_of_the_day(own, person, said)):
                frame.inferred = True
        barred = stretched(frame.scene, on_days(frame.scene, days_of(whens(own, own.see("TIME"))), barred))
        edits += [Adopt(Away(person, barred))] if barred else []
    return changed(frame, edits)


def _is_a_visitor(frame: Frame) -> bool:
    return any(name in frame.scene.visitors for name in protagonists(frame)[:1])


def _rest_of_the_day(frame: Frame, person: str, said: Times) -> Times:
    """Whoever "can do Monday until 3", and has a meeting at 4, sounds as if they can't make that."""
    scene = frame.scene
    bounded = frame.says(r"(until|till?|before|after|from) \S+") or (frame.has("CAN") and frame.says(r"\d+ - \d\S*"))
    if not bounded or frame.has("NOW TOO KEEP START WORK HOURS"):
        return ()
    rest = without(scene, tuple(map(Period, days_of(said))), said) if days_of(said) else ()
    if not any(person in attending(scene, name) and covers(scene, rest, name) for name in scene.scenario.meetings):
        return ()
    return rest


def _freed(frame: Frame, person: str, said: Times) -> Edit:
    """ "Until five" and "from eight" move the ends of someone's day, and so does "works nine to three"."""
    hourly = frame.says(r"\d\S*")
    ranges = [
        when for when in said if isinstance(when, Period) and not when.all_day and (hourly or not when.part_of_day)
    ]
    if len(ranges) < len(said):
        return Drop(Away(person, said))
    works = frame.has("WORK HOURS") and not frame.has("for.PERSON")
    open_ended = all(not each.start or each.end == DAY for each in ranges)
    if works or (open_ended and (frame.has("KEEP START") or not days_of(said))):
        return Adopt(WorkingHours(person, said))
    if frame.has("START"):
        raise Unclear
    return Drop(Away(person, said))


def _said(frame: Frame, person: str) -> Times:
    """With no time, it is the absence that was just spoken of, or else all of theirs."""
    scene, previous = frame.scene, frame.scene.context.previous
    if frame.has("ANY_TIME"):
        return always(scene)
    if frame.has("EARLIER LATER") and frame.has("TIME KEEP"):
        frame.take("EARLIER LATER")
        if not frame.has("TIME"):
            raise Missing("time")  # how much later?
    if frame.has("PLACE THEN") or scene.spoke_of("TIME"):
        return own_times(frame, person)
    rules = [edit.rule for edit in previous.edits if isinstance(edit, Adopt)] if isinstance(previous, i.Change) else []
    if last := [rule.times for rule in rules if isinstance(rule, Away) and rule.person == person]:
        return last[0]
    if scene.last_options and (asked := then(frame)):
        return asked
    if frame.has("STRAY") or not scene.scenario.people[person].unavailable:
        raise Missing("time")
    return scene.scenario.people[person].unavailable
