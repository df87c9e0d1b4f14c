"""What each column of a poll's grid holds: names, e-mail addresses, a time, or nothing of use."""

import re
from dataclasses import dataclass, field
from datetime import tzinfo

from assistant.errors import WhythenError
from assistant.formats.poll.answers import are_marks
from assistant.formats.poll.grid import PollGrid
from assistant.formats.poll.headings import CalendarHeadings, Headings, Says, shortest_gap
from assistant.formats.poll.lists import NEGATED
from assistant.formats.sheets.labels import EMAIL, FIRST_NAME, LAST_NAME, NAME, NOTES, SERIAL, TOTAL, label
from assistant.formats.sheets.zones import without_zone
from assistant.names import fold, quoted
from assistant.scheduling.spans import Span
from assistant.scheduling.when import DAY, HOUR


@dataclass
class PollColumns:
    """Which columns hold what, counted from 0, and what there is to say about each one's heading."""

    names: list[int] = field(default_factory=list)
    email: int | None = None
    times: dict[int, tuple[Span, ...]] = field(default_factory=dict)
    mistakes: list[tuple[int, str]] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)


def read_columns(grid: PollGrid, headings: Headings) -> PollColumns:
    cells = {n: [row.cell(n) for row in grid.rows] for n in range(max(grid.stacks, default=0) + 1)}
    timed = [n for n, stack in grid.stacks.items() if any(map(headings.says, stack)) and (n or are_marks(cells[n]))]
    labels = {n: label(grid.stacks.get(n, [""])[-1]) for n in cells if n not in timed}
    found = PollColumns(
        notices=list(grid.notices), email=next((n for n in labels if _are_addresses(cells[n], labels[n])), None)
    )
    found.names = _name_columns({n: text for n, text in labels.items() if n != found.email and any(cells[n])}, cells)
    for n, text in labels.items():
        unused = TOTAL.fullmatch(text) or SERIAL.fullmatch(text) or NOTES.fullmatch(text)
        if n in grid.stacks and n not in (*found.names, found.email) and not unused and are_marks(cells[n]):
            if grid.heading(n).endswith("?") and not re.search(r"\d", text):
                found.notices.append(f"{quoted(grid.heading(n))} names no time, and is passed over")
            else:
                timed.append(n)  # so that its heading is found at fault
    texts = {n: headings.joined(grid.stacks[n]) for n in sorted(timed)}
    zone = None
    if isinstance(headings, CalendarHeadings):
        texts = _with_days(texts, grid, headings, found)
        zone = _zone(grid, headings, found)
    seen: set[tuple[Span, ...]] = set()
    for n, text in texts.items():
        try:
            found.times[n] = headings.spans(text, zone)
        except WhythenError as error:
            cause = str(error).replace(quoted(text), quoted(grid.heading(n)))
            found.mistakes.append(
                (n, f"the {'time' if grid.listed else 'heading'} {cause}" if cause[0] in "'\"" else cause)
            )
            continue
        if found.times[n] in seen and found.times[n] and not grid.listed:
            found.mistakes.append((n, f"the heading {quoted(grid.heading(n))} repeats an earlier time"))
        elif not grid.listed and text != grid.heading(n) and NEGATED.search(fold(grid.heading(n))):
            found.mistakes.append(
                (n, f"under {quoted(grid.heading(n))}, a yes could mean either; ask when people can come")
            )
        seen.add(found.times[n])
    if isinstance(headings, CalendarHeadings):
        _give_lengths(found, headings, zone)
    return found


def _are_addresses(cells: list[str], heading: str) -> bool:
    filled = [cell for cell in cells if cell]
    addresses = sum(bool(re.fullmatch(r"\S+@\S+", cell)) for cell in filled)
    return (2 * addresses > len(filled) and not NAME.fullmatch(heading)) or bool(EMAIL.fullmatch(heading))


def _name_columns(labels: dict[int, str], cells: dict[int, list[str]]) -> list[int]:
    """The given name and the surname, or the column headed as names, or else the first that holds words."""

    def headed(pattern: re.Pattern[str], but: int | None = None) -> int | None:
        return next((n for n, text in labels.items() if pattern.fullmatch(text) and n != but), None)

    given = headed(FIRST_NAME)
    surname = headed(LAST_NAME) if headed(LAST_NAME) is not None else headed(NAME, but=given)
    given = headed(NAME, but=surname) if given is None and headed(LAST_NAME) is not None else given
    worded = (n for n in labels if not are_marks(cells[n]) and any(re.match(r"[^\W\d]", cell) for cell in cells[n]))
    numbered = (n for n in labels if n == 0 and not re.search(r"\d:\d", cells[n][0]))
    return [n for n in (given, surname) if n is not None] or [*worded, *numbered][:1]


def _with_days(texts: dict[int, str], grid: PollGrid, headings: CalendarHeadings, found: PollColumns) -> dict[int, str]:
    """Hours with no day are on the day named last: by an earlier heading, the corner or a title."""
    if dated := headings.dated(texts, in_order=not grid.listed):
        found.notices.append(f"{quoted(grid.heading(min(dated)))} is taken to be the whole of {dated[min(dated)]}")
    texts = texts | {n: str(day) for n, day in dated.items()}
    earlier = [*(cell for row in grid.titles for cell in row.cells), *grid.stacks.get(0, ())]
    days = [headings.joined([cell]) for cell in earlier if (says := headings.says(cell)) and says in Says.DAY]
    day, owner = "".join(days[-1:]) * (not grid.listed), None
    for n, text in list(texts.items()):
        says = headings.says(text)
        if says & Says.DAY and not grid.listed:
            day, owner = headings.day_of(text), n if says in Says.DAY else None
        elif says in (Says.HOURS, Says.NUMBER) and day:
            texts[n] = f"{day} {'at ' * (says is Says.NUMBER)}{text}"
            if owner in texts and not any(row.cell(owner) for row in grid.rows):
                del texts[owner]
    dayless = [n for n, text in texts.items() if headings.says(text) in (Says.HOURS, Says.NUMBER)]
    if dayless and len(headings.timeline.dates) > 1:
        found.notices.append(f"{quoted(grid.heading(dayless[0]))} names no day, so is taken to be on every day")
    return texts


def _zone(grid: PollGrid, headings: CalendarHeadings, found: PollColumns) -> tzinfo | None:
    """That which a title or a heading names, as Rallly's "Responded on (Europe/Berlin)" does."""
    cells = [cell for stack in grid.stacks.values() for cell in stack] + [c for row in grid.titles for c in row.cells]
    for cell in (cell for cell in cells if "://" not in cell):
        try:
            zone = without_zone(cell, headings.timeline.zone)[1]
        except WhythenError as error:
            found.mistakes.append((0, str(error)))
            break
        if zone is not None:
            if str(zone) != headings.timeline.zone.key:
                found.notices.append(f"times are taken to be in {zone}, as {quoted(cell)} says")
            return zone
    return None


def _give_lengths(found: PollColumns, headings: CalendarHeadings, zone: tzinfo | None) -> None:
    """Times that are all at midnight stand for whole days."""
    if starts := {start for spans in found.times.values() for start, end in spans if start == end}:
        moments = [headings.timeline.moment(start).astimezone(zone or headings.timeline.zone) for start in starts]
        length = min(HOUR, shortest_gap(starts) or HOUR) if any(at.hour or at.minute for at in moments) else DAY
        for n, spans in found.times.items():
            found.times[n] = tuple((start, end if end > start else start + length) for start, end in spans)
        found.notices.append(
            f"a time with no end is taken to last {'all day' if length == DAY else f'{length} minutes'}"
        )
