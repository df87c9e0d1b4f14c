"""Make a grid of a poll in which each person lists their times, as a form's tick boxes or Timeful's export do."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial

from assistant.errors import WhythenError
from assistant.formats.poll.answers import Vote, are_marks, vote_of
from assistant.formats.poll.grid import PollGrid
from assistant.formats.poll.headings import CalendarHeadings, Headings, Says
from assistant.formats.sheets import Row
from assistant.formats.sheets.cells import ROWS_ABOVE
from assistant.formats.sheets.labels import NAME, NOTES, label
from assistant.names import fold, quoted
from assistant.scheduling.spans import overlaps
from assistant.scheduling.when import DAY

NEGATED = re.compile(
    r"\b(not|can't|cannot|unable|unavailab\w+|busy|away|absent|absences?|conflicts?|dislikes?|avoid|except|impossible|"
    r"nicht|keine|pas|indisponib\w+|"
    r"niet|no (puedes?|disponible)|non)\b"
)
_RELUCTANT = re.compile(r"if (needs? be|needed|necessary)|maybe|tentative")
_ASKS = re.compile(r"availab|\b(can|free|work|works|suits?|possible)\b|verfügbar|kannst|können|disponib|beschikbaar")
_PART_OF_A_TIME = re.compile(
    r"day|date|time|slot|when|from|start|start time|to|end|end time|until|tag|datum|zeit|von|bis"
)
_STAMP = re.compile(r"timestamp|zeitstempel|horodateur|marca temporal|.*(responded|submitted|completion|modified).*")
_SECONDS = re.compile(r"\d:\d\d:(?!00)\d\d")


def times_in_lists(rows: Sequence[Row], headings: Headings) -> PollGrid | None:
    """A column's heading may give the day of the hours that are listed under it, or the hours of its days."""
    at, named = _top(rows)
    top, body = rows[at], rows[at + 1 :]
    width = max(len(row.cells) for row in rows[at:])
    questions = {n: top.cell(n) or top.cells[-1] for n in range(width) if n != named}
    listing = {n: each for n, each in questions.items() if _lists_times(each, [r.cell(n) for r in body], headings)}
    timeless = {each for each in listing.values() if not headings.says(each)}
    if not listing or (
        len(timeless) > 1 and not all(_mark(each) != "yes" or _ASKS.search(fold(each)) for each in timeless)
    ):
        return None
    listing |= {n: each for n, each in questions.items() if headings.says(each)}
    marks: list[dict[tuple[str, ...], str]] = [{} for _ in body]
    read = cache(partial(_stacks, headings=headings))
    for n, question in sorted(listing.items(), key=lambda item: _mark(item[1]) == "no"):
        mark = _mark(question)
        for row, own in zip(body, marks, strict=True):
            own.update(dict.fromkeys(read(question, row.cell(n)), mark))
    kept = [n for n in range(len(top.cells)) if n not in listing]
    notices = (
        f"the times under {quoted(each)} are taken to be those when people can come"
        for each in sorted(timeless)
        if _mark(each) == "yes" and not _ASKS.search(fold(each))
    )
    grid = _gridded(top, kept, list(zip(body, marks, strict=True)))
    titles = (*rows[:at], Row(top.line, tuple(listing.values())))
    return replace(grid, titles=titles, absences=set(map(_mark, listing.values())) == {"no"}, notices=tuple(notices))


def a_row_for_each_time(rows: Sequence[Row], headings: Headings) -> PollGrid | None:
    """A name, a time in one column or several, and perhaps an answer. The same name comes again for each time."""
    at, named = _top(rows)
    top, body = rows[at], rows[at + 1 :]
    timing = [n for n, cell in enumerate(top.cells) if _PART_OF_A_TIME.fullmatch(label(cell))]
    answers = [n for n in range(len(top.cells)) if n not in timing and are_marks([row.cell(n) for row in body])]
    if not timing or not NAME.fullmatch(label(top.cell(named))) or len(answers) > 1 or len(timing) + len(answers) < 2:
        return None
    if not any(headings.says(row.cell(n)) for row in body[:ROWS_ABOVE] for n in timing) or any(
        map(headings.says, top.cells)
    ):
        return None
    people: dict[str, tuple[Row, dict[tuple[str, ...], str]]] = {}
    inverted = bool(answers and NEGATED.search(fold(top.cell(answers[0])))) or any(
        NEGATED.search(fold(cell)) for row in rows[:at] for cell in row.cells
    )
    for row in body:
        if stack := tuple(filter(None, map(row.cell, timing))):
            people.setdefault(fold(row.cell(named)), (row, {}))[1][stack] = row.cell(answers[0]) if answers else "yes"
    kept = [n for n in range(len(top.cells)) if n not in timing + answers]
    return None if inverted else replace(_gridded(top, kept, list(people.values())), titles=tuple(rows[:at]))


def _top(rows: Sequence[Row]) -> tuple[int, int]:
    """Which row has the headings, and which column the names."""
    top = rows[:ROWS_ABOVE]
    headed = ((at, n) for at, row in enumerate(top) for n, cell in enumerate(row.cells) if NAME.fullmatch(label(cell)))
    return next(headed, (next((at for at, row in enumerate(top) if len(row.cells) > 1), 0), 0))


def _gridded(top: Row, kept: Sequence[int], people: Sequence[tuple[Row, dict[tuple[str, ...], str]]]) -> PollGrid:
    """The columns that are `kept`, and then one for each time that anyone has marked."""
    times = list(dict.fromkeys(stack for _, marks in people for stack in marks))
    stacks = {n: stack for n, stack in enumerate([*((top.cell(n),) for n in kept), *times]) if any(stack)}
    rows = (Row(row.line, (*map(row.cell, kept), *(marks.get(each, "") for each in times))) for row, marks in people)
    return PollGrid(top.line, stacks, tuple(rows), evidence=len(times) * sum(len(m) for _, m in people), listed=True)


def _mark(question: str) -> str:
    """The answer that it is to list a time under this question."""
    return "no" if NEGATED.search(fold(question)) else "maybe" if _RELUCTANT.search(fold(question)) else "yes"


def _lists_times(question: str, cells: Sequence[str], headings: Headings) -> bool:
    """When each row was submitted is a time too, but lies outside the calendar or has seconds."""
    filled = [cell for cell in cells if cell and vote_of(cell) is None]
    if NOTES.fullmatch(label(question)) or _STAMP.fullmatch(label(question)) or any(map(_SECONDS.search, filled)):
        return False
    stacks = [stack for cell in filled[:ROWS_ABOVE] for stack in _stacks(question, cell, headings)]
    timed = [stack for stack in stacks if headings.says(stack[-1]) not in Says.NUMBER | Says.MONTH]
    timed += [stack for stack in stacks if len(stack) > 1 and headings.says(stack[-1]) is Says.NUMBER]
    whole = (headings.timeline.open[0][0] - DAY, headings.timeline.open[-1][1] + DAY)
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
