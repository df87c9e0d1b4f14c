"""Why-questions: settling on an alternative, and what the agents say against it."""
