"""The general kinds of constraint, by how many variables they bind and how."""
