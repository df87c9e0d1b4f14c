"""Turn pronouns into the meetings, people and times that they may stand for."""

from collections.abc import Sequence
from dataclasses import replace

from assistant.dcop import Dcop
from assistant.language.building.legacy import PersonEdit
from assistant.language.intents import Agenda, At, Change, FreeTimes, Preferences
from assistant.language.moments import hour_of
from assistant.language.scene import Scene
from assistant.language.settling.rewriting import Line, Rules
from assistant.language.tagging.tokens import FILLER, PLACES, Token, Tokens, has, spanning, tagged

resolved = Rules()


def person(token: Token, line: Line) -> Token:
    """Whoever "I", "she" or "everyone" is. A name stays as it is."""
    problem, context = line.scene.problem, line.scene.context
    if token.tag == "PERSON":
        return token
    if token.tag == "EVERYONE":
        return spanning([token], "PERSON", () if isinstance(problem, Dcop) else problem.people, every=True).or_nothing()
    if token.tag in ("I", "MY"):
        return spanning([token], "PERSON", [context.me] if context.me else []).or_nothing()
    earlier = [each for each in tagged(line.tokens, "PERSON") if each.start < token.start]
    return spanning([token], "PERSON", earlier[-1].values if earlier else [context.person] * bool(context.person))


def them(run: Tokens, line: Line) -> Token:
    """The meetings named earlier in the line, or else those last talked about."""
    context, everything = line.scene.context, line.scene.all_meetings
    earlier = [name for token in tagged(line.tokens, "MEETING") if token.start < run[0].start for name in token.values]
    names: Sequence[str] = earlier or context.meetings
    if len(names) < 2:
        names = everything if len(everything) == 2 else (*names, *context.in_the_way)
    return spanning(run, "MEETING", names, every=True)


@resolved.on(r"(?:MY|HIS|I|HE|EVERYONE) ")
def _someone(run: Tokens, line: Line) -> Tokens:
    return [person(run[0], line)]


# "Alice says Bob is away" is about Bob alone.
resolved.drop(r"PERSON (?:BE |'s )*SAYS (?:IT |COMMA |the )?(?=(?:BE )?(?:PERSON|WHY|WHEN|WHO|IF|CHECK|WHAT_ABOUT) )")
resolved.drop(r"(?:(?<=IF )PERSON (?=SAYS you ))?SAYS ")


@resolved.on(r"(?<=DURATION )(?:BEFORE|AFTER) IT ")
def _than_that(run: Tokens, line: Line) -> Tokens:
    """ "An hour later than that", where only one meeting and one time are in question."""
    if "than" not in run[0].text or line.has("MEETING") or line.scene.last_options:
        return run
    return [run[0].retagged("EARLIER" if run[0].tag == "BEFORE" else "LATER")]


@resolved.on(r"(?:IT|ONE) ")
def _it(run: Tokens, line: Line) -> Tokens:
    """ "It" and "that" often stand for nothing: "would it be better", "suppose that Bob is away"."""
    (token,), context, named = run, line.scene.context, tagged(line.tokens, "MEETING")
    later = [each for each in line.after(token) if each.tag not in ("NOT", "BE")]
    earlier = [each for each in named if each.start < token.start]
    one_of_two = line.has("SWAP", "BEFORE", "AFTER", "SAME_TIME", "SAME_DAY") and len(named) < 2
    if token.tag == "IT" and not one_of_two and has(later, "MEETING") and later[0].tag not in PLACES:
        return []
    recent = earlier[-1].values if earlier and not one_of_two else context.meetings
    meeting = spanning(run, "MEETING", recent or line.scene.all_meetings)
    edits = context.previous.edits if isinstance(context.previous, Change) else ()
    if any(isinstance(edit, PersonEdit) for edit in edits) and not earlier and has(later[:1], "TIME", "PERSON"):
        return [replace(meeting, tag="NOTHING", otherwise=((), (meeting,)))]  # "what if it were Tuesday instead?"
    return [meeting.or_nothing()]


@resolved.on(r"THEY ")
def _they(run: Tokens, line: Line) -> Tokens:
    """Meetings, or else people, or else whoever made the schedule."""
    a_pair = len(tagged(line.tokens, "PERSON", "I")) > 1 or len(tagged(line.tokens, "MEETING")) > 1
    if (run[0].text == "they" and line.has("MEETING")) or (run[0].text == "both" and a_pair):
        return []
    people = spanning(run, "PERSON", _last_people(line.scene), every=True)
    return [replace(them(run, line), otherwise=((people,), ()))]


resolved.retag(r"OWNS ", FILLER)


@resolved.on(r"(?:RIGHT )?(?:BEFORE|AFTER|SAME_TIME|SAME_DAY) (?:the )?MEETING ")
def _beside(run: Tokens, line: Line) -> Tokens:
    relation = "_".join(token.tag for token in run[:-1] if token.tag)
    return [spanning(run, "BESIDE", [(relation, run[-1])])]


@resolved.on(r"SAME_DAY (?:BUT )?")
def _same_day(run: Tokens, line: Line) -> Tokens:
    """A clock time keeps its day anyway."""
    return [] if line.has("TIME") else run


@resolved.on(r"SAME_TIME ")
def _same_time(run: Tokens, line: Line) -> Tokens:
    """The time of day that was last asked about, or else the meeting's own."""
    scene, named = line.scene, [name for token in tagged(line.tokens, "MEETING") for name in token.values]
    if line.has("DURATION"):  # "the same time the next day"
        return []
    if isinstance(scene.problem, Dcop) or not line.has("TIME"):
        return run
    asked = [each.target.start for each in scene.last_options if isinstance(each.target, At) and not named]
    own = [scene.start_of(name) for name in named or scene.context.meetings if name in scene.context.assignment]
    hours = [hour_of(scene, start) for start in asked or own]
    return [spanning(run, "TIME", hours)] if len(hours) == 1 and hours[0] else run


def _last_people(scene: Scene) -> Sequence[str]:
    context, problem = scene.context, scene.problem
    if isinstance(context.previous, Agenda | Preferences | FreeTimes) and context.previous.people:
        return context.previous.people
    if isinstance(problem, Dcop) or len(context.meetings) != 1:
        return [context.person] if context.person else []
    return problem.meetings[context.meetings[0]].everyone
