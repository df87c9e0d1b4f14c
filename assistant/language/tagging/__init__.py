"""From text to tokens: the scenario's names, times, and the phrases of grammar/words."""
