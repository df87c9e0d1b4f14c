"""From text to intent.

    line -> letter -> tokens -> segments -> frames -> ranked readings -> intents

`letters` takes the envelope off a pasted message, and `tagging` finds names, times and known phrases. `segments` parts
the clauses, and `frames` parses each into phrases, as it stands and with `stand_ins`. The `requests` make `bids` for
each frame, weighed by its `likeness` to their topics. `ranking` picks the winners, and `line` joins them and owns up to
their `leftovers`.
"""

from assistant.language.context import Context
from assistant.language.reader import LineReader

__all__ = ["Context", "LineReader"]
