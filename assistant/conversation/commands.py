"""The slash commands. A "!" after one that would lose something says to go ahead all the same."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple, TypeVar

from rapidfuzz import process

from assistant.cedar import Method, Route
from assistant.conversation import exporting, files, improving, recovery
from assistant.conversation.desk import Desk
from assistant.conversation.session import Session, person_named
from assistant.dialogue.answers import Answer, Note
from assistant.dialogue.why.accounts import Account
from assistant.errors import ChangedOnDisk, WhythenError
from assistant.formats.loading import bundled_names, load
from assistant.language.intents import Errand

Setting = TypeVar("Setting", Method, Route)

_SLASHLESS = re.compile(r"(load|restore|discard|transcript|trace)( \S+\.\w+)?", re.IGNORECASE)


class Command(NamedTuple):
    name: str
    argument: str
    purpose: str
    run: Callable[[Desk, str, bool], Answer]
    touches_files: bool = False


def run(desk: Desk, line: str) -> Answer:
    word, argument = _split(line)
    command = COMMANDS.get(word.rstrip("!"))
    if command is None:
        nearest = process.extract(word, list(COMMANDS), limit=1)[0][0]
        return Note("no_such_command", "unknown", {"typed": word, "nearest": nearest})
    try:
        return command.run(desk, argument, word.endswith("!"))
    except ChangedOnDisk as error:
        return Note("would_overwrite", "clarify", {"cause": str(error), "insist": f"{command.name}! {argument}"})
    except WhythenError as error:
        return Note("failed", "unknown", {"causes": str(error).split("\n")})


def without_slash(text: str) -> Answer | None:
    """A pointer to a command that was typed without its slash, and that the reader has no words for."""
    found = _SLASHLESS.fullmatch(text.strip())
    return found and Note("use_command", "help", {"command": COMMANDS["/" + found[1].lower()]})


def touches_files(line: str) -> bool:
    command = COMMANDS.get(_split(line)[0].rstrip("!"))
    return command is not None and command.touches_files


def complete(session: Session, text: str) -> list[str]:
    people = getattr(session.problem, "people", ())
    choices = {"/method": list(Method), "/route": list(Route), "/as": people, "/load": bundled_names()}
    word, space, _ = text.partition(" ")
    lines = [f"{word} {choice}" for choice in choices.get(word, ())] if space else list(COMMANDS)
    return [line for line in lines if line.casefold().startswith(text.casefold())]


def chosen(kind: type[Setting], name: str) -> Setting:
    """The method or route of this name."""
    if name.lower() not in tuple(kind):
        raise WhythenError(f'there is no {kind.__name__.lower()} "{name}"; choose from {", ".join(kind)}')
    return kind(name.lower())


def for_errand(session: Session, errand: Errand) -> str:
    """The command that "save it" or "export Bob's meetings" stands for."""
    path = errand.path or ""
    if errand.command != "export":
        return f"/{errand.command} {path}".strip()
    stem = "-".join([session.document.path.stem, *re.findall(r"\w+", (errand.person or "").lower())])
    path = path or stem + (errand.suffix or (".ics" if session.state.plan.scenario else ".json"))
    return f"/export {path} --for {errand.person}" if errand.person else f"/export {path}"


def _split(line: str) -> tuple[str, str]:
    word, argument = [*line.split(maxsplit=1), "", ""][:2]
    argument = argument.strip()
    quoted = len(argument) > 1 and argument[0] == argument[-1] and argument[0] in "'\""
    return word.lower(), argument[1:-1] if quoted else argument


def _save(desk: Desk, name: str, insist: bool) -> Answer:
    document = desk.session.document
    elsewhere = name or (desk.scratch and not document.bundled)
    files.save(desk.session, desk.target(name or document.path) if elsewhere else None, insist)
    return Note("saved", facts={"path": name or document.path.name})


def _load(desk: Desk, name: str, insist: bool) -> Answer:
    old = desk.session
    if old.unsaved and not insist:
        return Note("would_drop", "clarify", {"insist": f"/load! {name}"})
    document = load(desk.source(name) if name else files.origin(old.document))
    session = old.reopened(document)
    facts = {
        "path": name or files.origin(document).name,
        "notices": session.document.notices,
        "opening": session.opening,
    }
    desk.session = session
    return Note("loaded", "change" if session.state.plan.solution.found else "conflict", facts)


def _transcript(desk: Desk, name: str, insist: bool) -> Answer:
    name = name or f"{desk.session.document.path.stem}-dialogue.txt"
    files.transcribe(desk.session, desk.target(name), insist)
    return Note("transcribed", facts={"path": name, "turns": len(desk.session.turns)})


def _method(desk: Desk, name: str, insist: bool) -> Answer:
    state = desk.session.state
    state.method = chosen(Method, name) if name else state.method
    return Note("method", facts={"method": state.method, "methods": list(Method), "changed": bool(name)})


def _route(desk: Desk, name: str, insist: bool) -> Answer:
    state = desk.session.state
    state.route = chosen(Route, name) if name else state.route
    return Note("route", facts={"route": state.route, "changed": bool(name)})


def _as(desk: Desk, name: str, insist: bool) -> Answer:
    state = desk.session.state
    if name:
        state.context = replace(state.context, me=person_named(state.plan.problem, name))
    return Note("identity", facts={"me": state.context.me})


def _compare(desk: Desk, name: str, insist: bool) -> Answer:
    comparison = desk.session.state.comparison
    if comparison is None:
        return Note("nothing_explained", "clarify")
    accounts = [Account(comparison.plan, comparison.query, method, desk.session.state.route) for method in Method]
    return Note("compared", facts={"moves": comparison.moves, "accounts": accounts})


def _trace(desk: Desk, name: str, insist: bool) -> Answer:
    state = desk.session.state
    if state.comparison is None:
        return Note("nothing_explained", "clarify")
    explanation = Account(state.plan, state.comparison.query, state.method, state.route).explanation
    words = desk.session.phrasebook
    concealed = {constraint.id for constraint in state.plan.dcop.constraints if words.conceals(constraint)}
    return Note("traced", facts={"moves": state.comparison.moves, "explanation": explanation, "concealed": concealed})


def _help(desk: Desk, name: str, insist: bool) -> Answer:
    return Note("commands", "help", {"commands": list(COMMANDS.values())})


def _quit(desk: Desk, name: str, insist: bool) -> Answer:
    if desk.session.unsaved and not insist:
        return Note("would_drop", "clarify", {"insist": "/quit!"})
    return Note("farewell", "help")


COMMANDS = {
    command.name: command
    for command in [
        Command("/save", "[FILE]", "Write the scenario and its schedule", _save, touches_files=True),
        Command("/load", "[FILE]", "Open another scenario, or this one again", _load, touches_files=True),
        Command("/export", "FILE", "As .ics, .html, .csv or .json; --for PERSON", exporting.run, touches_files=True),
        Command("/transcript", "[FILE]", "Write this talk for whythen replay", _transcript, touches_files=True),
        Command("/restore", "", "Bring back what a chat left unsaved", recovery.restore, touches_files=True),
        Command("/discard", "", "Delete what a chat left unsaved", recovery.discard, touches_files=True),
        Command("/better", "", "Take a better schedule that has been found", improving.take),
        Command("/as", "PERSON", 'Say who "I" is', _as),
        Command("/method", "NAME", "Choose how to explain", _method),
        Command("/route", "NAME", "Choose how the agents' messages travel", _route),
        Command("/compare", "", "Set the six methods side by side", _compare),
        Command("/trace", "", "Show the agents' messages", _trace),
        Command("/help", "", "List the commands", _help),
        Command("/quit", "", "Leave", _quit, touches_files=True),
    ]
}
