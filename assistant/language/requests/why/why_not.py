"""Why isn't a meeting somewhere else? Could it be? What if it were? None of these keeps anything."""

from collections.abc import Sequence
from dataclasses import replace

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import meetings
from assistant.language.frames.moments import days_spoken_of, is_all_day, on_days, stretched, whens
from assistant.language.frames.places import option
from assistant.language.frames.present import holds, then
from assistant.language.frames.sides import barred, contrast, distinct, opposite
from assistant.language.request import request
from assistant.language.requests.people import UNTIL, is_about_a_meeting
from assistant.language.requests.why import PLACING, contrasted, makes_way
from assistant.language.scene import Unclear
from assistant.language.tagging.lexicon import is_a_kind

_JUDGED = "GOOD|BAD|BEST|POSSIBLE|WORK|FIT|COMPARE|SIZED"


@request(
    "propose|query|why_not PERSON GO|MOVE|ATTEND|START|HAVE|GET|DO EARLIER|LATER|ELSEWHERE|OTHER_DAY|OTHER_ROOM",
    "tell PERSON NEED|WANT|PREFER OTHER_ROOM|OTHER_DAY|ELSEWHERE",
    "propose|query PERSON GO|HAVE|GET TIME !OFF|FREE|CLEAR|STRAY",
    "why_not MEETING",
    "why_not PLACE",
    "MEETING PLACE|not.PLACE",
    "MEETING MOVE PLACE",
    "IT|THEM|MOVE|WE|PUT|ASKING PLACE|not.PLACE",
    "MOVE MEETING|IT|THEM",
    "WHAT_ABOUT MEETING PLACE",
    f"ask|propose|query|suppose|tell {_JUDGED}|EXPECTED|WANT|PREFER|CAN MEETING|IT|WE|THEM PLACE !DIARY",
    f"ask|propose|query|suppose|tell {_JUDGED}|EXPECTED PLACE !NAMED",
    "tell|suppose PREFER|WANT DIARY PLACE !NOT",
    "tell|suppose WOULD|PREFER ME PLACE !STRAY|DIARY|MEETINGS",
    "ask MUST|NEED|REQUIRED|COST|EFFECT|PROBLEM|UNHAPPY|AFFECTED|PUT|VERSUS MEETING|IT PLACE",
    "ask SLOT|TIMES|OTHER_TIMES for.MEETING PLACE",
    "ask|tell|query TOO_EARLY|TOO_LATE MEETING|IT",
    "ask MEETING PLACE..PLACE COMPARE|GOOD|BEST",
    "tell MEETING PLACE !NOT|NAMED|DIARY",
    acts="why_not propose query suppose",
    takes=f"{PLACING} EXCEPT NOT HOW WHO WHAT HOW_MANY ANY_TIME FIND AVAILABILITY OTHER_TIMES",
    clues="PERSON",
    strays="ignored",
    common=True,
    examples=(
        "why isn't {meeting} {time}?",
        "why not {meeting} {time}?",
        "why isn't {meeting} {earlier}?",
        "why isn't {meeting} {later}?",
        "why isn't {meeting} in {room}?",
        "what if {meeting} were {time}?",
    ),
)
def why_not(frame: Frame) -> i.Intent:
    if frame.act == "tell" and frame.has("MUST") and not frame.has("GOOD BEST"):
        raise Unclear
    if (
        frame.act in ("tell", "suppose")
        and frame.has("PREFER WANT")
        and not all(is_a_kind(each.text) for each in frame.see("DIARY"))
    ):
        raise Unclear  # a wish for all one's meetings is a preference
    if (
        frame.act == "why_not"
        and frame.has("MEETING")
        and any(each.text.startswith(UNTIL) for each in frame.see("TIME"))
    ):
        frame.take("TIME")
        return contrasted(frame, [i.Option(name, i.Earlier()) for name in meetings(frame)], ())
    if frame.precedes("WITHOUT", "MOVE") or (
        frame.says("late") and frame.has("PERSON") and frame.has("for.MEETING to.MEETING LENGTH")
    ):
        raise Unclear
    if frame.has("BACK_TO_BACK") and frame.act == "propose" and not frame.has("NOT"):
        raise Unclear  # that is a rule, and no time
    scene = frame.scene
    if frame.has("MOVE ELSEWHERE") and makes_way(frame):
        return i.Rearrange()
    if _is_about_a_person(frame) or (frame.clause.is_past and not frame.has("EXPECTED WANT")):
        raise Unclear
    wanted, premises = contrast(frame)
    if frame.scene.so_far and frame.has("TIME"):
        wanted = [_on_the_day_spoken_of(frame, each) for each in wanted]
    if _leans_on_a_reason(frame, wanted):
        wanted = [i.Option(wanted[0].meeting, i.During(then(frame), outside=True))]
    so = all(holds(scene, each) for each in wanted) and frame.has("PLACE")
    doubted = frame.has("BAD MUST NEED BEST GOOD REQUIRED OTHER_TIMES NOT") or (
        frame.act == "why_not" and frame.has("OFF")
    )
    if so and doubted and not premises:
        wanted, premises = [opposite(scene, each) for each in wanted], wanted
    elif frame.has("NOT") and frame.act in ("propose", "suppose") and not premises and not frame.has("GOOD BEST"):
        wanted = [barred(scene, each) for each in wanted]
    elif so and frame.act == "tell" and len(wanted) == 1:
        return i.About((wanted[0].meeting,), "when", claim=wanted[0])
    elif frame.has("NOT BAD") and frame.act == "tell" and not frame.has("TOO_EARLY TOO_LATE"):
        raise Unclear
    elif not frame.has("PLACE") and premises and not all(holds(scene, each) for each in premises):
        wanted, premises = premises, []  # "could M1 not be at noon?" asks for noon, unless it is there
    elif not frame.has("PLACE not.PLACE MOVE"):
        wanted = _as_last_asked(frame, wanted)
    elif frame.act == "suppose" and not premises and (frame.has("PIN") or frame.says("had to")):
        return i.Rearrange(distinct(wanted))  # the other meetings make way for a rule
    return contrasted(frame, wanted, premises)


