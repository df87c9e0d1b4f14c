"""Whom a frame speaks of."""

import re
from collections.abc import Sequence

from assistant.language.frames.frame import Frame
from assistant.language.frames.phrases import Phrase
from assistant.language.intents import About
from assistant.language.letters import Voice
from assistant.language.scene import Fork, Missing, Scene, Unclear
from assistant.language.tagging.typos import is_english
from assistant.scheduling.namesakes import TITLES


def people(frame: Frame, phrases: Sequence[Phrase] | None = None) -> tuple[str, ...]:
    """Everyone in the phrases, or in the frame. Names joined by "or" are a choice."""
    phrases = frame.see("PERSON") if phrases is None else phrases
    names = tuple(dict.fromkeys(name for phrase in phrases for name in persons(frame, phrase)))
    if any(phrase.joint == "OR" for phrase in phrases[1:]):
        return (frame.scene.choose_name("person", names),)
    if any("EVERYONE" in phrase.tags for phrase in phrases) and (excepted := frame.see("not.PERSON")):
        return tuple(name for name in names if name not in people(frame, excepted))
    return names


def particular(frame: Frame) -> tuple[str, ...]:
    """The people of a look-up or a rule, for which nobody in particular is the same as everyone.

    An "I" that only asks or wishes is left out beside anyone else: "can I see Bob's week?".
    """
    said = [phrase for phrase in frame.see("PERSON") if not _only_speaks(frame, phrase)]
    frame.take("PERSON")
    if not said or (any("EVERYONE" in phrase.tags for phrase in said) and not frame.has("not.PERSON")):
        return ()
    return people(frame, said)


def concerned(frame: Frame) -> list[Phrase]:
    """The people whom a change is about. In "can I add Bob?" that is not the speaker."""
    said = [each for each in frame.see("PERSON") if not (_only_speaks(frame, each) or _only_owns(frame, each))]
    said = [each for each in said if not any(verb.start < each.start for verb in frame.see("MEET"))]
    return said or frame.see("PERSON")


def _only_owns(frame: Frame, phrase: Phrase) -> bool:
    """The "her" of "her supervisor Dr Fox"."""
    after = frame.phrases[frame.phrases.index(phrase) + 1 :][:3]
    return [each.tag for each in after] == ["OWNS", "STRAY", "PERSON"] and after[2].head.bare and not after[2].joint


def _only_speaks(frame: Frame, phrase: Phrase) -> bool:
    n = frame.phrases.index(phrase)
    listed = phrase.joint or any(each.joint and each.tag == "PERSON" for each in frame.phrases[n + 1 : n + 2])
    if phrase.text not in ("i", "", "me") or "ME" not in phrase.tags or listed or frame.has("MEET"):
        return False
    others = [each for each in frame.see("PERSON ANYONE") if each is not phrase]
    if phrase.text == "me":
        return n > 0 and frame.phrases[n - 1].tag == "GIVE" and frame.has("SCHEDULE SHOW TOTAL RULES")
    return any(each.preposition != "with" for each in others)


def persons(frame: Frame, phrase: Phrase) -> Sequence[str]:
    """Those whom one phrase stands for."""
    frame.used.add(phrase)
    scene, token = frame.scene, phrase.head
    known = list(scene.scenario.people)
    if token.unknown:
        return [scene.instead_of(scene.typed(token), "person", known)]
    if token.values:
        return list(token.values) if token.every else [scene.choose_name("person", token.values)]
    match token.pronoun:
        case "me":
            return [_speaker(scene, phrase)]
        case "you" if scene.context.me and sender(frame):
            return [scene.context.me]
        case "you":
            raise Unclear
        case "everyone":
            return list(scene.names.cast.get("hosts", known) if "staff" in token.text else known)
        case "they" if together := _last_named(frame):
            return together
    said = (part for each in frame.phrases for part in (each, *each.part("PERSON")))
    before = [each for each in said if "NAMED" in each.tags and each.start < phrase.start]
    if before:
        return persons(frame, before[0])
    named = [name for each in frame.see("MEETING") if each.start < phrase.start for name in each.head.values[:1]]
    if theirs := [one for one in scene.visitors if set(named) & set(scene.named_after(one))]:
        return theirs[:1]  # "Joy's talk and her interview"
    if (writer := sender(frame)) and not any("NAMED" in each.tags or each.tag == "STRAY" for each in scene.earlier):
        return writer  # "Bob just texted: he is ill"
    if scene.context.person:
        return [scene.context.person]
    if token.pronoun == "they":
        raise Unclear
    return [scene.choose_name("person", [name for name in known if name != scene.context.me], fork=Missing)]


def candidates(frame: Frame, phrase: Phrase) -> set[str]:
    """Whoever the phrase may stand for, with nothing asked back that a meeting could settle."""
    frame.used.add(phrase)
    return set(phrase.head.values) or set(persons(frame, phrase))


