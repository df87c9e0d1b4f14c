"""Build the questions that set the schedule against an alternative."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from assistant.dcop import Dcop
from assistant.language.building.legacy import Unpin
from assistant.language.building.options import distinct, holds, options, other_room, times_of
from assistant.language.intents import (
    About,
    At,
    Change,
    During,
    Earlier,
    Elsewhere,
    Equals,
    Intent,
    Later,
    More,
    Option,
    Rearrange,
    WhatWouldItTake,
    Why,
    WhyNoSchedule,
)
from assistant.language.moments import covers
from assistant.language.parsing.clauses import Clause
from assistant.language.scene import Scene, Unclear
from assistant.language.tagging.tokens import PLACES, Tokens, has, tagged


def why_so(clause: Clause, scene: Scene) -> Intent:
    """Why is it so, and not otherwise?"""
    if not clause.has("MEETING", *PLACES):
        return _bare_why(clause, scene)
    premises, wanted = _sides(clause, scene)
    if has(clause.wanted, *PLACES) or not premises:
        return _why(clause, scene, [_mirrored(each, premises) for each in wanted], premises)
    if others := [each.meeting for each in wanted if each.meeting not in [p.meeting for p in premises]]:
        if not clause.has("NOT", "INSTEAD"):
            return _why(clause, scene, wanted, premises)
        return _why(clause, scene, [replace(premises[0], meeting=other) for other in others], premises)
    if has(clause.present, "TOO_EARLY", "TOO_LATE"):
        return _why(clause, scene, options(scene, [t for t in clause.present if t.tag != "TIME"], _names(premises)), ())
    return _why(clause, scene, [_opposite(scene, each) for each in premises], premises)


def why_not(clause: Clause, scene: Scene) -> Intent:
    if not clause.has("MEETING", "MOVE", *PLACES) or (clause.has("MEETING") and _same_again(clause, scene)):
        return _bare_why(clause, scene)
    if clause.has("MOVE") and makes_way(scene, clause, scene.all_named(clause.tokens, "MEETING")):
        return Rearrange()
    premises, wanted = _sides(clause, scene)
    if clause.has("EXCEPT"):
        wanted = [Option(each.meeting, During(tuple(times_of(scene, each)), outside=True)) for each in premises]
        return _why(clause, scene, wanted, ())
    if not clause.has("MOVE", *PLACES):
        wanted = _as_last_asked(scene, wanted)
    return _why(clause, scene, wanted, premises)


def why_each(clause: Clause, scene: Scene) -> Intent:
    premises = options(scene, [t for t in clause.tokens if t.tag == "MEETING" or t in clause.present])
    return _why(clause, scene, options(scene, clause.wanted), premises)


def compare(clause: Clause, scene: Scene) -> Intent:
    meetings = scene.all_named(clause.tokens, "MEETING") or _implied(scene, clause.tokens)
    if len(meetings) > 1:
        raise Unclear
    sides = [options(scene, [place], meetings)[0] for place in clause.tokens if place.tag in PLACES]
    return _against_the_present(scene, sides)


def propose(clause: Clause, scene: Scene) -> Intent:
    """A question about an alternative, or a wish for one. Nothing is kept."""
    if not clause.has(*PLACES - {"ELSEWHERE"}):
        return _free_to_move(clause, scene)
    places = [token for token in clause.wanted if token.tag in PLACES]
    personal = clause.has("NOT", "AWAY", "DISLIKE", "MUST", "ATTEND") or (
        clause.told and not clause.has("GOOD", "BEST")
    )
    if clause.has("PERSON") and not clause.has("MEETING") and personal:
        raise Unclear  # it is about the person, and the grammar did not follow
    if clause.has("GOOD", "BEST") and any(token.text == "than" for token in clause.tokens) and clause.present:
        return compare(clause, scene)
    if len(places) == 2 and places[1].joint == "OR" and not clause.present:
        return compare(clause, scene)
    premises, wanted = _sides(clause, scene)
    if not places:
        # "Could M1 not be at noon?" may ask for noon, or for anything but.
        beside_a_meeting = has(clause.present, "BESIDE")
        denied = has(clause.present, "TOO_EARLY", "TOO_LATE") or not (
            beside_a_meeting or all(holds(scene, each) for each in premises)
        )
        wanted, premises = (premises, []) if denied else ([_opposite(scene, each) for each in premises], premises)
    elif clause.has("BAD", "MUST", "BEST", "GOOD", "REQUIRED", "OTHER_TIMES") and all(
        holds(scene, each) for each in wanted
    ):
        wanted, premises = [_opposite(scene, each) for each in wanted], wanted
    elif _supposes_a_rule(clause) and not premises:
        return Rearrange(distinct(wanted))
    elif clause.told and any(token.text == "do the same" for token in clause.source):
        return scene.confirm("", Change(moves=distinct(wanted), keep=True))
    return _why(clause, scene, wanted, premises)


def _supposes_a_rule(clause: Clause) -> bool:
    """In "what if M1 were pinned to noon?" or "had to be at noon", the other meetings make way."""
    return clause.mood == "IF" and any(token.tag == "PIN" or token.text == "had to" for token in clause.tokens)


def premise(clause: Clause, scene: Scene) -> Intent:
    premises = options(scene, clause.present)
    return Why(tuple(Option(each.meeting) for each in premises), tuple(premises))


def swap(clause: Clause, scene: Scene) -> Intent:
    besides = [token.values[0][1] for token in tagged(clause.tokens, "BESIDE")]
    pair = list(scene.all_named([*clause.tokens, *besides], "MEETING"))
    context, everything = scene.context, scene.all_meetings
    if len(pair) < 2:
        near = everything if len(everything) == 2 else dict.fromkeys([*context.meetings, *context.in_the_way])
        near = [name for name in near if name not in pair]
        pair = [*pair, *near] if len(pair) + len(near) == 2 else pair
    while len(pair) < 2:
        pair.insert(0, scene.subject(besides=pair))
    if len(pair) > 2 or (clause.has("NOT") and clause.mood not in ("WHY", "ASK")):
        raise Unclear
    moves = tuple(Option(name, present(scene, other)) for name, other in zip(pair, reversed(pair), strict=True))
    if clause.mood == "TAKE":
        return WhatWouldItTake(moves)
    if clause.present:
        return Why(moves, tuple(options(scene, clause.present)))
    return (
        Change(moves=moves, keep=True)
        if clause.told and not clause.has("PREFER", "GOOD")
        else Why(moves, (), _requests(clause))
    )


def rearrange(clause: Clause, scene: Scene) -> Intent:
    if clause.has(*PLACES):
        moves = distinct(options(scene, clause.tokens))
        return Change(moves=moves, keep=True) if clause.told else Rearrange(moves)
    if clause.has("MEETING") and not clause.has("OTHERS") and not _same_again(clause, scene):
        return _free_to_move(clause, scene)
    if not scene.last_options and clause.has("REARRANGE"):
        return Change(keep=clause.told)
    return Rearrange()


def what_it_takes(clause: Clause, scene: Scene) -> Intent:
    if not clause.has("MOVE", *PLACES):
        if not scene.context.assignment:
            return WhyNoSchedule()
        if scene.last_options and (not clause.has("MEETING") or _same_again(clause, scene)):
            return WhatWouldItTake(scene.last_options)
    return WhatWouldItTake(distinct(_sides(clause, scene)[1]))


def present(scene: Scene, meeting: str) -> At | Equals:
    if isinstance(scene.problem, Dcop) and meeting in scene.context.assignment:
        return Equals(scene.context.assignment[meeting])
    return At(scene.start_of(meeting))


def _sides(clause: Clause, scene: Scene) -> tuple[list[Option], list[Option]]:
    """The premises and the alternative. A side that names no meeting is about the other side's."""
    now, wanted = clause.present, clause.wanted
    if has(now, "MEETING") and not _names_first(wanted):
        premises = options(scene, now)
        return premises, options(scene, wanted, _names(premises)[: 1 if has(wanted, "MEETING") else None])
    meetings = () if has(wanted, "MEETING") else _implied(scene, clause.tokens, now)
    found = options(scene, wanted, meetings)
    return options(scene, now, _names(found)) if now else [], found


