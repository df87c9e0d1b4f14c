"""The words of a line that no reading used, as they were typed."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import fields, is_dataclass

from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import is_true_of
from assistant.language.frames.moments import is_timely
from assistant.language.frames.people import protagonists
from assistant.language.frames.phrases import Phrase
from assistant.language.likeness.odds import POSSIBLE
from assistant.language.ranking import Interpretation
from assistant.language.scene import Fork, Unclear
from assistant.language.segments.cutting import ORDERS
from assistant.language.tagging.tokens import tags_in
from assistant.scheduling.scenario import Scenario
from assistant.times import is_temporal

_PLAIN_ORDERS = ORDERS - tags_in("MAKE TAKE GIVE FIX SHOW")


def left_by(found: Interpretation, read: Sequence[Interpretation]) -> tuple[str, ...]:
    """What a reading left, with any word of time that was not understood as one, unless another clause bears it out."""
    frame, others = found.frame, [each for each in read if each is not found]
    timely = [each for each in frame.see("STRAY") if any(map(is_temporal, each.text.split()))]
    left = [each for each in {*found.left, *timely} if not _is_its_namesake(found, each)]
    return _typed(frame, [each for each in left if not _is_borne_out(frame, each, others)])


def left_in(aside: Frame, read: Sequence[Interpretation]) -> tuple[str, ...]:
    """An aside's names and times, unless a request used them. An unread order or "back by ..." counts whole."""
    opening = aside.phrases[0].tag if aside.phrases else ""
    if (
        (aside.clause.joint == "AND" and opening in _PLAIN_ORDERS)
        or opening in ("BACK", "RETURN")
        or aside.precedes("CAN WILL", "REPLACE")
        or is_a_request(aside, read)
    ):
        own = [token for phrase in aside.phrases for token in phrase.tokens]
        begins = max((token.end for phrase in aside.scene.earlier for token in phrase.tokens), default=0)
        return (aside.scene.typed(next((token for token in own if token.start >= begins), own[0]), own[-1]),)
    named = [each for each in aside.phrases if each.tag in tags_in("MEETING PERSON ROOM TIME") and each.head.values]
    named = [each for each in named if not ("GROUP" in each.tags and each.head.partial)]  # "candidates are travelling"
    ours = [each for each in named if each.tag != "TIME" or is_timely(aside, each)]
    ours += aside.see("LENGTH") if aside.has("MEETINGS KIND NEED MUST") else []
    return _typed(aside, [each for each in ours if not _is_borne_out(aside, each, read)])


def is_a_request(aside: Frame, read: Sequence[Interpretation] = ()) -> bool:
    """Whether a clause that was not read sounds as if it asks for something, and for more than was read."""
    if not aside.phrases or aside.clause.joint == "ASIDE" or aside.likeness.idle > POSSIBLE or aside.clause.is_past:
        return False
    return all(each.request.name not in aside.likeness.likeliest[0][0].requests for each in read)


def names_in(value: object) -> Iterator[str]:
    """Every name in an intent."""
    if isinstance(value, str):
        yield value
    elif isinstance(value, tuple):
        yield from (name for each in value for name in names_in(each))
    elif is_dataclass(value):
        yield from (name for field in fields(value) for name in names_in(getattr(value, field.name)))


def _is_its_namesake(found: Interpretation, phrase: Phrase) -> bool:
    who = protagonists(found.frame) if "SHE" in phrase.tags else phrase.head.values if "NAMED" in phrase.tags else ()
    theirs = {name for one in who for name in found.frame.scene.named_after(one)}
    return not theirs.isdisjoint(names_in(found.intent))


def _is_borne_out(frame: Frame, phrase: Phrase, read: Sequence[Interpretation]) -> bool:
    """Whether a reading has the name, is about a meeting that is then, there or theirs, or is about someone in it."""
    scene, own = frame.scene, [value for value in phrase.head.values if isinstance(value, str)]
    own += protagonists(frame) if "SHE" in phrase.tags else []
    names = {name for each in read for name in names_in(each.intent)}
    rejected = (
        phrase.denied and phrase.tag in ("NUMBER", "LENGTH", "DAYS") and not phrase.head.otherwise
    )  # "two days rather than three"
    if rejected or not names.isdisjoint(own) or any(phrase in each.frame.used for each in read):
        return True
    if isinstance(scene.problem, Scenario):
        with suppress(Fork, Unclear):
            if phrase.tag == "PERSON":
                return any(not names.isdisjoint(scene.named_after(name)) for name in own)
            if phrase.tag == "MEETING":
                return any(not names.isdisjoint(scene.meeting(name).everyone) for name in own)
            if phrase.tag in ("TIME", "ROOM"):
                return any(is_true_of(frame, phrase, name) for name in names if name in scene.problem.meetings)
    return False


def _typed(frame: Frame, phrases: Sequence[Phrase]) -> tuple[str, ...]:
    """Neighbours with no small word between them are run together."""
    runs: list[list[Phrase]] = []
    for n, phrase in enumerate(frame.phrases):
        if phrase in phrases and runs and runs[-1][-1] is frame.phrases[n - 1] and phrase.tokens[0].bare:
            runs[-1].append(phrase)
        elif phrase in phrases:
            runs.append([phrase])
    return tuple(words for run in runs if (words := frame.scene.typed(run[0].tokens[0], run[-1].tokens[-1])))
