"""Send the schedule out: printed or as a file, whole or for one person, and never over a scenario."""

import json
import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from assistant.conversation import reports
from assistant.conversation.desk import Desk
from assistant.conversation.patterns import pattern
from assistant.conversation.session import Session, person_named
from assistant.dialogue.answers import Note
from assistant.dialogue.plan import Plan
from assistant.errors import BadFile, ChangedOnDisk, WhythenError
from assistant.formats.loading import load
from assistant.formats.programme import Programme
from assistant.formats.text import decode, read_bytes, write_atomically
from assistant.scheduling.scenario import Scenario
from assistant.scheduling.timeline import Calendar
from assistant.wording import Phrasebook, say

if TYPE_CHECKING:
    from assistant.formats.ics.writing import Update

_SUFFIXES = (".ics", ".csv", ".json", ".html", ".htm")
_OPTION = re.compile(r"(?:^|\s)--(\w+)=?")
# Every scenario has `meetings` and every pyDCOP problem `domains`. One with a mistake in it counts all the same.
_SCENARIO = re.compile(r"""(^|[{,])[ \t]*["']?(meetings|domains)["']?[ \t]*:""", re.MULTILINE | re.IGNORECASE)


@dataclass(frozen=True)
class Order:
    """What to send, and to whom. With `names`, a page says whose wishes and absences its reasons are."""

    path: Path | None = None
    person: str | None = None
    names: bool = False


def run(desk: Desk, argument: str, insist: bool) -> Note:
    """The command /export."""
    typed = read_order(argument)
    assert typed.path
    note = export(desk.session, replace(typed, path=desk.target(typed.path)), ask_first=True, insist=insist)
    return replace(note, facts={**note.facts, "path": typed.path})


def read_order(argument: str) -> Order:
    """From what follows /export: `FILE [--for PERSON] [--names]`. Names may have spaces, with or without quotes."""
    name, *rest = (part.strip() for part in _OPTION.split(argument))
    options = dict(zip(rest[::2], rest[1::2], strict=True))
    if unknown := sorted(options.keys() - {"for", "names"}):
        raise WhythenError(f"there is no option --{unknown[0]}; there are --for PERSON and --names")
    name = name or options.get("names", "")
    if not name and (last := re.fullmatch(r"""(.*)\s+("[^"]*"|'[^']*'|\S+\.\w+)""", options.get("for", ""))):
        options["for"], name = last[1], last[2]
    if "for" not in options and (spoken := re.fullmatch(r"""(.*\.\w+["']?)\s+for\s+(.*)""", name)):
        name, options["for"] = spoken[1], spoken[2]
    if not name:
        raise WhythenError("name a file that ends in .ics, .csv, .json or .html")
    if options.get("for") == "":
        raise WhythenError("--for needs a person's name")
    return Order(Path(_unquoted(name)), _unquoted(options.get("for", "")) or None, "names" in options)


def checked(session: Session, order: Order) -> Order:
    """The order with its person's full name. Whatever can be refused before solving is refused here."""
    problem, path = session.state.plan.problem if session.started else session.document.problem, order.path
    suffix = path.suffix.lower() if path else ""
    if path:
        _spare_scenarios(session, path)
        if not isinstance(problem, Scenario) and suffix != ".json":
            raise WhythenError("the solution of a pyDCOP file can be written only as .json")
        if suffix not in _SUFFIXES:
            raise WhythenError(f"cannot tell the format of {path}; end its name in .ics, .csv, .json or .html")
        if suffix == ".ics" and isinstance(problem, Scenario) and not isinstance(problem.timeline, Calendar):
            raise WhythenError(f"cannot write {path}: named slots have no dates; use a 'calendar', or export to .csv")
    if order.names and not suffix.startswith(".htm"):
        raise WhythenError("--names is for the reasons in a page; give a file that ends in .html")
    if order.person is None:
        return order
    me = session.state.context.me if session.started else session.settings.me or getattr(problem, "me", None)
    reflexive = order.person.lower() == "me" and order.person not in getattr(problem, "people", ())
    return replace(order, person=person_named(problem, me if reflexive and me else order.person))


