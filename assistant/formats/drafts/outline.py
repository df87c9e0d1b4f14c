"""A scenario in the making, and its text."""

from dataclasses import dataclass, field
from pathlib import Path

from assistant.errors import Remark
from assistant.formats.starter import WISHES
from assistant.formats.tree.writing import Data, Style
from assistant.names import fold
from assistant.scheduling.timeline import WORKING_DAYS, Calendar
from assistant.scheduling.when import HOUR

_YAML = Style(is_json=False)
_BACK_TO_BACK = 20  # minutes: meetings as short as this are appointments, which nobody wants a break between
_SHORT_WAITS = "  - {max_wait: 30m, cost: 1}        # little waiting between one's first meeting and one's last\n"
_PEOPLE_HELP = """\
# Add wishes and absences here, or say them in the chat and /save:
#   Ana: {prefers: morning, avoids: Fri, unavailable: [Mon morning, Wed], busy: ana.ics}"""


@dataclass
class Outline:
    """`meetings` and `schedule` are as the file will have them. `account` says how the sources were read."""

    name: str
    calendar: Calendar
    people: dict[str, dict[str, Data]] = field(default_factory=dict)
    rooms: list[str] = field(default_factory=list)
    meetings: dict[str, Data] = field(default_factory=dict)
    comments: dict[str, str] = field(default_factory=dict)
    schedule: dict[str, Data] = field(default_factory=dict)
    account: list[Remark] = field(default_factory=list)
    usual_length: int = HOUR
    sent: bool = False
    me: str | None = None
    _taken: set[str] = field(default_factory=set)

    def unused(self, *names: str) -> str:
        """The first of these that no meeting has taken yet, or else the last with a number."""
        numbered = (f"{names[-1]} {n}" for n in range(2, len(self._taken) + 3))
        name = next((each for each in names if fold(each) not in self._taken), None)
        name = name or next(each for each in numbered if fold(each) not in self._taken)
        self._taken.add(fold(name))
        return name

    def tell(self, path: Path, message: str, line: int | None = None) -> None:
        self.account.append(Remark(path, line, message))

    def text(self) -> str:
        people = [f"  {_YAML.entry(name, dict(keys))}" for name, keys in self.people.items() if keys]
        meetings = [
            f"  {_YAML.entry(name, keys)}" + (f"  {_comment(self.comments[name])}" if self.comments.get(name) else "")
            for name, keys in self.meetings.items()
        ]
        wishes = WISHES if self.usual_length > _BACK_TO_BACK else _SHORT_WAITS
        sections = [
            ["# A whythen scenario, drafted as follows.", *(_comment(_placed(each)) for each in self.account)],
            self._heading(),
            self._calendar(),
            [_PEOPLE_HELP, "people:", *people],
            ["# Each meeting takes one. A room may have seats, a cost, and times when it is unavailable.", "rooms:"]
            * bool(self.rooms)
            + [f"  {_YAML.entry(room, {})}" for room in self.rooms],
            ["meetings:", *meetings],
            ["# With a cost, a rule is a wish. Without one, it has to hold.", "rules:", wishes.rstrip("\n")],
            ["# The times as they stand. Delete this, or run with --fresh, to have better ones found.", "schedule:"]
            * bool(self.schedule)
            + [f"  {_YAML.entry(name, booking)}" for name, booking in self.schedule.items()],
        ]
        return "\n\n".join("\n".join(lines) for lines in sections if lines) + "\n"

    def _heading(self) -> list[str]:
        me = [f'{_YAML.entry("me", self.me)}  # who "I" is'] if self.me else []
        sent = ["sent: true  # the invitations are out, so a change moves few meetings"] if self.sent else []
        return ["format: 1", _YAML.entry("name", self.name), *me, *sent]

    def _calendar(self) -> list[str]:
        calendar = self.calendar
        days = [f"  days: [{', '.join(map(str, sorted(calendar.days)))}]"] * (calendar.days != WORKING_DAYS)
        return [
            "calendar:",
            f"  from: {calendar.first}",
            f"  to: {calendar.last}  # inclusive",
            *days,
            f"  hours: [{', '.join(map(str, calendar.hours))}]  # a meeting fits inside one range",
            f"  step: {length_text(calendar.step)}  # between possible starts",
            f"  timezone: {calendar.zone.key}",
        ]


def length_text(minutes: int) -> str:
    return f"{minutes}m" if minutes % HOUR else f"{minutes // HOUR}h"


def _placed(remark: Remark) -> str:
    return str(Remark(Path(remark.path.name), remark.line, remark.message))


def _comment(text: str) -> str:
    return "# " + "".join(letter if letter.isprintable() else " " for letter in text)
