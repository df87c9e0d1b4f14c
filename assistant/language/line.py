"""Read a line clause by clause, and account for what no clause's reading used."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, fields, is_dataclass, replace
from itertools import takewhile

from assistant.language import intents as i
from assistant.language.combining import Part, combined, is_small_talk
from assistant.language.frames.frame import Frame, framed
from assistant.language.frames.meetings import is_true_of, meetings
from assistant.language.frames.moments import is_in_the_calendar, senses, stretched
from assistant.language.frames.people import persons
from assistant.language.frames.phrases import Phrase
from assistant.language.ranking import Interpretation, interpreted, is_anchored
from assistant.language.scene import Fork, Missing, Scene, Unclear
from assistant.language.segments.acts import clauses
from assistant.language.segments.cutting import ORDERS, segments
from assistant.language.tagging.lexicon import STRAY
from assistant.language.tagging.tokens import Tokens, has, tags_in
from assistant.scheduling.scenario import Scenario
from assistant.times import is_temporal

_WEIGHTY = tags_in("MEETING PERSON ROOM TIME BESIDE")
_RETRACTING = tags_in("NO NEVER_MIND SCRATCH MEANT")
_UNDOING = i.Undo | i.Redo | i.Accept | i.Errand


@dataclass(frozen=True)
class Understanding:
    """What a line means, if anything. `lost` is how much of it went unexplained."""

    intent: i.Intent | None
    lost: float
    frames: Sequence[Frame]


def understood(tokens: Tokens, scene: Scene) -> Understanding:
    read: list[Interpretation] = []
    asides: list[Frame] = []
    lacks: list[tuple[Frame, Missing]] = []
    frames: list[Frame] = []
    for clause in clauses(segments(tokens), signed=bool(scene.letter.signed)):
        ways, found = list(framed(clause, scene)), None
        try:
            found = None if _only_attributes(ways[0]) else interpreted(ways)
        except Missing as lack:
            lacks.append((ways[0], lack))
        if found and isinstance(found.intent, i.Errand) and (scene.letter.signed or "\n" in scene.letter.typed):
            continue  # somebody else's "bye" closes nothing
        if _takes_back(ways[0]) and read and isinstance(read[-1].intent, i.Change):
            read.pop()
        read += [found] if found else []
        asides += [] if found or _only_attributes(ways[0]) else [ways[0]]
        frames.append(found.frame if found else ways[0])
        scene = _moved_on(scene, frames[-1], found)
    requests = [each for each in read if not is_small_talk(each.intent)]
    asked = [
        lack for frame, lack in lacks if frame.act in ("why", "why_not", "ask") and frame.has("PLACE MEETING NAMED")
    ]
    if asked or (lacks and not requests):
        raise (asked or [lacks[-1][1]])[0]
    if (
        not requests
        and any(_is_substantial(frame) for frame in asides)
        and not any(isinstance(each.intent, i.Courtesy) and each.intent.said == "thanks" for each in read)
    ):
        return Understanding(None, 0, frames)
    parts = [
        Part(each.intent, _typed(each.frame, _unused(each, read)), each.frame.inferred, each.frame) for each in read
    ]
    passed = [words for frame in asides for words in _typed(frame, _unaccounted(frame, read))]
    if any(isinstance(each.intent, _UNDOING) for each in read) and any(
        frame.has("NOT") and has(frame.clause.tokens, ORDERS) for frame in asides
    ):
        return Understanding(None, 0, frames)
    if (
        requests
        and not any(map(is_anchored, frames))
        and any(frame.has("ODD") for frame in asides)
        and not any(_is_timely(each) for each in requests)
    ):
        return Understanding(None, 0, frames)  # a stock phrase in talk about something else
    intent = combined(parts, passed, few_moves=has(tokens, "FEW"))
    lost = len(passed) + sum(
        len(part.passed_over) + 0.3 * part.inferred + part.frame.doubt for part in parts if part.frame
    )
    return Understanding(intent, lost, frames)


def _only_attributes(frame: Frame) -> bool:
    """ "Bob says" and "Bob just rang" only tell whose words follow."""
    shrugs = frame.says("^i do not care") and frame.has("WHO WHAT HOW")
    return (frame.has("SAYS") or shrugs) and not frame.has("MEETING PLACE")


def _takes_back(frame: Frame) -> bool:
    """ "Cancel it, no wait, just move it" does not cancel it."""
    opening = {
        phrase.tag for phrase in takewhile(lambda each: each.tag in _RETRACTING | {"SORRY", "COMMA"}, frame.phrases)
    }
    return (bool(opening & _RETRACTING) and not frame.says("^instead|no (problem|worries|thanks)")) or (
        frame.clause.joint == "OR" and frame.has("MEANT")
    )


def _is_timely(found: Interpretation) -> bool:
    """Whether a reading stands on its own: it has a time in the calendar, or a word that only this talk has."""
    frame = found.frame
    if frame.has("TIME") and frame.scene.calendar:
        return any(
            is_in_the_calendar(frame.scene, stretched(frame.scene, sense))
            for each in frame.see("TIME")
            for sense in senses(frame, each)
        )
    return (
        frame.says("undo|redo|do it|go ahead")
        or frame.has("TIME LENGTH NUMBER SENT")
        or not isinstance(found.intent, _UNDOING | i.Change)
    )


def _is_substantial(frame: Frame) -> bool:
    return any(phrase.weight >= 1 or phrase.tag == STRAY for phrase in frame.phrases)


def _moved_on(scene: Scene, frame: Frame, found: Interpretation | None) -> Scene:
    """The scene for the next clause, in which "it" and "she" may be what this one named."""
    context, aside = scene.context, replace(frame, used=set(), clues="")
    if frame.has("MEETING"):
        with suppress(Fork, Unclear):
            context = replace(context, meetings=meetings(aside), in_the_way=context.in_the_way)
    if found and (
        named := [name for name in _names_in(found.intent) if name in scene.all_meetings or name in context.assignment]
    ):
        context = replace(context, meetings=tuple(dict.fromkeys(named)) if not frame.has("BESIDE") else (named[0],))
    if who := frame.see("NAMED"):
        with suppress(Fork, Unclear):
            context = replace(context, person=persons(aside, who[0])[0])
    meant = found.intent if found and not is_small_talk(found.intent) else None
    if meant and not isinstance(meant, i.More):
        context = replace(context, previous=meant, in_the_way=())
    return replace(scene, context=context, earlier=(*scene.earlier, *frame.phrases), so_far=meant or scene.so_far)


def _unused(found: Interpretation, read: Sequence[Interpretation]) -> list[Phrase]:
    """What a reading left, and any word of time that was not understood as one."""
    timely = [
        each for each in found.frame.see(STRAY) if any(map(is_temporal, each.text.split())) and each not in found.left
    ]
    return [
        phrase
        for phrase in (*found.left, *timely)
        if not _is_borne_out(found.frame, phrase, [each for each in read if each is not found])
    ]


def _unaccounted(frame: Frame, read: Sequence[Interpretation]) -> list[Phrase]:
    """An aside's names and times, unless a request used them. An order that could not be read counts whole."""
    weighty = [
        phrase for phrase in frame.phrases if phrase.tag in _WEIGHTY and not phrase.head.pronoun and phrase.head.values
    ]
    left = [phrase for phrase in weighty if not _is_borne_out(frame, phrase, read, aside=True)]
    order = (
        frame.phrases
        and frame.phrases[0].tag in ORDERS - tags_in("MAKE TAKE GIVE FIX SHOW")
        and frame.clause.joint == "AND"
    )
    return list(frame.phrases) if order else left


