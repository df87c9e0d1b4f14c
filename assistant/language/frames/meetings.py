"""Which meetings a frame speaks of: by name, by description, or by what went before."""

from collections.abc import Sequence
from dataclasses import replace

from assistant.dcop import Dcop
from assistant.language.frames.frame import Frame
from assistant.language.frames.moments import covers, days_of, days_spoken_of, label, senses, whens
from assistant.language.frames.people import attending, candidates, persons, protagonists, sender, speaker
from assistant.language.frames.phrases import Phrase
from assistant.language.frames.sorts import is_of_the_kind, of_the_kind
from assistant.language.intents import AskBack
from assistant.language.scene import Missing, Scene, Unclear
from assistant.language.tagging.lexicon import STRAY, is_a_kind, lexicon
from assistant.rules.catalogue import stated_rules
from assistant.scheduling.namesakes import are_alike, bears
from assistant.scheduling.scenario import Scenario
from assistant.scheduling.when import Period

_MOST_AT_ONCE = 6
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth")


def meetings(frame: Frame, phrases: Sequence[Phrase] | None = None, clues: Sequence[Phrase] = ()) -> tuple[str, ...]:
    """The meetings in the phrases, or in the frame, or else those being talked about. "Or" makes a choice of them."""
    phrases = frame.see("MEETING") if phrases is None else phrases
    clues = [*clues, *frame.see(frame.clues)]
    if not phrases:
        return tuple(_implied(frame, clues))
    names = tuple(dict.fromkeys(name for phrase in phrases for name in named(frame, phrase, clues)))
    return (
        (frame.scene.choose_name("meeting", names),)
        if any(each.joint == "OR" for each in phrases[1:]) and not frame.has("NOT")
        else names
    )


def one_meeting(frame: Frame) -> str:
    return frame.scene.choose_name("meeting", meetings(frame))


def named(frame: Frame, phrase: Phrase, clues: Sequence[Phrase] = ()) -> Sequence[str]:
    """What one phrase stands for. Its description must be true, while `clues` only help where they are."""
    frame.used.add(phrase)
    scene, head = frame.scene, phrase.head
    if head.unknown:
        return [scene.instead_of(scene.typed(head), "meeting", scene.all_meetings)]
    if qualifier := _qualifier(frame, phrase):
        frame.used.add(qualifier)
        return [scene.instead_of(scene.typed(qualifier.head, head), "meeting", head.values)]
    if phrase.tag == "IT" or not (head.values or phrase.parts or head.every or head.tag == "KIND"):
        return _implied(frame, clues)
    own = _of_its_owner(frame, phrase, clues) if head.tag == "ONE" or not head.text else []
    if own and (not head.text or len(own) == len(phrase.parts) == 1):
        return own
    among = list(head.values) if head.tag != "TIME" and head.values else _on_offer(scene)
    pointed = {"those", "these", "both"} & set(head.lead) and not (head.values or phrase.parts)
    if head.every and pointed and (scene.context.meetings or not is_a_kind(head.text)):
        own = [name for one in protagonists(frame)[:1] for name in scene.named_after(one)]
        return own if own[1:] and not scene.context.meetings else _those(scene)
    found = among
    for part in (
        *phrase.part("MEETING MEETINGS KIND PERSON TIME"),
        *([replace(phrase, tag="TIME", parts=())] if head.tag == "TIME" and not phrase.part("TIME") else []),
    ):
        found = _fitting(frame, found, part)
    if head.tag in ("KIND", "ONE") and head.text not in ("meeting", "one", ""):
        theirs = {
            name for owner in phrase.part("PERSON") for one in owner.head.values for name in scene.named_after(one)
        }
        loosely = [name for name in found if name in theirs] or found if phrase.parts or head.tag == "ONE" else []
        found = [name for name in found if is_of_the_kind(name, head.text)] or loosely
    kind = head.text.removesuffix("s") if head.tag == "MEETINGS" and isinstance(scene.problem, Scenario) else ""
    if kind and not head.values and is_a_kind(head.text):
        found = of_the_kind(scene, found, kind)
    if not found:
        typed = scene.typed(phrase.tokens[0], phrase.tokens[-1])
        return [scene.instead_of(typed, "meeting", among if head.values else scene.all_meetings)]
    found = narrowed(frame, found, clues)
    for owner in protagonists(frame) if len(found) > 1 and not head.every else ():  # "Silva has dropped French"
        found = [name for name in found if name in scene.named_after(owner)] or found
    if not head.every and len(company := phrase.part("PERSON")) > 1:
        found = [name for name in found if len(attending(scene, name)) == len(company)] or found
    for rank in phrase.part("FIRST LAST NEXT ORDINAL OTHER"):
        found = _ranked(frame, found, rank, plain=len(phrase.parts) == 1 and not head.values)
    if "all" not in phrase.tokens[0].lead and (writer := sender(frame) or _attender(frame)):
        found = [name for name in found if writer[0] in attending(scene, name)] or found
    generic = head.partial and phrase.tokens[0].bare and not phrase.parts and frame.has("SHOULD MUST NEED")
    if head.every or generic:  # "coding should be 90 minutes"
        frame.inferred |= len(found) > 1 and (head.text == "mine" or not head.every)
        return found
    recent = [name for name in found if name in scene.context.meetings]
    in_this_line = scene.spoke_of("MEETING")
    return recent if in_this_line and len(recent) == 1 else [_one_of(scene, found)]


