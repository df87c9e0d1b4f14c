"""Tuples as ordered sets."""

from collections.abc import Container, Iterable
from typing import TypeVar

_T = TypeVar("_T")


def joined(*lists: Iterable[_T]) -> tuple[_T, ...]:
    """Every item once, in order."""
    return tuple(dict.fromkeys(item for items in lists for item in items))


def without(items: Iterable[_T], unwanted: Container[_T]) -> tuple[_T, ...]:
    return tuple(item for item in items if item not in unwanted)
