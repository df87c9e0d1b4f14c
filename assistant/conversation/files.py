"""Write a session out: its scenario, its schedule, or its turns."""

import os
from dataclasses import replace
from pathlib import Path

from assistant.cedar import Method, Route
from assistant.conversation.session import Session
from assistant.dialogue.plan import Plan
from assistant.errors import BadFile, ChangedOnDisk, WhythenError
from assistant.formats.dialogue import Dialogue, read_dialogue
from assistant.formats.document import Document
from assistant.formats.text import write_atomically
from assistant.scheduling.scenario import Scenario
from assistant.scheduling.timeline import Calendar


def save(session: Session, path: Path | None, overwrite: bool) -> None:
    from assistant.formats import saving

    plan = session.state.plan
    if plan.scenario is None:
        raise WhythenError("a pyDCOP file is never rewritten; /export FILE.json writes the solution")
    session.document = saving.save(session.document, scheduled(plan), path, overwrite=overwrite)
    session.saved = plan


def scheduled(plan: Plan) -> Scenario:
    """The scenario as it is saved: with its schedule."""
    assert plan.scenario
    return replace(plan.scenario, schedule=plan.assignment if plan.solution.found else None)


def origin(document: Document) -> Path:
    """The file that the user opened, which for a draft is the sheet that it was made from."""
    return document.attachments[0] if document.draft else document.path


def transcribe(session: Session, path: Path, overwrite: bool) -> None:
    if path.exists() and not overwrite and not _continues(session, path):
        raise ChangedOnDisk(f"{path} already exists")
    write_atomically(path, str(Dialogue(_settings(session, path), session.turns)).encode())


def _continues(session: Session, path: Path) -> bool:
    """Whether the file holds just the earlier part of this same talk."""
    try:
        questions = [turn.question for turn in read_dialogue(path).turns]
    except BadFile:
        return False
    return questions == [" ".join(turn.question.split()) for turn in session.turns[: len(questions)]]


def _settings(session: Session, path: Path) -> dict[str, str]:
    settings, problem = session.settings, session.opened.problem
    dated = isinstance(problem, Scenario) and isinstance(problem.timeline, Calendar)
    written = {
        "scenario": _scenario_as_opened(session, path),
        "method": settings.method is not Method.NET and settings.method,
        "route": settings.route is not Route.DIRECT and settings.route,
        "as": settings.me,
        "k-opt": settings.k_opt,
        "solution": settings.solution and _relative(settings.solution, path),
        "fresh": settings.fresh and "yes",
        "partial": settings.partial and "yes",
        "today": dated and settings.today,
    }
    return {key: str(value) for key, value in written.items() if value}


def _scenario_as_opened(session: Session, transcript: Path) -> str:
    """If the file has been saved over since, a copy of how it was goes beside the transcript."""
    from assistant.formats import saving

    opened = session.opened
    if opened.bundled:
        return opened.path.stem
    if opened.draft:
        return _relative(origin(opened), transcript)
    if isinstance(opened.problem, Scenario) and saving.changed_on_disk(opened):
        copy = transcript.with_suffix(f".scenario{opened.path.suffix}")
        opened = saving.save(opened, opened.problem, copy, overwrite=True)
    return _relative(opened.path, transcript)


def _relative(path: Path, to: Path) -> str:
    try:
        return Path(os.path.relpath(path.resolve(), to.resolve().parent)).as_posix()
    except ValueError:  # on another drive
        return str(path.resolve())
