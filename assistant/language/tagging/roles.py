"""Words such as "the candidates" and "each teacher" stand for people, though the scenario has no such group."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from assistant.language.tagging.lexicon import lexicon
from assistant.language.tagging.tokens import Token, tags_in
from assistant.language.tagging.words import Word

_ROLES = {
    **dict.fromkeys(tags_in("candidate applicant interviewee student parent family familie"), "visitors"),
    **dict.fromkeys(tags_in("examiner interviewer teacher panellist panelist assessor faculty"), "hosts"),
}
_EACH = tags_in("each every any per no which what by")
_NOT_ALL = tags_in("two three four many most fewest between")
_SOME = tags_in("OWNS NEW OTHER MORE SAME HOW_MANY")


def role_at(word: Word, before: Sequence[Word], cast: Mapping[str, tuple[str, ...]]) -> Token | None:
    """All who have the role, unless the words pick out only some: "my examiners", "two interviewers"."""
    members, last = cast.get(_ROLES.get(word.text.removesuffix("s"), "")), before[-1].text if before else ""
    some = last.isdigit() or last in _NOT_ALL or not _SOME.isdisjoint(lexicon().tags(last))
    all_of_them = "all" in (each.text for each in before[-2:])
    if not members or (some and not all_of_them) or not (word.text.endswith("s") or last in _EACH or all_of_them):
        return None
    return replace(
        Token.over([word], "PERSON", members), every=True, partial=True, otherwise=Token.over([word], "PEOPLE")
    )