def _speaker(scene: Scene, phrase: Phrase) -> str:
    everyone = list(scene.scenario.people)
    if voice := scene.letter.voice_at(phrase.start):
        if voice.signed and not voice.senders:
            return scene.instead_of(voice.signed, "person", everyone)
        return scene.choose_name("person", voice.senders or [name for name in everyone if name not in voice.greeted])
    if scene.context.me is None:
        raise (Fork if phrase.text else Missing)("me")
    return scene.context.me


def sender(frame: Frame) -> tuple[str, ...]:
    """Whoever wrote the clause, if it is in a message from one known person."""
    voice = frame.scene.letter.voice_at(frame.phrases[0].start) if frame.phrases else None
    return voice.senders if voice and len(voice.senders) == 1 else ()


def protagonists(frame: Frame) -> list[str]:
    """Whom a clause is about, then whom the line has been about, and last whoever sent it."""
    scene, own = frame.scene, [part for phrase in frame.phrases for part in (phrase, *phrase.parts)]
    said = [each.head for each in (*own, *reversed(scene.earlier)) if "NAMED" in each.tags and not each.head.every]
    meant = [scene.context.person] if scene.context.person and any("SHE" in each.tags for each in own) else []
    return list(dict.fromkeys([*(name for head in said for name in head.values), *meant, *sender(frame)]))


def have_an_appointment(scene: Scene, who: Sequence[str]) -> bool:
    """Whether they are a visitor and someone whom the visitor is to see."""
    theirs = (name for one in who if one in scene.visitors for name in scene.named_after(one))
    return len(who) == 2 and any(set(who) == set(scene.meeting(name).attendees) for name in theirs)


def _last_named(frame: Frame) -> Sequence[str]:
    """ "They" are the people just named, or those in the meeting just spoken of."""
    scene, previous = frame.scene, frame.scene.context.previous
    if named := [phrase for phrase in scene.earlier if "NAMED" in phrase.tags]:
        return people(frame, named)
    if len(group := getattr(previous, "people", ())) > 1:
        return list(group)
    if (
        len(scene.context.meetings) == 1
        and not any(each.head.partial for each in scene.earlier)
        and (isinstance(previous, About) or not scene.context.person)
    ):
        return attending(scene, scene.context.meetings[0])
    return []


def attending(scene: Scene, meeting: str) -> tuple[str, ...]:
    """Those in a meeting, the chosen included."""
    placement = scene.placement(meeting)
    return (*scene.meeting(meeting).everyone, *(placement.chosen if placement else ()))


def guests(frame: Frame, phrases: Sequence[Phrase]) -> list[str]:
    """People to bring into a meeting, who may be new. A new name that is not written as one is asked back."""
    found: list[str] = []
    for phrase in phrases:
        typed = frame.scene.typed(phrase.head)
        frame.used.add(phrase)
        if phrase.head.pronoun in ("last", "they") and (newcomer := _newcomer(frame)):
            found.append(newcomer)
        elif (
            "ME" in phrase.tags
            and phrase.text
            and (voice := frame.scene.letter.voice_at(phrase.start))
            and _is_an_outsider(voice)
        ):
            frame.inferred = True
            found.append(voice.signed)
        elif not phrase.head.unknown:
            found += people(frame, [phrase])
        elif typed.istitle() and (phrase.start > 0 or " " in typed):
            found.append(typed)
        else:
            found.append(frame.scene.choose_name("person", [typed.title()], unknown=typed))
    return list(dict.fromkeys(found))


def _is_an_outsider(voice: Voice) -> bool:
    words = voice.signed.lower().split()
    return not voice.senders and voice.signed.istitle() and (len(words) == 1 or words[0] in TITLES)


def is_named(frame: Frame) -> bool:
    """Whether the line is about someone of the schedule's beyond doubt. A mere "I" may be talking of anything."""
    said = (*frame.scene.earlier, *frame.phrases)
    return bool(sender(frame)) or any("NAMED" in each.tags or each.head.tag == "MEETING" for each in said)


def _newcomer(frame: Frame) -> str | None:
    """ "We have a new intern, Priya: add her"."""
    scene = frame.scene
    if any("NAMED" in each.tags for each in scene.earlier):
        return None
    typed = [
        word
        for each in scene.earlier
        if each.tag == "STRAY" or each.head.unknown
        for word in re.finditer(r"[A-Z][a-z]+(\.? [A-Z][a-z]+)*", scene.letter.text[: each.head.end])
        if word.start() >= each.start and (word.start() or not is_english(word[0].lower()))
    ]
    return typed[0][0] if len(typed) == 1 else None


def speaker(frame: Frame) -> tuple[str, ...]:
    """Whoever sent the clause, or else the user, if it is known who that is."""
    me = frame.scene.context.me
    return sender(frame) or ((me,) if me else ())
