"""The kinds of request, one module for each. A new module here is found by itself."""

from functools import cache
from importlib import import_module
from pkgutil import iter_modules

from assistant.language.request import Request

HEADINGS = {
    "why": "Why",
    "lookups": "Look-ups",
    "people": "People's time",
    "meetings": "Meetings",
    "rules": "Rules",
    "talk": "The talk itself",
}


@cache
def catalogue() -> dict[str, list[Request]]:
    """Every request, under its heading."""
    return {heading: _declared_in(f"{__name__}.{package}") for package, heading in HEADINGS.items()}


@cache
def by_name() -> dict[str, Request]:
    return {request.name: request for requests in catalogue().values() for request in requests}


def _declared_in(package: str) -> list[Request]:
    modules = [import_module(f"{package}.{found.name}") for found in iter_modules(import_module(package).__path__)]
    found = (value for module in modules for value in vars(module).values() if isinstance(value, Request))
    return list(dict.fromkeys(found))
