"""Keep a private person's name out of what is shown beside the sentences."""

from assistant.dcop import Constraint
from assistant.dialogue.ledger import Ledger, Shift
from assistant.wording import Phrasebook


def hidden(phrasebook: Phrasebook) -> frozenset[str]:
    people = getattr(phrasebook.problem, "people", {}).values()
    return frozenset(person.name for person in people if person.private and person.name != phrasebook.me)


def conceals(phrasebook: Phrasebook, constraint: Constraint) -> bool:
    return constraint.source.rule != "clash" and not hidden(phrasebook).isdisjoint(constraint.source.owners)


def anonymous(ledger: Ledger, phrasebook: Phrasebook) -> Ledger:
    """The same, with the gains of those who are hidden as one party's, and their losses as another's.

    What they cost before is left out, since it could tell who they are.
    """
    theirs = Ledger(tuple(shift for shift in ledger.shifts if shift.party in hidden(phrasebook)))
    shifts = [shift for shift in ledger.shifts if shift.party not in hidden(phrasebook)]
    for side, gaining in ((theirs.gains, True), (theirs.losses, False)):
        if amount := sum(shift.amount for shift in side):
            party = "someone else" if len(side) == 1 else "others"
            shifts.append(Shift(party, amount, 0) if gaining else Shift(party, 0, amount))
    return Ledger(tuple(sorted(shifts, key=lambda shift: -shift.amount)))