def export(session: Session, order: Order, ask_first: bool, insist: bool = False) -> Note:
    """Write the format that the suffix names, whole or not at all.

    Unless `insist`, raises ChangedOnDisk for a damaged earlier .ics and, with `ask_first`, for any file but an export.
    """
    order, plan = checked(session, order), session.state.plan
    assert order.path
    if not plan.solution.found:
        raise WhythenError("there is no schedule to write")
    if ask_first and not insist and order.path.is_file() and not _is_export(order.path):
        raise ChangedOnDisk(f"{order.path} already exists, and is no earlier export")
    data, update = _content(session, order, order.path, insist)
    write_atomically(order.path, data)
    facts = {"path": order.path, "person": order.person, "names": order.names, "changes": update}
    dated = _programme(plan, order.person) if order.path.suffix.lower() == ".ics" else None
    imported = list(dict.fromkeys(each.title for each in dated.fixtures if each.meeting.uid)) if dated else []
    return Note("exported", facts=facts | {"imported": imported, "zoneless": dated and not dated.zoned})


def report(session: Session, person: str | None) -> dict[str, Any]:
    """What `solve --json` prints. The cost stays the whole schedule's."""
    whole, plan = reports.result(session), session.state.plan
    if person is None or not plan.solution.found:
        return whole
    programme = _programme(plan, person)
    theirs = {each.name for each in programme.fixtures} | {each.name for each in programme.left_out}
    for key in whole.keys() & {"assignment", "rooms", "chosen"}:
        whole[key] = {name: value for name, value in whole[key].items() if name in theirs}
    if "left_out" in whole:
        whole["left_out"] = [name for name in whole["left_out"] if name in theirs]
    return whole | {"for": person}


def printed(session: Session, person: str | None) -> str:
    """The schedule and its cost, or why there is none. One person's is on their own clocks."""
    plan, phrasebook = session.state.plan, replace(session.phrasebook, full=True)
    if not plan.solution.found:
        return say(phrasebook, session.present_impasse(), "unsolved")
    listing = _listing(_programme(plan, person)) if plan.scenario else say(phrasebook, plan, "printed_values")
    return listing if person and not plan.broken else f"{listing}\n\n{say(phrasebook, plan, 'printed_total')}"


def _listing(programme: Programme) -> str:
    scenario, calendar = programme.scenario, programme.calendar
    patterns = [pattern(routine, calendar) for routine in programme.regulars.values()] if calendar else []
    abroad = calendar if calendar != scenario.timeline else None
    words = Phrasebook(replace(scenario, timeline=abroad) if abroad else scenario, full=True)
    return say(words, {"programme": programme, "patterns": patterns, "abroad": abroad}, "printed")


def _programme(plan: Plan, person: str | None) -> Programme:
    assert plan.scenario
    return Programme(plan.scenario, plan.assignment, person)


def _content(session: Session, order: Order, path: Path, insist: bool) -> "tuple[bytes, Update | None]":
    plan, suffix = session.state.plan, path.suffix.lower()
    if suffix == ".json":
        return (json.dumps(report(session, order.person), indent=2, ensure_ascii=False) + "\n").encode(), None
    programme = _programme(plan, order.person)
    if suffix == ".csv":
        from assistant.formats.rows import write_csv

        return write_csv(programme), None
    if suffix == ".ics":
        from assistant.formats.ics.writing import write_ics

        assert isinstance(programme.scenario.timeline, Calendar)
        return write_ics(programme, programme.scenario.timeline, path, insist)
    from assistant.conversation.page import write_page

    return write_page(plan, programme, order.names), None


def _spare_scenarios(session: Session, path: Path) -> None:
    if not path.is_file():
        return
    if any(path.samefile(source) for source in session.document.sources if source.exists()):
        raise WhythenError(f"the scenario is read from {path}; choose another name")
    if not _is_export(path) and _is_scenario(path):
        raise WhythenError(f"{path} is a scenario, which an export never replaces; choose another name")


def _is_scenario(path: Path) -> bool:
    """By its keys or, for a sheet of meetings, by whether it opens."""
    try:
        return bool(_SCENARIO.search(decode(read_bytes(path), path)) or load(path))
    except WhythenError:
        return False


def _is_export(path: Path) -> bool:
    """An empty file counts, since nothing in it can be lost."""
    from assistant.conversation import page
    from assistant.formats import rows
    from assistant.formats.ics import writing

    try:
        data = read_bytes(path)
    except BadFile:
        return False
    return not data or any(test(data) for test in (rows.is_export, writing.is_export, page.is_export, _is_report))


def _is_report(data: bytes) -> bool:
    try:
        found = json.loads(data)
    except (ValueError, RecursionError):
        return False
    return isinstance(found, dict) and {"status", "cost", "assignment"} <= found.keys() and "meetings" not in found


def _unquoted(text: str) -> str:
    return text[1:-1] if len(text) > 1 and text[0] == text[-1] and text[0] in "'\"" else text