def _on_the_day_spoken_of(frame: Frame, wanted: i.Option) -> i.Option:
    """ "I can't do Tuesday morning. Would the afternoon do?" is Tuesday's."""
    if not (isinstance(wanted.target, i.During) and wanted.is_timed and frame.says("the (morning|afternoon)")):
        return wanted
    gone = [each for each in frame.scene.earlier if each.tag == "TIME"]
    days = days_spoken_of(frame) if gone and not is_all_day(whens(frame, gone)) else []
    return replace(wanted, target=i.During(stretched(frame.scene, on_days(frame.scene, days, wanted.target.times))))


def _leans_on_a_reason(frame: Frame, wanted: Sequence[i.Option]) -> bool:
    """In "the engineer can't come till 3, can we push it?", the first part says when not."""
    said = {each.tag for each in frame.scene.earlier}
    vague = len(wanted) == 1 and wanted[0].target in (i.Elsewhere(), i.Later(), i.Earlier()) and not wanted[0].room
    return vague and {"NOT", "TIME"} <= said and frame.scene.so_far is None and frame.act == "propose"


def _is_about_a_person(frame: Frame) -> bool:
    """With no meeting in it, "I prefer mornings" is a wish of one's own, and "could Bob start at 9?" is about Bob."""
    if frame.has("MEETING IT THEM WE GO ELSEWHERE OTHER_DAY OTHER_ROOM") or (
        frame.act != "tell" and frame.has("HAVE GET")
    ):
        return False
    own_wish = frame.act in ("tell", "suppose") and frame.has("PERSON") and not is_about_a_meeting(frame)
    return own_wish or (frame.has("NAMED") and frame.act != "why_not" and not frame.has("for.NAMED EARLIER LATER"))


def _as_last_asked(frame: Frame, wanted: list[i.Option]) -> list[i.Option]:
    """ "Why not M2?" after "why is M1 at noon?" is about noon."""
    match frame.scene.last_options:
        case (last,) if last.is_timed:
            return [replace(last, meeting=each.meeting) for each in wanted]
    return wanted


@request(
    "TIME !MEETING|NOT|BAD|AWAY|OFF|BUSY|DISLIKE|AVOID|ODD|LEAVE|DEPART|END|MUST|HAVE|OVERLOADED",
    acts="tell suppose",
    takes=f"{PLACING} PERSON",
    edge=3,
    strays="ignored",
)
def expectation(frame: Frame) -> i.Intent:
    """In "why is it at noon? The evening is free", the second part names the alternative."""
    asked = frame.scene.so_far
    if not isinstance(asked, i.Why) or len(asked.options) != 1 or not frame.scene.spoke_of("WHY"):
        raise Unclear
    frame.take("PERSON")
    return i.Why((option(frame, asked.options[0].meeting, frame.see("TIME")),))
