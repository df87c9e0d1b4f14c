"""Why a problem has no solution, and what to give up so that it has."""
