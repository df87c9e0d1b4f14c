"""Questions that the schedule and its rules answer as they stand."""
