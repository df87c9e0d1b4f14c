"""A person or a day may stand for its meetings."""

from collections.abc import Iterator
from itertools import pairwise

from assistant.language.scene import Scene
from assistant.language.tagging.tokens import Token, Tokens, has, tags_in

_OWNED, _NAMESAKE, _METONYM = 0.3, 0.5, 0.8
_ON_MEETINGS = tags_in("MOVE SWAP SWITCH PUT PIN UNPIN CANCEL BEFORE AFTER SAME_DAY DIFFERENT_DAYS EARLIER LATER")


def as_meetings(tokens: Tokens, scene: Scene) -> Iterator[tuple[float, Tokens]]:
    for n, (owner, token) in enumerate(pairwise(tokens)):
        if n and owner.tag == "PERSON" and (token.tag, token.text) == ("BE", "'s"):  # "all of Adler's"
            yield _OWNED, [*tokens[:n], *_their_meeting(owner), *tokens[n + 2 :]]
    namesakes = [token for n, token in enumerate(tokens) if _is_a_namesake(tokens, n, scene)]
    if moved := namesakes or [token for n, token in enumerate(tokens) if _is_moved(tokens, n)]:
        theirs = [each for token in tokens for each in (_their_meeting(token) if token in moved else [token])]
        yield _NAMESAKE if namesakes else _METONYM, theirs
    days = [n for n in range(len(tokens)) if _stands_for_its_meetings(tokens, n)]
    if days and not scene.context.meetings:
        after, at = days[0] + 1, tokens[days[0]].end
        yield _METONYM, [*tokens[:after], Token("MEETINGS", "meetings", at, at, guessed=True), *tokens[after:]]


def _is_a_namesake(tokens: Tokens, n: int, scene: Scene) -> bool:
    """Someone whose meetings bear their name stands for them: "Kofi last", "a third examiner for Kofi"."""
    token, following = tokens[n], tokens[n + 1 : n + 2]
    if (
        token.tag != "PERSON"
        or len(token.values) != 1
        or token.every
        or has(following, "OWNS")
        or has(tokens, "MEETING")
    ):
        return False
    owns = has(following, "MEETINGS ONE KIND") and following[0].bare
    return not owns and not has(tokens, "AWAY FREE BUSY LEAVE") and bool(scene.named_after(token.values[0]))


def _is_moved(tokens: Tokens, n: int) -> bool:
    """ "Swap Amara and Bruno" and "move me to Friday" are about their meetings."""
    token = tokens[n]
    of_a_panel = has(tokens[:1], "WHO") and token.preposition == "for"  # "who is the examiner for Owen?"
    if token.tag != "PERSON" or has(tokens[n + 1 : n + 2], "OWNS") or not (of_a_panel or has(tokens, _ON_MEETINGS)):
        return False
    an_object = bool(token.values) or has(tokens[n - 1 : n], _ON_MEETINGS) or token.preposition == "with"
    return an_object and not has(tokens, "MEETING MEETINGS ONE KIND IT THEM SCHEDULE")


def _stands_for_its_meetings(tokens: Tokens, n: int) -> bool:
    """ "Shift Tuesday to Thursday"."""
    moved = tokens[n].tag == "TIME" and tokens[n].preposition in ("", "of") and has(tokens[n - 1 : n], "MOVE OWNS")
    return (
        moved and has(tokens, "MOVE") and has(tokens[n + 1 :], "TIME LENGTH") and not has(tokens, "MEETING MEETINGS IT")
    )


def _their_meeting(person: Token) -> Tokens:
    return [
        person,
        Token("OWNS", "", person.end, person.end),
        Token("MEETINGS" if "all" in person.lead else "ONE", "", person.end, person.end, guessed=True),
    ]
