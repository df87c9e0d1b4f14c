"""The form in which a DCOP is searched."""
