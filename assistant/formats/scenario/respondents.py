"""Match the rows of a poll to the people of a scenario."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from assistant.errors import Remark, WhythenError
from assistant.formats.poll import Respondent
from assistant.formats.scenario.people import Roster
from assistant.formats.tree.reader import Reader
from assistant.names import Lookalikes, fold, listing, tidy
from assistant.scheduling.scenario import Person


def with_answers(reader: Reader, roster: Roster, rows: Sequence[Respondent], path: Path) -> dict[str, Person]:
    """A row that is nobody's becomes a person in no meeting, so that their answers count if they join one."""
    matches = _by_email(roster, rows)
    matches = _by_name(roster, _unmatched(rows, matches)) | matches
    for name, row in list(_by_first_name(roster.people.keys() - matches, _unmatched(rows, matches))):
        reader.notices.append(Remark(path, row.line, f"{row.name!r} is taken to be {name!r}"))
        matches[name] = [row]
    people, silent = dict(roster.people), [name for name in roster.people if name not in matches]
    if silent:
        reader.notices.append(Remark(path, None, f"{listing(silent)} did not answer, so the poll does not bind them"))
    lookalikes = Lookalikes(silent)
    for row in (row for row in _unmatched(rows, matches) if not row.blank or lookalikes.find(row.name)):
        close = lookalikes.find(row.name)
        hint = f"; if this is {close!r}, list the name under their 'aliases'" if close else ""
        reader.notices.append(Remark(path, row.line, f"{row.name!r} answered, but is in no meeting{hint}"))
        people.setdefault(tidy(row.name), Person(tidy(row.name), poll=row.answers, email=row.email))
    for name, (row, *others) in matches.items():
        people[name] = replace(people[name], poll=row.answers, email=people[name].email or row.email)
        if row.blank and not row.answers.yes:
            advice = "if they have not answered yet, remove their name from the poll"
            reader.notices.append(
                Remark(path, row.line, f"{row.name!r} marked no time, so cannot come at all; {advice}")
            )
        reader.mistakes += (
            Remark(path, other.line, f"{name!r} answered differently on line {row.line}; remove one of the rows")
            for other in others
            if other.answers != row.answers
        )
    return people


def _unmatched(rows: Sequence[Respondent], matches: dict[str, list[Respondent]]) -> list[Respondent]:
    taken = {row for same in matches.values() for row in same}
    return [row for row in rows if row not in taken]


def _by_email(roster: Roster, rows: Sequence[Respondent]) -> dict[str, list[Respondent]]:
    """An address that several people share says nothing about which of them answered."""
    owners: defaultdict[str, list[str]] = defaultdict(list)
    for person in roster.people.values():
        owners[fold(person.email or "")].append(person.name)
    matches: dict[str, list[Respondent]] = {}
    for row in rows:
        if row.email and len(found := owners[fold(row.email)]) == 1:
            matches.setdefault(found[0], []).append(row)
    return matches


def _by_name(roster: Roster, rows: Sequence[Respondent]) -> dict[str, list[Respondent]]:
    """As written, or else with its words in another order, as in "Lopez, Ana"."""
    reordered: defaultdict[tuple[str, ...], list[str]] = defaultdict(list)
    for each in roster.people:
        reordered[_words(each)].append(each)
    matches: dict[str, list[Respondent]] = {}
    for row in rows:
        with suppress(WhythenError):  # a name that could be two people's is neither's
            name, alike = roster.names.find(row.name), reordered[_words(row.name)]
            if name is not None or len(alike) == 1:
                matches.setdefault(name or alike[0], []).append(row)
    return matches


def _words(name: str) -> tuple[str, ...]:
    return tuple(sorted(fold(name).replace(",", " ").split()))


def _by_first_name(names: Collection[str], rows: Sequence[Respondent]) -> Iterator[tuple[str, Respondent]]:
    """Ana is Ana Lopez, either way round, if no one else who is left has that first name."""
    people: defaultdict[str, list[str]] = defaultdict(list)
    answers: defaultdict[str, list[Respondent]] = defaultdict(list)
    for name in names:
        people[fold(name).partition(" ")[0]].append(name)
    for row in rows:
        answers[fold(row.name).partition(" ")[0]].append(row)
    for first, (row, *others) in answers.items():
        if not others and len(people[first]) == 1 and first in (fold(row.name), fold(people[first][0])):
            yield people[first][0], row