def _of_its_owner(frame: Frame, phrase: Phrase, clues: Sequence[Phrase]) -> list[str]:
    who = [name for owner in phrase.part("PERSON") for name in persons(frame, owner)]
    if len(who) != 1:
        return []
    scene, every = frame.scene, "all" in phrase.tokens[0].lead
    last = scene.context.meetings if scene.spoke_of("MEETING") else ()
    said = [each.head.values[0] for each in frame.see("MEETING") if len(each.head.values) == 1]
    like = [name for model in said or last for name in counterparts(scene, model, who[0])]
    every |= any("NAMED" in clue.tags for clue in clues)
    own = narrowed(frame, scene.named_after(who[0]) if every else like or namesakes(frame, who[0]), clues)
    frame.inferred |= len(own) > 1 and frame.has("CANCEL REMOVE LENGTH ROOM")
    return own


def _attender(frame: Frame) -> tuple[str, ...]:
    """Whoever can't make "the 10:30", or is late for it, means the one that they are in."""
    me = frame.scene.context.me
    return (me,) if me and frame.has("ME") and frame.has("NOT SKIP LATER OWNS") and not frame.has("in.MEETING") else ()


def _qualifier(frame: Frame, phrase: Phrase) -> Phrase | None:
    """ "The marketing review" may not be the only review there is, nor "Anna's defence" anyone's."""
    before = [each for each in frame.phrases if each.start < phrase.start]
    if not (phrase.head.partial and phrase.tokens[0].bare):
        return None
    if [each.tag for each in before[-2:]] == [STRAY, "OWNS"]:
        return before[-2] if len(phrase.head.values) > 1 else None
    of_a_kind = before and before[-1].tag == STRAY and lexicon().tags(phrase.text) == ("KIND",)
    return before[-1] if of_a_kind and before[-1].head.article == "the" else None


def namesakes(frame: Frame, person: str, among: Sequence[str] | None = None) -> list[str]:
    """The meetings that a name stands for: a candidate's whole loop, or a family's appointment with the speaker."""
    scene = frame.scene
    own = [name for name in scene.named_after(person) if among is None or name in among]
    hosts = [one for one in (*protagonists(frame), *speaker(frame)) if one != person and not scene.named_after(one)]
    shared = [name for one in hosts[:1] for name in own if one in attending(scene, name)]
    personal = (
        sender(frame)
        or hosts[:1] != list(speaker(frame))
        or frame.has("MEET BREAK GAP WHO")
        or frame.says("that one|i do")
    )
    mine = any(each.text in ("my", "me") for each in (*scene.earlier, *frame.phrases))
    one_evening = len(scene.calendar.dates) == 1 if scene.calendar else not _are_tied(scene, own)
    if len(shared) == 1 and (personal or mine or (one_evening and not frame.has("TIMES CANCEL"))):
        return shared
    return sorted(own, key=lambda name: _rank(scene, name))


def counterparts(scene: Scene, model: str, person: str) -> list[str]:
    """The person's own meeting of the same sort as somebody else's."""
    others = [one for one in scene.meeting(model).attendees if one != person and bears(model, one)]
    return [name for name in scene.named_after(person) for one in others if are_alike(name, person, model, one)]


def in_pairs(frame: Frame, one: Phrase, other: Phrase) -> list[tuple[str, str]]:
    """ "Screening before technical" is about each candidate's two, if no candidate is named."""
    scene = frame.scene
    described = any(part.tags.isdisjoint({"THEY", "GROUP"}) for each in (one, other) for part in each.parts)
    if (
        described
        or any(map(scene.named_after, protagonists(frame)))
        or not (one.head.values[1:] and other.head.values[1:])
    ):
        return []
    owned = [set(scene.named_after(person)) for person in scene.scenario.people]
    pairs = [
        (a, b) for a in one.head.values for b in other.head.values if a != b and any({a, b} <= own for own in owned)
    ]
    frame.used.update([one, other, *frame.see("NAMED")] if pairs else [])
    return pairs


