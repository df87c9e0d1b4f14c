"""How the schedule is to live with: complaints, an audit, and fairness, each with the rule that would help."""
