"""Judge whether words that match a name are one. "Will" and "Plan" are ordinary words as well."""

import re
from collections.abc import Sequence
from enum import Enum, auto

from assistant.language.tagging.lexicon import STRAY, lexicon
from assistant.language.tagging.names import Match, NameIndex, is_grammatical, is_ordinary
from assistant.language.tagging.times import length_at, time_at
from assistant.language.tagging.tokens import tags_in
from assistant.language.tagging.typos import is_english
from assistant.language.tagging.words import POSSESSIVE, Word, fold

_BEFORE_A_PERSON = tags_in("with for to and about is does can if from without of")
_VERBS_ON_A_PERSON = tags_in("ADD JOIN REMOVE SKIP REPLACE BE DO WILL WOULD")
_VERBS_OF_A_PERSON = tags_in("BE DO CAN WILL WOULD PREFER DISLIKE MUST AND ONLY")
_BEFORE_A_THING = tags_in("the move cancel push shift is")
_OBJECTS = tags_in("the a an to it that this me my him her them")
_AFTER_A_SLOT = tags_in("meeting person slot break one")


class Odds(Enum):
    """What is only likely or unlikely is tried the other way too, if the line makes no sense otherwise."""

    SURE = auto()
    LIKELY = auto()
    UNLIKELY = auto()
    NEVER = auto()


def odds_of(match: Match, before: Sequence[Word], words: Sequence[Word], names: NameIndex, *, calendar: bool) -> Odds:
    own, last = words[: match.length], before[-1].text if before else ""
    following = words[match.length].text if words[match.length :] else ""
    if calendar and (time := time_at(words, before)) and time[0] >= match.length:
        a_thing = last not in ("at", "on", "after") if match.whole or match.length > 1 else last in _BEFORE_A_THING
        return Odds.LIKELY if time[0] == match.length and a_thing else Odds.UNLIKELY
    if _is_something_else(match, before, words, following):
        return Odds.NEVER
    if not match.whole and len(own) == 1 and match.tag == "MEETING" and lexicon().tags(own[0].text) == ("PEOPLE",):
        return Odds.LIKELY if lexicon().tags(following) in (("ONE",), ("KIND",)) else Odds.UNLIKELY
    in_a_phrase = _phrase_over(before, words, match.length)
    if not in_a_phrase and not all(is_ordinary(word.text) for word in own):
        as_written = own[0].typed in match.names and last == "the"
        return Odds.LIKELY if match.tag in ("MEETING", "ROOM") and len(own) == 1 and not as_written else Odds.SURE
    typed = own[0].typed
    as_a_name = last not in ".?!" and typed[:1].isupper() and typed != "I" and fold(typed)[0] == own[0].text[0]
    if as_a_name and match.tag == "PERSON" and len(own) == 1 and not in_a_phrase:
        return Odds.SURE
    if as_a_name or following in (POSSESSIVE, "=") or last == "=":
        return Odds.LIKELY
    if in_a_phrase:  # "Bob is out of the office" has no room in it
        likely = (
            match.whole
            and match.tag == "ROOM"
            and last == "the"
            and [each.text for each in before[-3:-1]] != ["out", "of"]
        )
    else:
        likely = len(own) > 1 or _is_placed_as_a_name(match, last, words, names)
    return Odds.LIKELY if likely else Odds.UNLIKELY


def _is_something_else(match: Match, before: Sequence[Word], words: Sequence[Word], following: str) -> bool:
    """ "2 hours" is not the slot "2", nor "a school trip" the slot "after school", nor "my train" the training."""
    word, last = words[0], before[-1].text if before else ""
    an_adjective = not match.whole and last in ("a", "an") and following not in _AFTER_A_SLOT | {""}
    if (match.tag == "TIME" and an_adjective) or (
        match.length == 1 and word.text.isdigit() and length_at(words, before)
    ):
        return True
    if match.tag == "ROOM" and not match.whole and word.text.isdigit() and last not in ("in", "into", "to", "or"):
        return True
    if match.tag == "ROOM" and not match.whole and last in ("i", "we", "he", "she", "they"):
        return True
    unsupported = match.length == 1 and match.tag != "PERSON" and last != "the" and following != "meeting"
    return unsupported and word.guessed and is_english(fold(word.typed))


def _is_placed_as_a_name(match: Match, last: str, words: Sequence[Word], names: NameIndex) -> bool:
    """Of one word that the word list has too."""
    word, following = words[0], words[1].text if words[1:] else ""
    takes_an_object = following in _OBJECTS or bool(words[1:] and names.matches(words[1:]))
    if match.tag == "PERSON" and word.text in (last, following):  # "will Will", "Will will", "mark mark"
        return following == word.text and not words[1].typed.istitle()
    if match.tag == "PERSON":
        return _placed_as_a_person(last, following) or not (lexicon().tags(word.text) or takes_an_object)
    if match.tag == "TIME":
        return word.text != "am" or any(map(str.isdigit, last)) or last in names.slots.words
    if match.whole:
        return word.typed in match.names or not is_grammatical(word.text)
    listed = last in ("and", ",") and following in names.slots.words
    a_noun = word.text.endswith("ing") and not takes_an_object and last not in ("is", "am", "are")
    return last in ("the", POSSESSIVE, "my", "final") or following == "meeting" or listed or word.plural or a_noun


def _placed_as_a_person(last: str, following: str) -> bool:
    """ "Will leaves" and "with Will" name someone, where "Bob will leave" does not."""
    inflected = is_ordinary(following) and re.search(r"\w\w(s|ed|ing)$", following) and following not in _OBJECTS
    acting = inflected or _VERBS_OF_A_PERSON.intersection(lexicon().tags(following))
    return bool(acting or last in _BEFORE_A_PERSON or _VERBS_ON_A_PERSON.intersection(lexicon().tags(last)))


def _phrase_over(before: Sequence[Word], words: Sequence[Word], length: int) -> bool:
    """Whether a longer phrase from the word list covers the name: "good morning", "what would it take"."""
    for back in range(min(len(before), 3) + 1):
        found, tags = lexicon().longest([word.text for word in (*before[len(before) - back :], *words[:12])])
        if found >= back + length and found > length and tags not in ((), (STRAY,), ("KIND",), ("ROOMS",)):
            return True
    return False
