"""From text to intent.

    line -> tokens -> segments -> frames -> ranked readings -> intents

`tagging` finds names, times and known phrases. `segments` parts the clauses, and `frames` parses each into phrases.
The `requests` then compete for each frame in `ranking`, and `line` joins the winners and owns up to their `leftovers`.
"""

from assistant.language.context import Context
from assistant.language.reader import LineReader

__all__ = ["Context", "LineReader"]
