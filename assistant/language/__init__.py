"""From text to intent.

    line -> tokens -> segments -> frames -> ranked readings -> intents

`tagging` finds names, times and known phrases. `segments` parts the clauses, and `frames` parses each into phrases.
The `requests` then compete for each frame in `ranking`, and `line` owns up to whatever the winners left unused.
"""

from assistant.language.context import Context
from assistant.language.reader import Reader

__all__ = ["Context", "Reader"]
