"""Who does well or badly out of the schedule."""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.people import particular, people
from assistant.language.request import ASKING, request
from assistant.language.requests.lookups import LOOKING
from assistant.language.requests.why import has_weighed


@request(
    "WORST_OFF|BEST_OFF|FAIR|UNFAIR",
    "WHO|ANYONE WORST_OFF|BEST_OFF",
    "WHO|ANYONE|EVERYONE HAPPY|UNHAPPY",
    "WHO MOST|LEAST HAPPY|UNHAPPY|AFFECTED|COST|PREFERENCES",
    "why WORST_OFF|BEST_OFF",
    acts=f"{ASKING} verbless",
    takes=f"{LOOKING} PERSON NOT PREFERENCES HAPPY TIME",
    examples=("who is worst off?",),
)
def ranking(frame: Frame) -> i.Intent:
    """ "Who would be worse off?" after an alternative is about that alternative."""
    frame.used.update(each for each in frame.see("TIME") if "week" in each.text)
    if len(who := particular(frame)) == 1:
        return i.Standing(who[0])
    if has_weighed(frame.scene) and frame.says("(worse|better) off") and not frame.has("SCHEDULE"):
        return i.More()
    best = frame.has("BEST_OFF") or (frame.has("HAPPY") and frame.has("WHO") and not frame.has("WORST_OFF LEAST"))
    return i.Ranking(worst=best == frame.has("NOT"))


@request(
    "HOW PERSON !MEETING|TIME|HOW_TO|OWNS|STRAY|BUSY",
    "HOW|BE|DO PERSON HAPPY|UNHAPPY|AFFECTED|GOOD|BAD !MEETING|TIME|WHEN|WHAT",
    "HOW for.PERSON SCHEDULE|IT|WORK !MEETING|TIME",
    "PERSON GET PREFERENCES !MEETING|WHO|EVERYONE",
    "ask|query|verbless|why PERSON COST !MEETING|PLACE|MEAN|AT_MOST",
    "why PERSON UNHAPPY !MEETING|PLACE",
    "WHAT IT MEAN for.PERSON !MEETING|PLACE",
    acts=ASKING,
    takes=f"{LOOKING} PERSON GOOD BAD WORK NUMBER",
    examples=("how is the schedule for {person}?",),
)
def standing(frame: Frame) -> i.Intent:
    frame.take("NUMBER")
    if len(who := particular(frame)) == 1:
        return i.Standing(who[0])
    if 1 < len(who) <= 3:
        return i.Several(tuple(map(i.Standing, who)))
    return i.More() if has_weighed(frame.scene) and not frame.has("SCHEDULE") else i.Ranking()


@request(
    "WHO|ANYONE DENIED HOURS|PREFERENCES",
    "WHO|ANYONE|PERSON SLOT|TIMES|ONE|MEETINGS DISLIKE|AVOID|BAD",
    "WHO|ANYONE|PERSON SLOT|TIMES|ONE|MEETINGS NOT PREFER|WANT",
    "WHO|ANYONE|PERSON GET|HAVE|UNHAPPY|PUT SLOT|TIMES|ONE|MEETINGS DISLIKE|AVOID|BAD",
    "WHO|ANYONE NOT GET|HAVE|HAPPY|MEET PREFERENCES|WANT|PREFER|EXPECTED",
    "WHO|ANYONE|WHAT|MEETINGS EXCEPT|VERSUS PREFERENCES",
    "EVERYONE GET|HAVE PREFERENCES|WANT",
    acts=ASKING,
    takes=f"{LOOKING} PERSON UNHAPPY DENIED WORK",
    needs="person",
    examples=("who got a time that they dislike?",),
)
def disliked(frame: Frame) -> i.Intent:
    frame.take("PERSON DENIED")
    if frame.has("PREFERENCES") and frame.has("NOT") and frame.has("MEET"):
        return i.Ranking()
    return i.Disliked(people(frame, [each for each in frame.see("PERSON") if each.head.pronoun in ("", "me")]))
