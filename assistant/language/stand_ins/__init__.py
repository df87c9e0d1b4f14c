"""Take a word for what its place calls for. Each way to do so comes with its doubt."""

from collections.abc import Iterator

from assistant.language.scene import Scene
from assistant.language.stand_ins import metonyms, strangers, words
from assistant.language.tagging.tokens import Tokens

_LEFT_OFF_A_LIST = 1.5


def stand_ins(tokens: Tokens, scene: Scene) -> Iterator[tuple[float, Tokens]]:
    """A clause's own tokens, and then others. A stranger who is listed among people is one of them in all of those."""
    tokens = words.in_the_same_unit(tokens, scene)
    peopled = strangers.as_people(tokens, scene)
    listed = strangers.is_listed(peopled)
    yield _LEFT_OFF_A_LIST * listed, tokens
    if peopled != list(tokens):
        yield strangers.DOUBT, peopled
    if listed:
        tokens = peopled
    else:
        yield from strangers.as_names(tokens, scene)
    yield from metonyms.as_meetings(tokens, scene)
    yield from words.as_others(tokens, scene)
