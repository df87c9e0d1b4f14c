"""Searches that prove nothing, and need only what each constraint charges."""
