"""A line is some requests and some asides. `cutting` parts the clauses, `acts` says whether each tells, asks or
supposes, and `subjects` supplies a subject that is left out.
"""
