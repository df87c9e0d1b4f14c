"""Draft a scenario from the files that an organiser already has: a sheet of meetings, or people's calendars."""
