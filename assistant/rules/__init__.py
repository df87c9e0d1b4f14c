"""One module for each rule, with its template beside it: its keys, its constraints, its facts and how to give it up.

A rule's template has a macro named after its class, which says it as a clause, and may have these beside it:
`<Rule>_dropped` (what is so once it is dropped), `<Rule>_lifted` and `<Rule>_eased` (dropping it, or adopting it in
place of a stricter one, as something to do), and `<Rule>_named` (one of its constraints, as a noun). Where one is
lacking, that of the nearest base class serves.
"""
