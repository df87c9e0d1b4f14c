"""A frame is a clause as phrases. `parser` makes it, and the other modules say what its phrases stand for."""
