"""Searches that prove: listing every plan, CP-SAT, and toulbar2."""
