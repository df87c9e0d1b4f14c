"""Pair meetings with the places said for them, and tell where they are from where they might be."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import meetings
from assistant.language.frames.phrases import Phrase
from assistant.language.frames.places import DIRECTIONS, option
from assistant.language.frames.present import holds, times_of
from assistant.language.intents import At, During, Earlier, Later, Option
from assistant.language.scene import Fork, Scene, Unclear
from assistant.language.tagging.tokens import PLACES


@dataclass
class Pairing:
    """Meetings or people, and the places or times that go with them."""

    tag: str
    phrases: list[Phrase] = field(default_factory=list)

    @property
    def subjects(self) -> list[Phrase]:
        return [phrase for phrase in self.phrases if phrase.tag == self.tag]

    @property
    def places(self) -> list[Phrase]:
        return [phrase for phrase in self.phrases if phrase.tag != self.tag]


def paired(said: Sequence[Phrase], tag: str = "MEETING") -> list[Pairing]:
    """ "M1 and M2 at noon, M3 later" is two pairings, and so is "noon for M1 and later for M2"."""
    pieces: list[Pairing] = []
    for n, phrase in enumerate(said):
        last = pieces[-1] if pieces else None
        again = last and last.subjects and last.places and (phrase.tag == tag) == (last.phrases[0].tag == tag)
        if last is None or phrase.joint or (again and any(each.tag == tag for each in said[n:])):
            pieces.append(Pairing(tag))
        pieces[-1].phrases.append(phrase)
    found: list[Pairing] = []
    for piece in pieces:
        if found and _belong_together(found[-1], piece):
            found[-1].phrases += piece.phrases
        else:
            found.append(piece)
    for one, following in pairwise(found):  # in "M1 at noon, M2 and M3 later", M2 goes with what follows it
        while one.places and one.phrases[0].tag == one.phrases[-1].tag == following.phrases[0].tag == tag:
            following.phrases.insert(0, one.phrases.pop())
    return found


def _belong_together(one: Pairing, piece: Pairing) -> bool:
    if not piece.subjects or not piece.places:
        return True
    ends_with_subject, starts_with_subject = (each.tag == one.tag for each in (one.phrases[-1], piece.phrases[0]))
    return not (one.subjects and one.places) and ends_with_subject == starts_with_subject


def options(
    frame: Frame, said: Sequence[Phrase], implied: Sequence[str] = (), clues: Sequence[Phrase] = ()
) -> list[Option]:
    """Where each meeting is said to be. A place with no meeting is for those `implied`, or the one talked about."""
    found: list[Option] = []
    for pairing in paired(said) or [Pairing("MEETING")]:
        places = pairing.places
        names = implied if implied and not pairing.subjects else meetings(frame, pairing.subjects, clues)
        if (
            1 < len(names) == len(places)
            and all(each.tag == "TIME" and each.joint != "OR" for each in places)
            and places[-1].joint
        ):
            found += [option(frame, name, [place]) for name, place in zip(names, places, strict=True)]
        else:
            each_there = [option(frame, name, places) for name in names]
            at_once = len({each.target for each in each_there}) == 1 and isinstance(each_there[0].target, At)
            a_loop = not any(phrase.head.text for phrase in pairing.subjects)  # "start Quinn at 10"
            found += each_there[:1] if at_once and a_loop and not implied else each_there
    return found


def placings(frame: Frame) -> list[Phrase]:
    """The frame's meetings and places, in order. A length is a place only with a direction: "an hour later"."""
    wanted = (
        PLACES
        | {"MEETING"}
        | ({"LENGTH", "DAYS"} if any(each.tag in DIRECTIONS.split() for each in frame.phrases) else set())
    )
    return [phrase for phrase in frame.phrases if phrase.tag in wanted]


def contrast(frame: Frame, *, about_the_present: bool = False) -> tuple[list[Option], list[Option]]:
    """Where the meetings are wanted, and where they are said to be now.

    A clause that is `about_the_present` says the present first, as in "why is M1 at noon and not later?".
    """
    scene = frame.scene
    first, second, either_way = _split(frame)
    if any(phrase.denied == "EXCEPT" for phrase in second):
        return [barred(scene, each) for each in options(frame, second, _names(options(frame, first)))], []
    if second and not first and about_the_present:
        return options(frame, second), []  # "why there and not in the boardroom?"
    now, wanted = (first, second) if about_the_present else (second, first)
    clues = [phrase for phrase in now if phrase.tag in ("TIME", "ROOM")]
    if _has_meeting(now) and not _has_meeting(wanted[:1]):
        premises = options(frame, now, clues=clues)
        found = options(frame, wanted, _names(premises)[: 1 if _has_meeting(wanted) else None])
    elif now and not _has_meeting([*now, *wanted]):
        premises = options(frame, now, clues=clues)
        found = options(frame, wanted, _names(premises))
    else:
        found = options(frame, wanted, clues=clues if not _has_meeting(now) else ())
        premises = options(frame, now, _names(found)) if now else []
    if not _has_place(wanted) and _has_place(now):
        others = [name for name in _names(found) if name not in _names(premises)]
        return [replace(premises[0], meeting=name) for name in others] or [
            opposite(scene, each) for each in premises
        ], premises
    if not _has_place(now):
        premises = []
    if either_way and all(holds(scene, each) for each in found) and not all(holds(scene, each) for each in premises):
        found, premises = premises, found
    return found if frame.has("TOO_EARLY TOO_LATE") else [_mirrored(each, premises) for each in found], premises