def _are_tied(scene: Scene, names: Sequence[str]) -> bool:
    rules = (rule.meetings_named for rule in stated_rules(scene.scenario) if not rule.people_named)
    members = ({each for name in named for each in scene.scenario.groups.get(name, (name,))} for named in rules)
    return any(len(set(names) & tied) > 1 for tied in members) or any(
        set(names) & set(scene.meeting(name).after) for name in names
    )


def _rank(scene: Scene, meeting: str) -> int:
    return scene.start_of(meeting) if scene.placement(meeting) else 0


def occurrence(scene: Scene, meeting: str) -> str:
    """The meeting, or which one of a series."""
    return _one_of(scene, scene.occurrences(meeting))


def is_true_of(frame: Frame, phrase: Phrase, meeting: str) -> bool:
    """Whether a person is in the meeting, or a time or a room is its own."""
    return not isinstance(frame.scene.problem, Dcop) and bool(_fitting(frame, [meeting], phrase))


def _one_of(scene: Scene, names: Sequence[str]) -> str:
    """Occurrences are told apart by their days."""
    series = (
        {scene.scenario.meetings[name].series if name in scene.scenario.meetings else None for name in names}
        if scene.calendar
        else set()
    )
    if (calendar := scene.calendar) and len(series) == 1 and None not in series and all(map(scene.placement, names)):
        days = {label((Period(calendar.moment(scene.start_of(name)).date()),)): name for name in names}
        return scene.choose("occurrence", days)
    return scene.choose_name("meeting", names)


def _on_offer(scene: Scene) -> list[str]:
    """The meetings that were just asked between, or else all."""
    asked = scene.context.asked_back
    offered = [choice.label for choice in asked.choices] if isinstance(asked, AskBack) else []
    return [name for name in offered if name in scene.all_meetings] or scene.all_meetings


def _those(scene: Scene) -> Sequence[str]:
    context = scene.context
    if found := max(context.meetings, context.listed, key=lambda names: len(names) > 1) or context.meetings:
        return found
    if len(scene.all_meetings) == 2:
        return scene.all_meetings
    raise Missing("meeting")


def _implied(frame: Frame, clues: Sequence[Phrase]) -> Sequence[str]:
    """The meeting being talked about, or else one that has the people named and is where it is said to be."""
    scene = frame.scene
    if frame.says("them all|all of them") and len(scene.context.meetings) < 2 and not scene.context.listed:
        frame.inferred = True
        return scene.all_meetings
    if frame.has("THEM"):
        those = narrowed(frame, _those(scene), clues)
        return [scene.choose_name("meeting", those)] if frame.has("EITHER") or frame.says("any of") else those
    others = {name for beside in frame.see("BESIDE") for other in beside.part("MEETING") for name in other.head.values}
    recent = [name for name in scene.context.meetings if name not in others]
    everything = [name for name in scene.all_meetings if name not in others]
    asks = frame.act not in ("tell", "suppose") or frame.has("WANT PREFER PLEASE TOO_EARLY TOO_LATE")
    if (
        (asks or frame.has("IT") or frame.says("that one"))
        and not recent
        and not any(map(scene.named_after, _named_in(frame)))
    ):
        for own in filter(None, (namesakes(frame, one) for one in protagonists(frame))):
            frame.inferred = True
            return narrowed(frame, own, clues)
        for writer in sender(frame) if not frame.has("NAMED") else ():
            everything = list(
                _that_day(frame, [name for name in everything if writer in attending(scene, name)]) or everything
            )
    telling = [clue for clue in clues if not clue.head.pronoun or frame.has("ONE MEETINGS KIND") or not recent]
    if telling and not (recent and frame.has("IT")) and not isinstance(scene.problem, Dcop):
        for among in (recent, everything):
            found: Sequence[str] = among
            for clue in telling:
                found = _fitting(frame, found, clue)
            if found:
                frame.used.update(telling)
                if frame.has("MEETINGS TIMES") and len(found) <= _MOST_AT_ONCE:
                    return found
                who = {name for clue in telling if clue.tag == "PERSON" for name in candidates(frame, clue)}
                found = [name for name in found if who.isdisjoint(scene.meeting(name).optional)] or found
                return [scene.choose_name("meeting", found, fork=Missing)]
        theirs = [_fitting(frame, everything, clue) for clue in telling if clue.tag == "PERSON"]
        if len(theirs) == 1 and len(theirs[0]) == 1:
            frame.used.update(clue for clue in telling if clue.tag == "PERSON")
            return theirs[0]
        if not recent or any("NAMED" in clue.tags for clue in telling):
            raise Unclear
    if recent and frame.act == "ask" and len(frame.phrases) == 1 and frame.clause.joint == "AND":
        return recent  # "..., and when?"
    return [scene.choose_name("meeting", narrowed(frame, recent or everything, clues), fork=Missing)]


