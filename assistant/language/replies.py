"""Read a bare reply: to a question that was asked back, or to a numbered list of offers."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from assistant.language.combining import Part, combined
from assistant.language.frames.frame import Frame, framed
from assistant.language.frames.meetings import is_true_of
from assistant.language.frames.phrases import Phrase
from assistant.language.intents import AskBack, Choice
from assistant.language.letters import opened
from assistant.language.scene import Fork, Scene, Unclear
from assistant.language.segments.acts import Clause
from assistant.language.tagging.names import is_ordinary
from assistant.language.tagging.tokens import NAMES, PLACES, Tokens, has, tagged, tags_in
from assistant.language.tagging.words import Word, split, tidy

_ORDINALS = (
    "first 1st 1 former", "second 2nd 2 two latter", "third 3rd 3 three", "fourth 4th 4 four", "fifth 5th 5 five",
    "sixth 6th 6 six", "seventh 7th 7", "eighth 8th 8", "ninth 9th 9",
)  # fmt: skip
_POSITIONS = {word: position for position, words in enumerate(_ORDINALS, 1) for word in words.split()}
_ALL = frozenset({"all", "all of them", "both", "both of them", "every one", "each"})
_LEADS = {"time": "at", "person": "with", "length": "for", "number": "to"}
_AROUND_A_CHOICE = frozenset(
    re.findall(
        r"\S+",
        """the one option number no choice way out fix offer suggestion alternative take pick choose use do go with for
        apply accept let us i will mean meant want please ok yes yeah sure then thanks just that it is oh sorry of them
        those meeting ahead and # , . ! ) - on at in about was talking asking am obviously course""",
    )
)


_AGREEING = tags_in("COMMA STOP YES OK DO_IT THANKS IT MEANT BE WHAT RIGHT PLEASE SORRY")
_PADDING = (_AGREEING - {"DO_IT", "WHAT"}) | tags_in("QUERY AND NO WHAT_ABOUT ONE ONLY WOULD IF NOW THEN")
_WANTED = {
    "time": PLACES,
    "twice": PLACES,
    "occurrence": PLACES,
    "me": tags_in("PERSON"),
    "number": tags_in("NUMBER LENGTH TIME"),
}


def chosen(words: Sequence[Word], tokens: Tokens, asked: AskBack, scene: Scene) -> Choice | None:
    """The choice that a reply picks."""
    choices = asked.choices
    if len(choices) == 1 and has(tokens, "YES OK DO_IT") and all(token.tag in _AGREEING for token in tokens):
        return choices[0]
    if (
        asked.about in ("meeting", "person", "occurrence")
        and not asked.unknown
        and " ".join(word.text for word in words) in _ALL
    ):
        both = combined([Part(choice.intent) for choice in choices], (), few_moves=False)
        return Choice("all", both) if both else None
    if named := _named(words, asked):
        return named
    place = position(words, len(choices))
    a_clock_time = asked.about == "time" and len(words) == 1 and has(tokens, "TIME")
    if place and place <= len(choices) and not a_clock_time:
        return choices[place - 1]
    return _described(tokens, choices, scene)


def completed(tokens: Tokens, asked: AskBack, scene: Scene) -> Scene | None:
    """What was asked back, to be read again with the name, time or number that the reply gives."""
    given = [token for token in tokens if token.tag not in _PADDING and token.text != "i"]
    wanted = _WANTED.get(asked.about) or {asked.about.upper()}
    if asked.about == "person" and not asked.choices and not asked.unknown:
        wanted = PLACES | {"PERSON", "LENGTH"}  # all that a new meeting lacks may come at once
    if not given or not asked.text or not all(token.tag in wanted for token in given):
        return None
    said, text = scene.typed(given[0], given[-1]), asked.text
    context, names = (
        replace(scene.context, asked_back=None),
        frozenset(name for token in tagged(given, NAMES) for name in token.values),
    )
    if asked.unknown and asked.unknown in text:
        text, names = text.replace(asked.unknown, said, 1), frozenset()
    elif asked.about == "me" and len(names) == 1:
        context = replace(context, me=min(names))
    elif asked.about in _LEADS and not (
        asked.about == "person" and (asked.choices or opened(text, scene.names).voices)
    ):
        line = text.rstrip("?.! ")
        lead = "" if said.startswith("all") else _LEADS[asked.about]
        text = f"{line} {lead} {said}{text[len(line) :]}"
    return Scene(scene.problem, scene.names, context, opened(text, scene.names), replied=names)


def _described(tokens: Tokens, choices: Sequence[Choice], scene: Scene) -> Choice | None:
    """The choice that "the one with Bob", "Monday's" or "not the retro, the other one" leaves."""
    frame = next(framed(Clause("tell", tuple(tokens)), scene))
    said = [phrase for phrase in frame.phrases if phrase.tag not in _PADDING and not phrase.head.pronoun]
    if len(choices) < 2 or not said or any(phrase.tag not in ("MEETING", "PERSON", "TIME", "ROOM") for phrase in said):
        return None
    left = list(choices)
    for phrase in (each for whole in said for each in (whole, *whole.part("PERSON TIME")) if each.head.values):
        left = [choice for choice in left if _fits(frame, phrase, choice.label) != bool(phrase.denied)]
    return left[0] if len(left) == 1 else None


def _fits(frame: Frame, phrase: Phrase, label: str) -> bool:
    with suppress(Fork, Unclear):
        return label in phrase.head.values or (
            label in frame.scene.all_meetings and phrase.tag != "MEETING" and is_true_of(frame, phrase, label)
        )
    return False


def position(words: Sequence[Word], count: int) -> int | None:
    """Which of `count` things "2", "take the second" or "the last one" picks, counted from 1."""
    texts = [word.text for word in words]
    telling = [text for text in texts if text not in _AROUND_A_CHOICE]
    if "at" in texts or "on" in texts:
        return None
    if not telling and "one" in texts and ({"option", "number"} & set(texts) or texts == ["one"]):
        return 1
    if len(telling) != 1:
        return None
    return count if telling == ["last"] else _POSITIONS.get(telling[0])


def takes(words: Sequence[Word]) -> bool:
    """Whether the words set out to choose from a list, even though none is on offer."""
    return any(word.text in ("take", "pick", "choose", "option") for word in words[:2])


def _named(words: Sequence[Word], asked: AskBack) -> Choice | None:
    """The one choice whose label has all the words of the reply."""
    telling = {word.text for word in words if word.text not in _AROUND_A_CHOICE and word.text != "?"}
    labels = [{word.text for word in split(tidy(choice.label))} for choice in asked.choices]
    for fits in (telling.__eq__, lambda label: all(any(_abbreviates(w, own) for own in label) for w in telling)):
        fitting = [choice for choice, label in zip(asked.choices, labels, strict=True) if fits(label)]
        if telling and len(fitting) == 1:
            return fitting[0]
    # "Councillor Pike": a title or the like, and a word that only one label has.
    shared = set.intersection(*labels) if labels else set()
    fitting = [choice for choice, label in zip(asked.choices, labels, strict=True) if telling & label - shared]
    titled = asked.about == "person" and len(telling) == 2 and not any(map(is_ordinary, telling))
    return fitting[0] if titled and len(fitting) == 1 else None


def _abbreviates(word: str, own: str) -> bool:
    day = re.fullmatch(r"(\d+)(st|nd|rd|th)", word)
    return word == own or (day[1] == own if day else word.isalpha() and len(word) > 2 and own.startswith(word))
