"""Keep a chat's unsaved changes as they are made, and bring back those that an earlier chat left.

What is kept is the file that /save would write, so nothing here knows one kind of change from another.
"""

import os
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path

from assistant.conversation import files
from assistant.conversation.desk import Desk
from assistant.conversation.session import Session
from assistant.dcop import Dcop
from assistant.dialogue.answers import Answer, Note
from assistant.dialogue.plan import Plan, first_plan
from assistant.dialogue.revising.differences import differences
from assistant.errors import BadFile, Remark, WhythenError
from assistant.formats.document import Document
from assistant.formats.loading import reread
from assistant.formats.unsaved import UnsavedChanges, read_unsaved
from assistant.scheduling.scenario import Scenario
from assistant.wording import say


@dataclass(frozen=True)
class Leftovers:
    """What earlier chats left of one scenario: the changes, the newest first, and the files that cannot be read."""

    changes: tuple[tuple[Path, UnsavedChanges], ...] = ()
    unreadable: tuple[Remark, ...] = ()


def keep(desk: Desk) -> None:
    """Bring the drawer up to date with the session."""
    from assistant.formats import saving

    assert desk.drawer
    session = desk.session
    if not session.unsaved:
        return desk.drawer.empty()
    document, plan = session.document, session.state.plan
    changes = UnsavedChanges(_source(document), datetime.now().astimezone())
    if plan.scenario is None:
        return desk.drawer.put(replace(changes, values=plan.assignment))
    after = saving.content(document, files.scheduled(plan))
    return desk.drawer.put(replace(changes, before=document.content, after=after))


def leftovers(desk: Desk) -> Leftovers:
    if desk.drawer is None:
        return Leftovers()
    document = desk.session.document
    found, unreadable = [], list[Remark]()
    for path in desk.drawer.left_behind(_source(document)):
        try:
            changes = read_unsaved(path)
        except BadFile as error:
            unreadable += error.mistakes
            continue
        if changes.after == document.content and not document.draft:  # they were saved after all
            desk.drawer.remove(path)
        else:
            found.append((path, changes))
    return Leftovers(tuple(sorted(found, key=lambda each: each[1].time, reverse=True)), tuple(unreadable))


def offer(desk: Desk) -> Note | None:
    """What there is to say of them, if anything."""
    left, document = leftovers(desk), desk.session.document
    if not left.changes:
        return Note("unreadable_changes", "clarify", {"files": left.unreadable}) if left.unreadable else None
    _, newest = left.changes[0]
    facts = {"time": newest.time, "older": len(left.changes) - 1, "edited": _edited_since(newest, document)}
    return Note("changes_left", "clarify", facts | {"path": document.path.name, "told": _told(desk.session, newest)})


def restore(desk: Desk, name: str, insist: bool) -> Answer:
    left, session = leftovers(desk), desk.session
    if not left.changes:
        return Note("no_changes_left")
    if session.unsaved and not insist:
        return Note("would_drop", "clarify", {"insist": "/restore!"})
    path, changes = left.changes[0]
    plan, document = _plan(session, changes), session.document
    if edited := _edited_since(changes, document):
        # Saving must start from the file that the changes were made to, and so notice that it is no longer there.
        document = replace(document, problem=reread(document.path, changes.before).problem, content=changes.before)
        desk.session = session.reopened(document)
        desk.session.begin(plan, saved=False)
    else:
        session.switch(plan)
    keep(desk)
    assert desk.drawer
    desk.drawer.remove(path)
    return Note("restored", "change", {"plan": plan, "edited": edited, "path": document.path.name})


def discard(desk: Desk, name: str, insist: bool) -> Answer:
    left = leftovers(desk)
    paths = [path for path, _ in left.changes[:1]] or [remark.path for remark in left.unreadable]
    if not paths or desk.drawer is None:
        return Note("no_changes_left")
    for path in paths:
        desk.drawer.remove(path)
        if path.exists():
            raise WhythenError(f"cannot delete {path}")
    return Note("discarded")


def _source(document: Document) -> str:
    return document.path.stem if document.bundled else os.path.realpath(files.origin(document))


def _edited_since(changes: UnsavedChanges, document: Document) -> bool:
    return bool(changes.before) and changes.before != document.content


def _told(session: Session, changes: UnsavedChanges) -> list[str]:
    """The changes to the rules, in words. If they no longer load, restoring them will say why."""
    try:
        before, after = (reread(session.document.path, text).problem for text in (changes.before, changes.after))
    except BadFile:
        return []
    return [say(replace(session.phrasebook, problem=after), each) for each in differences(before, after)]


def _plan(session: Session, changes: UnsavedChanges) -> Plan:
    problem = reread(session.document.path, changes.after).problem if changes.after else session.document.problem
    if isinstance(problem, Scenario) and changes.after:
        return first_plan(problem, session.budget, problem.schedule, None)
    variables = problem.variables if isinstance(problem, Dcop) else {}
    values = changes.values
    if values.keys() != variables.keys() or any(values[name] not in variables[name].domain for name in values):
        raise WhythenError("the file has changed so that those values no longer fit it")
    return first_plan(problem, session.budget, values, None)
