"""How the names of the files that are read end."""

SCENARIO_SUFFIXES = (".yaml", ".yml", ".json")
SHEET_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods")
CALENDAR_SUFFIXES = (".ics", ".ical", ".zip")
SOURCE_SUFFIXES = SHEET_SUFFIXES + CALENDAR_SUFFIXES  # of the files from which a scenario is drafted
