"""Build changes to meetings: who is in them, whether they happen, and where they go."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import count

from assistant.dcop import Dcop
from assistant.language.building import legacy as e
from assistant.language.building.contrasts import makes_way, present, propose
from assistant.language.building.options import distinct, holds, option, options, times_of
from assistant.language.intents import (
    At,
    Change,
    Decline,
    During,
    Equals,
    Intent,
    Option,
    Rearrange,
    Undo,
)
from assistant.language.moments import whens
from assistant.language.parsing.clauses import Clause
from assistant.language.scene import Fork, Scene, Unclear
from assistant.language.tagging.times import Length
from assistant.language.tagging.tokens import PLACES, Token, has, tagged
from assistant.scheduling.timeline import Slots

# Who is in a meeting


def join(clause: Clause, scene: Scene) -> Intent:
    verbless = all(token.tag in ("PERSON", "MEETING") for token in clause.tokens[1:])
    if verbless and not any(token.text in ("in", "into", "to", "at") for token in clause.source):
        raise Unclear
    people = [name for token in tagged(clause.tokens, "PERSON") for name in _guests(scene, token)]
    required = clause.kind == "join"
    return _change(clause, (e.Join(p, m, optional=not required) for m in scene.meetings(clause.tokens) for p in people))


def leave(clause: Clause, scene: Scene) -> Intent:
    people = scene.people(clause.tokens)
    return _change(clause, (e.Leave(p, m) for p in people for m in _attended(clause, scene, p)))


def cannot_make(clause: Clause, scene: Scene) -> Intent:
    """Someone who can't make a meeting either drops out of it or wants it at another time."""
    (person, *others), (meeting, *more) = scene.people(clause.tokens), scene.meetings(clause.tokens)
    if others or more:
        raise Unclear
    if times := whens(scene, clause.tokens, scene.scenario.meetings[meeting].length):
        return _change(clause, [e.Away(person, times)])
    now = times_of(scene, Option(meeting, present(scene, meeting)), scene.scenario.meetings[meeting].length)
    ways: dict[str, e.Edit] = {
        f"Take {person} out of {meeting}": e.Leave(person, meeting),
        f"{person} is away at the time of {meeting}": e.Away(person, tuple(now)),
    }
    return _change(clause, [scene.choose("reading", ways)])


def replace_person(clause: Clause, scene: Scene) -> Intent:
    first, second = tagged(clause.tokens, "PERSON")
    verb = tagged(clause.tokens, "REPLACE", "SWAP")
    old, new = (first, second) if verb and verb[0].start < first.start else (second, first)
    if verb and verb[0].text.startswith("substitut") and " for " in scene.text[first.end : second.start]:
        old, new = new, old
    leaver, guest = scene.named(old)[0], _guests(scene, new)[0]
    meetings = _attended(clause, scene, leaver)
    return _change(clause, (edit for m in meetings for edit in (e.Join(guest, m), e.Leave(leaver, m))))


def _guests(scene: Scene, token: Token) -> Sequence[str]:
    """Someone new must look like a name, or is asked back."""
    if not token.unknown:
        return scene.named(token)
    typed = scene.typed(token)
    if not typed.replace(" ", "").replace("-", "").replace("'", "").isalpha() or len(typed.split()) > 3:
        return scene.named(token)
    capitalised = typed.istitle() and scene.text[: token.start].rstrip()[-1:] not in ("", ".", "!", "?")
    return [typed if capitalised else scene.choose_name("person", [typed.title()], unknown=typed)]


def _attended(clause: Clause, scene: Scene, person: str) -> Sequence[str]:
    if clause.has("MEETING"):
        return scene.meetings(clause.tokens)
    own = [meeting.name for meeting in scene.scenario.diaries[person]]
    return [scene.choose_name("meeting", [name for name in scene.context.meetings if name in own] or own)]


# Which meetings there are


def add(clause: Clause, scene: Scene) -> Intent:
    scenario, (new,) = scene.scenario, tagged(clause.tokens, "NEW")
    unused = (name for n in count(len(scenario.meetings) + 1) if (name := f"Meeting {n}") not in scenario.meetings)
    name = new.values[0] if new.values else next(unused)
    name = name.capitalize() if name.islower() and f'"{name}"' not in scene.text else name
    people = [guest for token in tagged(clause.tokens, "PERSON") for guest in _guests(scene, token)]
    if len(people) == 1 and scene.context.me:
        people.insert(0, scene.context.me)
    if not people:
        raise Fork("person")
    lengths = [_ticks(scene, token.values[0]) for token in tagged(clause.tokens, "DURATION")]
    edits: list[e.Edit] = [e.Add(name, tuple(dict.fromkeys(people)), lengths[0] if lengths else None)]
    edits += [e.Book(name, room) for room in scene.all_named(clause.tokens, "ROOM")[:1]]
    edits += [_ordering(scene, name, token) for token in tagged(clause.tokens, "BESIDE")]
    if places := [token for token in clause.tokens if token.tag in PLACES - {"DURATION", "ROOM", "BESIDE"}]:
        match option(scene, name, places).target:
            case At(start):
                edits.append(e.Pin(name, start))
            case During(times):
                edits.append(e.Confine(name, times))
            case _:
                raise Unclear
    return _change(clause, edits)


