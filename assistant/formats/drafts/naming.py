"""Give each of a sheet's meetings a name that people would call it by."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from assistant.formats.drafts.hints import ColumnRole
from assistant.formats.drafts.panels import Cast
from assistant.formats.drafts.rows import RowMeeting
from assistant.formats.drafts.table import MeetingTable
from assistant.names import fold

LONGEST_NAME = 80

# What a meeting about one person is called, by the first sign of it in the sheet's name, titles or headings.
_KINDS = (
    ("viva", "viva"),
    ("defense", "defense"),
    ("defence", "defence|verteidigung|disputation|soutenance|defensa|kolloqui"),
    ("interview", "interview|applicant|bewerb|entretien"),
    ("presentation", "presentation|presenter"),
    ("talk", "speaker"),
    ("review", r"\breviews?\b|appraisal"),
    ("meeting", "teacher|parent"),
    ("defence", "thesis|dissertation|supervisor|betreuer|jury"),
    ("exam", "exam|prüf"),
)


def holds_topics(table: MeetingTable) -> bool:
    """Whether the column of names says only what each person's meeting is about, or its number."""
    topics = ".*(tit[rleo]|topic|subject|thesis|project|dissert|th?ema|sujet|título).*"
    names = table.having(ColumnRole.NAME) if table.having(ColumnRole.SUBJECT) else []
    return any(each.headed(topics) or each.mostly(r"[a-z]{0,3}[ -]?\d+") for each in names)


def meeting_names(meetings: Sequence[RowMeeting], cast: Cast, table: MeetingTable, source: str) -> Iterator[str]:
    """Meetings that would have one name are told apart by who is in them, as far as that differs."""
    titles = (cell for row in table.titles for cell in row.cells)
    words = fold(" ".join([source, *titles, *(column.heading for column in table.columns)]))
    kind = next((kind for kind, signs in _KINDS if re.search(signs, words)), "meeting")
    topics = holds_topics(table)
    plain = [_plain_name(each, cast, kind, topics) for each in meetings]
    people = [cast.names(each.subject.names + each.panel.names) for each in meetings]
    sharing = Counter(map(fold, plain))
    attending: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for name, names in zip(plain, people, strict=True):
        attending[fold(name)].update(names)
    for name, names in zip(plain, people, strict=True):
        own = [each for each in names if attending[fold(name)][each] < sharing[fold(name)]]
        yield f"{name} with {own[0]}" if own else name


def _plain_name(meeting: RowMeeting, cast: Cast, kind: str, topics: bool) -> str:
    subjects, others = cast.names(meeting.subject.names), cast.names(meeting.panel.names)
    if meeting.title and not (topics and subjects):
        return meeting.title[:LONGEST_NAME].strip()
    if subjects or len(others) != 2:
        return f"{' and '.join(subjects or others[:1])}'s {kind}"
    return " and ".join(others)