def _that_day(frame: Frame, names: Sequence[str]) -> Sequence[str]:
    """ "Could we start at 10 on Friday?" is about that day's first, and "Friday's fine, but at 2?" about Friday's."""
    scene, unmarked = frame.scene, replace(frame, used=set())
    if not scene.calendar or (frame.has("to.TIME MOVE") and not frame.has("START")):
        return names
    said = days_of(whens(unmarked, frame.see("TIME")))
    days = (said if frame.has("START") else []) if said else days_spoken_of(unmarked)
    then = [name for name in names if covers(scene, tuple(map(Period, days)), name)]
    return sorted(then, key=scene.start_of)[: 1 if frame.has("START") else None] or names


def _named_in(frame: Frame) -> list[str]:
    return [name for each in frame.see("NAMED") for name in each.head.values]


def narrowed(frame: Frame, names: Sequence[str], clues: Sequence[Phrase]) -> list[str]:
    found = list(names)
    for clue in clues if not isinstance(frame.scene.problem, Dcop) else ():
        if (clue.head.pronoun == "me" and clue.text in ("i", "")) or clue.head.unknown:
            continue
        if fitting := _fitting(frame, found, clue):
            frame.used.add(clue)
            found = fitting
    return found


def _fitting(frame: Frame, names: Sequence[str], phrase: Phrase) -> list[str]:
    """Those of which a phrase is true. Of a series of which it is true only in part, those occurrences."""
    scene = frame.scene
    if phrase.tag in ("MEETING", "MEETINGS", "KIND"):
        return [name for name in names if name in phrase.head.values]
    if isinstance(scene.problem, Dcop):
        raise Unclear
    if phrase.tag == "PERSON":
        who = candidates(replace(frame, used=set()), phrase)
        theirs = {name for one in who for name in scene.named_after(one)} if len(who) <= _MOST_AT_ONCE else set()
        titled = [name for name in names if name in theirs or scene.meeting(name).series in theirs]
        own = [name for name in names if who & {*attending(scene, name), scene.meeting(name).organiser}]
        return titled if titled and len(names) < len(scene.all_meetings) else own
    said = senses(frame, phrase) if phrase.tag == "TIME" else []

    def fits(name: str) -> bool:
        placement = scene.placement(name)
        in_the_room = phrase.tag == "ROOM" and placement is not None and placement.resource in phrase.head.values
        return in_the_room or any(covers(scene, sense, name) for sense in said)

    found: list[str] = []
    for name in names:
        every = list(filter(scene.placement, scene.occurrences(name))) or [name]
        fitting = list(filter(fits, every))
        found += [name] if fitting == every else fitting
    return found


def _ranked(frame: Frame, names: Sequence[str], rank: Phrase, *, plain: bool) -> list[str]:
    """ "The last one" is the last of those just listed, and "my last meeting" the last in time."""
    scene, context = frame.scene, frame.scene.context
    if rank.tag == "OTHER":
        said = [
            name
            for phrase in frame.see("MEETING not.MEETING")
            if not phrase.part("OTHER")
            for name in phrase.head.values
        ]
        known = said or context.meetings
        return (
            [name for name in context.in_the_way if name not in known]
            or [name for name in names if name not in known]
            or list(names)
        )
    held = [each for name in names for each in scene.occurrences(name) if scene.placement(each)]
    order = list(context.listed) if plain and context.listed else sorted(held, key=scene.start_of)
    if rank.tag == "NEXT" and plain and context.meetings[:1] and context.meetings[0] in order:
        order = order[order.index(context.meetings[0]) + 1 :]
    elif rank.tag == "NEXT" and (calendar := scene.calendar):
        order = [
            name for name in order if scene.placement(name) and scene.start_of(name) >= calendar.tick(context.today, 0)
        ]
    position = -1 if rank.tag == "LAST" else _ORDINALS.index(rank.text) if rank.text in _ORDINALS else 0
    if position >= len(order) or not order:
        raise Missing("meeting")
    if plain and context.listed:
        return [order[position]]
    at_once = [name for name in order if scene.start_of(name) == scene.start_of(order[position])]
    return [name for name in at_once if context.me in attending(scene, name)] or at_once


def is_left_out(scene: Scene, meeting: str) -> bool:
    return bool(scene.context.assignment) and isinstance(scene.problem, Scenario) and scene.placement(meeting) is None