def cancel(clause: Clause, scene: Scene) -> Intent:
    """ "Cancel that" is more often about the last turn than about a meeting."""
    if all(token.text in ("it", "that", "this") for token in tagged(clause.tokens, "MEETING")) and clause.told:
        if scene.context.offers or scene.context.asked_back:
            return Decline()
        if isinstance(scene.context.previous, Change):
            (meeting,) = scene.context.meetings[:1] or ("",)
            ways: dict[str, Intent] = {"Undo the last change": Undo()}
            ways |= {f"Cancel {meeting}": Change((e.Cancel(meeting),), keep=True)} if meeting else {}
            return scene.choose("reading", ways)
    return _change(clause, map(e.Cancel, scene.meetings(clause.tokens)))


def resize(clause: Clause, scene: Scene) -> Intent:
    length = tagged(clause.tokens, "DURATION")[0]
    ticks = _ticks(scene, length.values[0])
    sign = 1 if clause.has("LONGER") else -1 if clause.has("SHORTER", "REMOVE") else 0
    to = any(token.text == "to" and token.end + 1 == length.start for token in clause.source)
    if clause.has("MOVE") and not (to or clause.has("LAST", "HOW_LONG", "LONGER", "SHORTER")):
        either_way = Token("LATER", "", values=("earlier", "later"))
        return move(replace(clause, tokens=[*clause.tokens, either_way]), scene)
    meetings = [scene.scenario.meetings[name] for name in scene.meetings(clause.tokens)]
    return _change(clause, (e.Resize(m.name, ticks if to or not sign else m.length + sign * ticks) for m in meetings))


def _ticks(scene: Scene, length: Length) -> int:
    timeline = scene.scenario.timeline
    if length.unit == "slot":
        return length.amount * timeline.step
    if length.unit == "day" or isinstance(timeline, Slots):
        raise Unclear
    return length.amount


# Where they go


def move(clause: Clause, scene: Scene) -> Intent:
    if not clause.told:
        return propose(clause, scene)
    if not has(clause.wanted, *PLACES - {"ELSEWHERE"}):
        meetings = scene.meetings(clause.tokens)
        there = [token.text for token in tagged(clause.source, "THEN")]
        if makes_way(scene, clause, meetings) and there in ([], ["then"]):
            return Rearrange()
        if there and len(scene.last_options) == 1:
            return Change(moves=tuple(replace(scene.last_options[0], meeting=m) for m in meetings), keep=True)
        if not clause.has("ELSEWHERE", "FROM"):
            raise Fork("time")
    moves = distinct(options(scene, clause.wanted))
    if clause.present and not all(holds(scene, each) for each in options(scene, clause.present, [moves[0].meeting])):
        return propose(clause, scene)  # whoever has the present time wrong should hear so first
    orders = tuple(each.order for each in moves if each.order and not each.room)
    return Change(orders, tuple(each for each in moves if each.order not in orders), keep=True)


def keep_out(clause: Clause, scene: Scene) -> Intent:
    meetings = scene.meetings(clause.tokens)
    if besides := tagged(clause.tokens, "BESIDE"):
        orders = [_ordering(scene, meeting, besides[0]) for meeting in meetings]
        return _change(clause, (e.Order(order.after, order.meeting) for order in orders))
    if isinstance(scene.problem, Dcop):
        raise Unclear
    times = whens(scene, clause.tokens)
    return Change(moves=tuple(Option(meeting, During(times, outside=True)) for meeting in meetings), keep=True)


def pin(clause: Clause, scene: Scene) -> Intent:
    if clause.has("NOT") and scene.context.offers and not tagged(clause.tokens, "MEETING")[0].exact:
        return Decline()
    places = [(meeting, present(scene, meeting)) for meeting in scene.meetings(clause.tokens)]
    return _change(clause, (e.Pin(m, now.value if isinstance(now, Equals) else now.start) for m, now in places))


def unpin(clause: Clause, scene: Scene) -> Intent:
    edits: list[e.Edit] = []
    for name in scene.meetings(clause.tokens):
        meeting = None if isinstance(scene.problem, Dcop) else scene.problem.meetings[name]
        if meeting and clause.has("ROOM"):
            edits.append(e.Book(name, None))
        elif meeting and meeting.at is None and meeting.within:
            edits.append(e.Confine(name, ()))
        else:
            edits.append(e.Unpin(name))
    return _change(clause, edits)


def unorder(clause: Clause, scene: Scene) -> Intent:
    (beside,) = tagged(clause.tokens, "BESIDE")
    return _change(clause, (replace(_ordering(scene, m, beside), still=False) for m in scene.meetings(clause.tokens)))


def forbid(clause: Clause, scene: Scene) -> Intent:
    """ "Don't move M1 to noon" may be a rule, or only a no."""
    if scene.context.offers or not (clause.has("MOVE", "PUT", "PIN") and clause.has("TIME")):
        return Decline()
    meeting, times = scene.meetings(clause.tokens)[0], whens(scene, clause.tokens)
    said = " and ".join(scene.typed(token) for token in tagged(clause.tokens, "TIME"))
    rule = Change(moves=(Option(meeting, During(times, outside=True)),), keep=True)
    ways: dict[str, Intent] = {f"Rule out {said} for {meeting}": rule, "Leave everything as it is": Decline()}
    return scene.choose("reading", ways)


def solve(clause: Clause, scene: Scene) -> Intent:
    return Change(keep=clause.told)


def _ordering(scene: Scene, meeting: str, beside: Token) -> e.Edit:
    relation, named = beside.values[0]
    other = scene.choose_name("meeting", scene.named(named))
    if relation not in ("BEFORE", "AFTER"):
        raise Unclear
    return e.Order(meeting, other) if relation == "AFTER" else e.Order(other, meeting)


def _change(clause: Clause, edits: Iterable[e.Edit]) -> Change:
    return Change(tuple(edits), keep=clause.told)