def _names_first(tokens: Tokens) -> bool:
    return has([token for token in tokens if token.tag == "MEETING" or token.tag in PLACES][:1], "MEETING")


def _implied(scene: Scene, tokens: Tokens, now: Tokens = ()) -> Sequence[str]:
    """The meeting being talked about, or else one that has the people named and is where it is said to be."""
    if isinstance(scene.problem, Dcop) or has(tokens, "BESIDE"):
        return ()
    meetings = scene.problem.meetings
    people = {name for token in tagged(tokens, "PERSON") if token.exact for name in token.values}
    times = [reading for token in tagged(now, "TIME") for reading in token.values]

    def fits(name: str) -> bool:
        attended = people <= set(meetings[name].everyone)
        return attended and (not times or any(covers(scene, time, name) for time in times))

    if not people and not times:
        return ()
    recent = scene.context.meetings
    fitting = list(filter(fits, recent)) or [*(recent if times else ()), *filter(fits, meetings)]
    return (scene.choose_name("meeting", fitting),) if fitting else ()


def _why(clause: Clause, scene: Scene, wanted: Sequence[Option], premises: Sequence[Option]) -> Why:
    _check_company(clause, scene, _names(wanted))
    named = tagged(clause.tokens, "MEETING")
    if len(wanted) > 1 and not clause.has(*PLACES) and len(named) > 1 and not any(token.joint for token in named):
        raise Unclear  # two meetings that no "and" joins are related in some way that was not understood
    stated = [each for each in premises if each.room or isinstance(each.target, At | During | Equals) or each.than]
    return Why(distinct(wanted), tuple(stated), _requests(clause))


