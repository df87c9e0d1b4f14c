"""Make a grid of a poll in which each person lists their times, as a form's tick boxes or Timeful's export do."""

import re
from collections.abc import Sequence
from contextlib import suppress

from assistant.errors import WhythenError
from assistant.formats.poll.answers import Vote, vote_of
from assistant.formats.poll.grid import PollGrid
from assistant.formats.poll.headings import CalendarHeadings, Headings, Says
from assistant.formats.sheets import Row
from assistant.formats.sheets.cells import ROWS_ABOVE
from assistant.formats.sheets.labels import NAME, NOTES, label
from assistant.names import fold
from assistant.scheduling.spans import overlaps

NEGATED = re.compile(
    r"\b(not|can't|cannot|unable|unavailab\w+|busy|away|absent|absences?|conflicts?|nicht|keine|pas|indisponib\w+|"
    r"niet|no (puedes?|disponible)|non)\b"
)
_RELUCTANT = re.compile(r"if (needs? be|needed|necessary)|maybe|tentative")
_STAMP = re.compile(r"timestamp|zeitstempel|horodateur|marca temporal|.*(responded|submitted|completion|modified).*")
_SECONDS = re.compile(r"\d:\d\d:(?!00)\d\d")


def times_in_lists(rows: Sequence[Row], headings: Headings) -> PollGrid | None:
    """A column's heading may give the day of the hours that are listed under it, or the hours of its days."""
    at = next((n for n, row in enumerate(rows[:ROWS_ABOVE]) if any(NAME.fullmatch(label(c)) for c in row.cells)), None)
    at = next((n for n, row in enumerate(rows) if len(row.cells) > 1), 0) if at is None else at
    top, body = rows[at], rows[at + 1 :]
    width = max(len(row.cells) for row in rows[at:])
    named = next((n for n, cell in enumerate(top.cells) if NAME.fullmatch(label(cell))), 0)
    questions = {n: top.cell(n) or top.cells[-1] for n in range(width) if n != named}
    listing = {n: each for n, each in questions.items() if _lists_times(each, [r.cell(n) for r in body], headings)}
    if not listing:
        return None
    absences = all(NEGATED.search(fold(question)) for question in listing.values())
    stacks: dict[int, tuple[str, ...]] = {
        n: (cell,) for n, cell in enumerate(top.cells) if cell and n not in listing and not headings.says(cell)
    }
    empty_days = {n: each for n, each in questions.items() if n not in listing and headings.says(each)}
    columns: dict[tuple[str, ...], int] = {}
    marks: list[dict[int, str]] = []
    for row in body:
        marks.append({})
        for n, question in (listing | empty_days).items():
            mark = "no" if NEGATED.search(fold(question)) else "maybe" if _RELUCTANT.search(fold(question)) else "yes"
            for stack in _stacks(question, row.cell(n), headings):
                column = columns.setdefault(stack, width + len(columns))
                marks[-1][column] = "no" if marks[-1].get(column) == "no" else mark
    filled = (
        Row(
            row.line,
            (
                *(row.cell(n) * (n in stacks or n == named) for n in range(width)),
                *(own.get(n, "") for n in columns.values()),
            ),
        )
        for row, own in zip(body, marks, strict=True)
    )
    stacks |= {n: stack for stack, n in columns.items()}
    titles = (*rows[:at], Row(top.line, tuple(listing.values())))
    return PollGrid(
        top.line,
        stacks,
        tuple(filled),
        titles,
        evidence=len(columns) * sum(map(len, marks)),
        listed=True,
        absences=absences,
    )


def _lists_times(question: str, cells: Sequence[str], headings: Headings) -> bool:
    """When each row was submitted is a time too, but lies outside the calendar or has seconds."""
    filled = [cell for cell in cells if cell and vote_of(cell) is None]
    if NOTES.fullmatch(label(question)) or _STAMP.fullmatch(label(question)) or any(map(_SECONDS.search, filled)):
        return False
    stacks = [stack for cell in filled[:ROWS_ABOVE] for stack in _stacks(question, cell, headings)]
    timed = [stack for stack in stacks if headings.says(stack[-1]) not in Says.NUMBER | Says.MONTH]
    timed += [stack for stack in stacks if len(stack) > 1 and headings.says(stack[-1]) is Says.NUMBER]
    whole = (headings.timeline.open[0][0] - 1_440, headings.timeline.open[-1][1] + 1_440)
    for stack in timed if 2 * len(timed) >= len(stacks) else ():
        with suppress(WhythenError):
            if any(overlaps([whole], (start, end + 1)) for start, end in headings.spans(headings.joined(stack))):
                return True
    return False


def _stacks(question: str, cell: str, headings: Headings) -> list[tuple[str, ...]]:
    """Each time in a cell, under the part of it that the question gives."""
    above = (question,) if headings.says(question) else ()
    if (vote := vote_of(cell)) or not cell:
        return [above] if above and vote is Vote.YES else []
    if not isinstance(headings, CalendarHeadings):
        return [(item.strip(),) for item in re.split(r"[;,\n]", cell) if item.strip()]
    return [(*above, item) for run in re.split(r"[;\n]| and ", cell) for item in _items(run, headings)]


def _items(run: str, headings: CalendarHeadings) -> list[str]:
    """The times between commas, though those in "Mon, Jan 11, 2027, 9:00" part no two. Hours keep the last day."""
    items: list[str] = []
    said = Says.NOTHING
    for piece in filter(None, map(str.strip, run.split(","))):
        says = headings.says(piece)
        if said and (re.match(r"\d{4}\b(?![-/.])", piece) or (says and not said & (says | Says.HOURS))):
            items[-1], said = f"{items[-1]}, {piece}", said | says
        else:
            day = headings.day_of(headings.joined(items[-1:])) if items and says is Says.HOURS else ""
            items.append(f"{day} {piece}".strip())
            said = says
    # In "Mon, Wed 9-12" the hours may or may not be Monday's too.
    return items if len({Says.HOURS in says for item in items if (says := headings.says(item))}) < 2 else [run]
