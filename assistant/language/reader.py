"""From a line of text to an intent."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from assistant.dcop import Dcop
from assistant.language import replies
from assistant.language.combining import offered
from assistant.language.context import Context
from assistant.language.declining import declined
from assistant.language.intents import (
    Accept,
    AskBack,
    Change,
    Choice,
    Help,
    Intent,
    NotUnderstood,
    OffTopic,
)
from assistant.language.letters import opened
from assistant.language.line import Understanding, understood
from assistant.language.scene import MOST_CHOICES, Fork, Missing, Scene
from assistant.language.suggestions import completions, examples
from assistant.language.tagging.names import NameIndex, index_of
from assistant.language.tagging.tagger import Tagger
from assistant.language.tagging.tokens import NAMES, Token, Tokens, tagged
from assistant.language.tagging.typos import mended
from assistant.language.tagging.words import Word, split
from assistant.rules.people.personal import PersonalRule
from assistant.scheduling.edits import Adopt
from assistant.scheduling.scenario import Scenario

_DEEPEST = 2  # questions asked back in a row whose choices are worked out ahead
_LONGEST = 400  # words
_SECOND_THOUGHT = 0.4  # what a tagging loses by not being the likeliest
_ASKED_BACK, _LACKING = 0.3, 2.0


class LineReader:
    """Reads what is typed about one scenario or plain DCOP. It is cheap to make, and keeps no state."""

    def __init__(self, problem: Scenario | Dcop) -> None:
        self._problem = problem

    def read(self, text: str, context: Context) -> Intent:
        """What the text means. One that has several readings is asked back, and nothing raises."""
        scene = Scene(self._problem, self._names, context, opened(text, self._names))
        if subject := scene.letter.subject:
            tokens = next(self._taggings(split(subject), scene))
            context = replace(context, meetings=scene.letter.about or context.meetings)
            scene = replace(scene, context=context, subject=tuple(tokens))
        if scene.letter.text == "?":
            return Help()
        words = self._words(scene)
        if len(words) > _LONGEST:
            return NotUnderstood()
        return self._reply(words, scene) or self._meant(words, scene)

    def is_message(self, text: str) -> bool:
        """Whether the text has a header, a greeting or a signature, and so is one message to be read whole."""
        return opened(text, self._names).is_message

    def complete(self, text: str) -> list[str]:
        """Whole lines that begin with the text."""
        return completions(text, self._problem)

    def examples(self, context: Context | None = None) -> dict[str, list[str]]:
        """Things to type, in the scenario's own names, under their headings."""
        return examples(self._problem, context or Context())

    @cached_property
    def _names(self) -> NameIndex:
        return index_of(self._problem)

    def _words(self, scene: Scene) -> list[Word]:
        names = self._names
        return list(mended(split(scene.letter.text, names.words), names.words, names.personal))

    def _taggings(self, words: Sequence[Word], scene: Scene) -> Iterator[list[Token]]:
        return Tagger(self._names, scene.slots, scene.calendar is not None).taggings(words, scene.letter.text)

    def _meant(self, words: Sequence[Word], scene: Scene) -> Intent:
        """The reading of the tagging that loses least. Nothing is kept that comes of overlooking a name."""
        taggings = self._taggings(words, scene)
        likeliest = next(taggings)
        if _has_just_set_a_limit(scene):
            likeliest = [
                replace(each.otherwise, lead=each.lead)
                if each.otherwise and each.otherwise.tag == "NUMBER" and each.preposition != "at"
                else each
                for each in likeliest
            ]
        best = first = _explored(likeliest, scene)
        for tokens in taggings if first.intent is None or first.lost > _SECOND_THOUGHT else ():
            other = _explored(tokens, scene)
            overlooked = [
                name
                for name in tagged(likeliest, NAMES)
                if all(each.start != name.start for each in tagged(tokens, NAMES))
            ]
            if other.intent is None or (overlooked and isinstance(other.intent, AskBack)):
                continue
            renamed = {each.start for each in tagged(tokens, NAMES) if each.values} != {
                each.start for each in tagged(likeliest, NAMES) if each.values
            }
            if renamed and isinstance(other.intent, Change) and other.intent.keep:
                other = replace(other, intent=offered(other.intent, inferred=True))
            other = replace(other, lost=other.lost + _SECOND_THOUGHT + 0.3 * len(overlooked))
            best = other if best.intent is None or other.lost < best.lost else best
        return best.intent or declined(first.frames, scene)

    def _reply(self, words: Sequence[Word], scene: Scene) -> Intent | None:
        asked, offers, text = scene.context.asked_back, scene.context.offers, scene.letter.text
        if not isinstance(asked, AskBack):
            picks = "?" not in text and (offers or replies.takes(words))
            picked = replies.position(words, offers) if picks else None
            return Accept(picked) if picked and not (text.isdigit() and offers == 1) else None
        tokens = next(self._taggings(words, scene))
        if choice := replies.chosen(words, tokens, asked, scene):
            return choice.intent
        if again := replies.completed(tokens, asked, scene):
            intent = self._meant(self._words(again), again)
            return None if isinstance(intent, NotUnderstood | OffTopic) or intent == asked else intent
        return None


def _explored(tokens: Tokens, scene: Scene) -> Understanding:
    """What the tokens mean or, at a fork, a question back with the intent down each way that leads to one."""
    try:
        return understood(tokens, scene)
    except Fork as fork:
        labels = fork.labels if len(fork.labels) <= MOST_CHOICES and len(scene.picks) <= _DEEPEST else ()
        ways = [_explored(tokens, replace(scene, picks={**scene.picks, labels: n})) for n in range(len(labels))]
        choices = tuple(Choice(label, way.intent) for label, way in zip(labels, ways, strict=True) if way.intent)
        lost = min((way.lost for way in ways if way.intent), default=0.0)
        if labels and not choices:
            return ways[0]
        if len(choices) > 1 and len({choice.intent for choice in choices}) == 1 and fork.unknown is None:
            return Understanding(choices[0].intent, lost, ())
        asked = AskBack(fork.about, choices, fork.unknown or None, scene.letter.typed)
        return Understanding(asked, lost + (_LACKING if isinstance(fork, Missing) else _ASKED_BACK), ())


def _has_just_set_a_limit(scene: Scene) -> bool:
    """After "at most 3 a day", "make it 2" is no time."""
    previous = scene.context.previous
    edits = previous.edits if isinstance(previous, Change) else ()
    return any(isinstance(edit, Adopt) and isinstance(edit.rule, PersonalRule) for edit in edits)