def _requests(clause: Clause) -> bool:
    """ "Could you move M1 to noon?" changes nothing, but whoever asks it should hear how to."""
    wish = any(re.search(r"\b(want|like|please)\b", token.text) for token in clause.source)
    wish = wish or (clause.told and has(clause.source, "BE") and not clause.has("GOOD", "BEST", "BAD", "NOT"))
    return clause.mood != "WHY" and (wish or (clause.mood != "IF" and clause.has("MOVE", "PUT", "SWAP", "PIN")))


def _check_company(clause: Clause, scene: Scene, meetings: Sequence[str]) -> None:
    """Where no meeting is named, a person may be mentioned only if they are in the one that is taken to be meant."""
    people = tagged(clause.tokens, "PERSON")
    if any(token.unknown for token in people):
        raise Unclear
    for token in (token for token in people if token.exact and not clause.has("MEETING")):
        if all(set(token.values).isdisjoint(scene.scenario.meetings[meeting].everyone) for meeting in meetings):
            raise Unclear


def _mirrored(said: Option, premises: Sequence[Option]) -> Option:
    """In "before M2 and not after", the "after" is after M2."""
    others = [premise.than for premise in premises if premise.meeting == said.meeting and premise.than]
    if others and isinstance(said.target, Earlier | Later) and not said.target.than:
        return replace(said, target=replace(said.target, than=others[0]))
    return said


def _opposite(scene: Scene, said: Option) -> Option:
    match said.target:
        case Earlier(than):
            return Option(said.meeting, Later(than))
        case Later(than):
            return Option(said.meeting, Earlier(than))
        case None:
            return Option(said.meeting, None, other_room(scene, said.meeting))
    return Option(said.meeting)


def _against_the_present(scene: Scene, sides: Sequence[Option]) -> Why:
    others = [side for side in sides if not holds(scene, side)] or sides[-1:]
    premises = tuple(side for side in sides if side not in others)
    if len(others) == 1:
        return Why(tuple(others), premises)
    times = [when for side in others for when in times_of(scene, side)]
    return Why((Option(others[0].meeting, During(tuple(times))),), premises)


def _bare_why(clause: Clause, scene: Scene) -> Intent:
    """ "Why?" and "why not?" lean wholly on the last turn."""
    context = scene.context
    if not context.assignment:
        return WhyNoSchedule()
    match context.previous:
        case About(claim=Option() as claim) if clause.kind == "why_not":
            return Why((claim,))
        case Why() | Rearrange() | WhatWouldItTake() | Change() if not has(clause.source, "THEN"):
            return More()
    if clause.kind == "why_not" and not context.meetings and len(scene.all_meetings) > 1:
        raise Unclear
    meeting = _implied(scene, clause.tokens) or (scene.subject(),)
    return _why(clause, scene, [Option(meeting[0])], ())


def _same_again(clause: Clause, scene: Scene) -> bool:
    """Whether the clause has only an "it" or a "that", which is the last alternative."""
    vague = all(token.text in ("it", "that", "this") for token in tagged(clause.tokens, "MEETING"))
    return vague and bool(scene.last_options) and not clause.has("MOVE", *PLACES)


def _as_last_asked(scene: Scene, wanted: list[Option]) -> list[Option]:
    """ "Why not M2?" after "why is M1 at noon?" is about noon."""
    match scene.last_options:
        case (last,) if isinstance(last.target, At | During):
            return [replace(last, meeting=each.meeting) for each in wanted]
    return wanted


def _free_to_move(clause: Clause, scene: Scene) -> Intent:
    """ "Can't M2 move?" is about the last alternative if M2 was in its way."""
    if any(verb.tag == "MOVE" and moved.tag == "PERSON" and moved.exact for verb, moved in pairwise(clause.tokens)):
        raise Unclear  # it is a person who would move
    meetings = scene.meetings(clause.tokens)
    if makes_way(scene, clause, meetings):
        return Rearrange()
    pinned = not isinstance(scene.problem, Dcop) and all(scene.problem.meetings[m].at is not None for m in meetings)
    if clause.told and clause.has("CAN") and pinned:
        return Change(tuple(map(Unpin, meetings)), keep=True)
    return _why(clause, scene, [Option(meeting, Elsewhere()) for meeting in meetings], ())


def makes_way(scene: Scene, clause: Clause, meetings: Sequence[str]) -> bool:
    """Whether these are the meetings that blocked the last alternative, with nowhere named for them."""
    blockers = scene.context.in_the_way
    vague = all(token.text in ("it", "that", "that one", "them") for token in tagged(clause.tokens, "MEETING"))
    placed = clause.has(*PLACES - {"ELSEWHERE"})
    return bool(blockers) and not placed and (vague or set(meetings) <= set(blockers))


def _names(found: Sequence[Option]) -> list[str]:
    return list(dict.fromkeys(each.meeting for each in found))