def _is_borne_out(frame: Frame, phrase: Phrase, read: Sequence[Interpretation], *, aside: bool = False) -> bool:
    """Whether another clause's reading has the name, or is about a meeting that is at that time or has that person."""
    scene = frame.scene
    names = {name for each in read for name in _names_in(each.intent)}
    if any(phrase in each.frame.used for each in read) or any(
        value in names for value in phrase.head.values if isinstance(value, str)
    ):
        return True
    if not isinstance(scene.problem, Scenario):
        return False
    with suppress(Fork, Unclear):
        if phrase.tag == "MEETING":
            return any(
                not names.isdisjoint(scene.meeting(name).everyone)
                for name in phrase.head.values
                if isinstance(name, str)
            )
        if (
            phrase.tag == "TIME"
            and frame.scene.calendar
            and not any(is_in_the_calendar(scene, stretched(scene, each)) for each in senses(frame, phrase))
            and aside
        ):
            return True  # "last month" is no time of this schedule's
        if phrase.tag in ("TIME", "ROOM"):
            return any(is_true_of(frame, phrase, name) for name in names if name in scene.problem.meetings)
    return False


def _names_in(value: object) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, tuple):
        yield from (name for each in value for name in _names_in(each))
    elif is_dataclass(value):
        yield from (name for field in fields(value) for name in _names_in(getattr(value, field.name)))


def _typed(frame: Frame, phrases: Sequence[Phrase]) -> tuple[str, ...]:
    """The words as they were typed, with neighbours run together."""
    runs: list[list[Phrase]] = []
    for phrase in sorted(phrases, key=frame.phrases.index):
        if (
            runs
            and frame.phrases.index(phrase) == frame.phrases.index(runs[-1][-1]) + 1
            and (phrase.tokens[0].bare or len(phrases) == len(frame.phrases))
        ):
            runs[-1].append(phrase)
        else:
            runs.append([phrase])
    return tuple(words for run in runs if (words := frame.scene.typed(run[0].tokens[0], run[-1].tokens[-1])))
