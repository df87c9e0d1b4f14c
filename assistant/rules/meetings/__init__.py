"""Rules about when meetings are, alone or beside one another."""