def _split(frame: Frame) -> tuple[list[Phrase], list[Phrase], bool]:
    """What is said, what it is set against, and whether the words leave open which of them is so now."""
    said = placings(frame)
    if denied := [phrase for phrase in said if phrase.denied]:
        return [phrase for phrase in said if phrase not in denied], denied, False
    if origin := [
        phrase
        for phrase in said
        if phrase.preposition == "from" and phrase.tag != "MEETING" and frame.has("MOVE SWITCH")
    ]:
        return [phrase for phrase in said if phrase not in origin], origin, False
    places = [phrase for phrase in said if phrase.tag != "MEETING"]
    if len(said) - len(places) > 1:
        return said, [], False
    dated = [phrase for phrase in places if phrase.tag in ("TIME", "BESIDE") and phrase.preposition != "to"]
    if dated and (frame.has("TOO_EARLY TOO_LATE") or any(phrase.tag == "LENGTH" for phrase in places)):
        return [phrase for phrase in said if phrase not in dated], dated, False  # "10 is too early" is where it is
    for n, (one, other) in enumerate(pairwise(places), 1):
        between = frame.phrases[frame.phrases.index(one) + 1 : frame.phrases.index(other)]
        if (
            other.preposition == "to"
            and one.preposition != "to"
            and one.tag in ("TIME", "ROOM")
            and frame.has("MOVE SWITCH PUT")
        ):
            return [phrase for phrase in said if phrase not in places[:n]], places[:n], False
        compared = (
            frame.has("COMPARE VERSUS") or (other.joint == "OR" and frame.has("GOOD BEST")) or other.preposition == "to"
        )
        marked = any(phrase.tag in ("VERSUS", "WHEN", "BUT", "IF") for phrase in between)
        if one.tag == other.tag and (marked or (compared and len(places) == 2)):
            return [phrase for phrase in said if phrase not in places[n:]], places[n:], True
    return said, [], False


def opposite(scene: Scene, said: Option) -> Option:
    """Anywhere but there."""
    match said.target:
        case Earlier(than):
            return Option(said.meeting, Later(than))
        case Later(than):
            return Option(said.meeting, Earlier(than))
        case None:
            return Option(said.meeting, None, other_room=True)
        case During(times, outside) if holds(scene, said) and not scene.is_series(said.meeting):
            return Option(said.meeting, During(times, not outside))
    return Option(said.meeting)


def barred(scene: Scene, said: Option) -> Option:
    if not isinstance(said.target, At | During):
        return opposite(scene, said)
    return Option(said.meeting, During(times_of(scene, said), outside=True))


def _mirrored(said: Option, premises: Sequence[Option]) -> Option:
    """In "before M2 and not after", the "after" is after M2."""
    others = [premise.than for premise in premises if premise.meeting == said.meeting and premise.than]
    if others and isinstance(said.target, Earlier | Later) and not said.target.than:
        return replace(said, target=replace(said.target, than=others[0]))
    return said


def distinct(found: Sequence[Option]) -> tuple[Option, ...]:
    """One option a meeting. A bare mention gives way to a place, and two places at once are asked back."""
    by_meeting: dict[str, list[Option]] = {}
    for each in dict.fromkeys(found):
        by_meeting.setdefault(each.meeting, []).append(each)
    placed = [[each for each in said if each != Option(name)] or said for name, said in by_meeting.items()]
    if any(len(said) > 1 for said in placed):
        raise Fork("twice")
    if not placed:
        raise Unclear
    return tuple(said[0] for said in placed)


def _has_meeting(said: Sequence[Phrase]) -> bool:
    return any(phrase.tag == "MEETING" for phrase in said)


def _has_place(said: Sequence[Phrase]) -> bool:
    return any(phrase.tag != "MEETING" for phrase in said)


def _names(found: Sequence[Option]) -> list[str]:
    return list(dict.fromkeys(each.meeting for each in found))
