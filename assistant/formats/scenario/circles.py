"""Find meetings that are each to come after the other."""

from collections.abc import Iterator, Mapping
from graphlib import CycleError, TopologicalSorter

from assistant.formats.tree.nodes import Node
from assistant.formats.tree.reader import Reader

_LINKS = 8  # of a circle, that are spelt out


def refuse_circles(reader: Reader, earlier: dict[str, tuple[str, ...]], nodes: Mapping[str, Node]) -> None:
    """`earlier` is what each meeting's `after` says, and `nodes` where it says so."""
    for cycle in _cycles(earlier):
        chain = " after ".join([*map(repr, cycle[:_LINKS]), *["..."] * (len(cycle) > _LINKS), repr(cycle[0])])
        reader.mistake(nodes[cycle[0]], f"'after' goes in a circle: {chain}; remove one of these")


def _cycles(earlier: dict[str, tuple[str, ...]]) -> Iterator[list[str]]:
    """One circle in each knot of meetings that wait for one another."""
    if not _cycle(earlier):
        return
    import networkx

    positions = {name: position for position, name in enumerate(earlier)}
    graph: networkx.DiGraph[str] = networkx.DiGraph((name, other) for name in earlier for other in earlier[name])
    for knot in networkx.strongly_connected_components(graph):
        names = sorted((name for name in knot if name in earlier), key=positions.__getitem__)
        if cycle := _cycle({name: earlier[name] for name in names}):
            yield cycle


def _cycle(earlier: dict[str, tuple[str, ...]]) -> list[str]:
    try:
        TopologicalSorter(earlier).prepare()
    except CycleError as error:
        return list(reversed(error.args[1]))[:-1]
    return []
