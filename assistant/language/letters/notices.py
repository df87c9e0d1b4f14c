"""What a calendar program sends when somebody answers an invitation, put as that person would say it."""

import re

from assistant.language.letters.senders import pattern, people_in
from assistant.language.tagging.names import NameIndex

_NOTICE = pattern(r"(?P<kind>declined|accepted|tentative(?:ly accepted)?|new time proposed): (?P<rest>.+(?:\n.*)*)")
_TITLE = pattern(r"[^\n@,(]+?(?= @|[\n,(]| - |$)")
_WHEN = pattern(r"(?:mon|tue|wed|thu|fri|sat|sun)\w*,? [^\n(]*?\d\d?:\d\d(?: ?[ap]m)?")
_NOTE = pattern(r"\b(?:note|comment|message): (.+)")


def as_said(text: str, names: NameIndex) -> str:
    """The text as it is, unless it is such a notice."""
    notice = _NOTICE.fullmatch(text)
    title = _TITLE.match(notice["rest"]) if notice else None
    if not (notice and title):
        return text
    details = _NOTE.sub("", notice["rest"][title.end() :])
    who, when = people_in(details, names), _WHEN.findall(details)
    if len(who) != 1:
        return text
    kind, note = notice["kind"].lower(), "".join(f" {each}" for each in _NOTE.findall(notice["rest"]))
    if kind == "declined":
        said = f"I can't make {title[0]}{f' on {when[0]}' if when else ''}."
    elif kind == "new time proposed":
        said = f"Could we move {title[0]}{f' to {when[-1]}' if when else ''}?"
    else:
        said = "That is fine."
    return re.sub(" +", " ", f"{who[0][0]}: {said}{note}")
