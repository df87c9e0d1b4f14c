"""How much input is accepted. Each limit is far above real use, and is listed in docs/limits.md."""

FILE_BYTES = 50_000_000
NESTING = 40
VALUES = 1_000_000  # in a YAML or JSON file, with its aliases expanded
MISTAKES = 100  # reported for one scenario file
VALUE_LENGTH = 1_000  # characters in one name, time or path of a scenario
TIMES = 500_000  # in a scenario, where a run of days counts once for each day
MEETINGS = 10_000  # each occurrence of a series counts
OCCURRENCES = 400  # of one series
POOL = 200  # people that one meeting chooses from, in all its pools
RULES = 10_000
CALENDAR_DAYS = 4_000  # in a calendar, or in one run of days
CALENDAR_STEPS = 20_000
MEETING_PAIRS = 2_000_000  # pairs that share a person
RECURRENCES = 200_000  # instances walked through in one .ics file
ARCHIVE_FILES = 1_000  # in a .zip or a workbook, which together unpack to at most FILE_BYTES
SHEET_ROWS = 20_000  # in a poll or a sheet of meetings
SHEET_COLUMNS = 2_000
SHEET_CELLS = 5_000_000  # in the rectangle that holds a worksheet's cells
TABLE_ROWS = 1_000_000  # in one constraint
PROBLEM_ROWS = 5_000_000  # in all of a problem's constraints
EXPRESSION_LENGTH = 10_000
EXPRESSION_DEPTH = 300
EXPRESSION_STEPS = 20_000_000  # operations in all of a problem's expressions, over all their rows
COST = 10**12
QUESTION_LENGTH = 1_000
GENERATED_AGENTS = 100  # so that a generated problem can be read back
