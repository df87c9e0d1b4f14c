"""A line is some requests and some asides. `envelope` opens a pasted message, `cutting` parts the clauses, and `acts`
says what each is doing: telling, asking or supposing.
"""
