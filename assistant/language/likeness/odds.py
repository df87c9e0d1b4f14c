"""The odds from which the reader takes a clause to be like a topic, for each thing that it does on that ground."""

POSSIBLE = 0.05  # below this, a change among other clauses is only offered, and an aside may be a lost request
FAIR = 0.2  # a request is suggested
LIKELY = 0.3  # a change that leaves words unexplained is kept
PLAUSIBLE = 0.4  # a topic is guessed at
MOSTLY = 0.5  # a clause is taken for an aside
CLEARLY = 0.6  # it is one even if it could be answered
SURELY = 0.75  # a topic is guessed at in a clause that may be about anything
CERTAIN = 0.9  # a request stands against whatever its asides are about
