"""Read a meeting's `choose`."""

from assistant import limits
from assistant.dcop import Pool
from assistant.formats.numbers import read_count
from assistant.formats.scenario.keys import POOL
from assistant.formats.scenario.people import Roster
from assistant.formats.scenario.sections import read_section
from assistant.formats.tree.nodes import ListNode, MapNode, Node, ScalarNode
from assistant.formats.tree.reader import Reader


def pool_nodes(node: Node | None) -> list[Node]:
    """A list of names alone is one pool."""
    if isinstance(node, ListNode) and (not node.items or any(isinstance(one, MapNode) for one in node.items)):
        return list(node.items)
    return [node] if node else []


def read_pools(reader: Reader, node: Node | None, roster: Roster) -> tuple[Pool, ...]:
    pools = tuple(pool for one in pool_nodes(node) if (pool := _pool(reader, one, roster)))
    members, seats = {name for pool in pools for name in pool.members}, sum(pool.count for pool in pools)
    if node and len(members) > limits.POOL:
        reader.mistake(node, f"this chooses from {len(members):,} people, and the limit is {limits.POOL:,}")
    elif node and seats > len(members):
        reader.mistake(node, f"this chooses {seats} from {len(members)} in all, and nobody is chosen twice")
    return pools


def _pool(reader: Reader, node: Node, roster: Roster) -> Pool | None:
    if isinstance(node, ScalarNode) and node.text.strip().isdecimal():
        reader.mistake(node, f"say from whom, like {POOL.example}")
        return None
    known = len(reader.mistakes)
    fields = read_section(reader, node, POOL) if isinstance(node, MapNode) else {"from": node}
    count, members = reader.read(fields.get("count"), read_count), roster.group(fields.get("from"))
    pool = Pool(1 if count is None else count, members)
    if len(reader.mistakes) == known and not 0 < pool.count <= len(members):
        advice = "the count is at least 1" if members and not count else "lower the count, or list more people"
        reader.mistake(node, f"{pool.count} cannot be chosen from {len(members)}; {advice}")
    return pool if len(reader.mistakes) == known else None
