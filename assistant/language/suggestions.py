"""The requests' examples, filled with a scenario's names: for help, completion and the nearest request."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from string import Formatter

from assistant.dcop import Dcop, Placement
from assistant.language.context import Context
from assistant.language.frames.frame import Frame
from assistant.language.likeness.odds import FAIR
from assistant.language.request import Request
from assistant.language.requests import catalogue
from assistant.language.tagging.words import fold
from assistant.scheduling.scenario import Scenario
from assistant.scheduling.timeline import Slots
from assistant.scheduling.when import PARTS_OF_DAY, Weekday

_NEAREST = 3
_COMPLETIONS = 12
_PLAIN_TIME = re.compile(r"(mon|tue|wed|thu|fri|sat|sun).*|morning|afternoon|evening|noon|midday|lunchtime")
_KINDS = {"meeting": "MEETING", "person": "NAMED", "room": "ROOM", "time": "TIME"}
_FIELDS = {"other": "meeting", "day": "time", "to": "time"} | dict.fromkeys(
    ("colleague", "attendee", "guest"), "person"
)


def examples(problem: Scenario | Dcop, context: Context) -> dict[str, list[str]]:
    parts = parts_for(problem, context, {})
    found = {heading: filled(requests, parts) for heading, requests in catalogue().items()}
    return {heading: lines for heading, lines in found.items() if lines}


def restated(request: Request, frame: Frame) -> str:
    """The request as it would plainly be put, with the frame's names. One with no example has no such wording."""
    said = _said([frame])
    parts = parts_for(frame.scene.problem, frame.scene.context, said)
    forms = sorted(request.examples, key=lambda form: -_use_of(form, said))
    return next((form.format_map(parts) for form in forms if _fields(form) <= parts.keys()), "")


def nearest_requests(frames: Sequence[Frame], problem: Scenario | Dcop, context: Context) -> tuple[str, ...]:
    """Those that the line sounds most like, and whose examples use most of what it names."""
    said = _said(frames)
    parts = parts_for(problem, context, said)
    scored: list[tuple[float, str]] = []
    for request in _requests():
        odds = max((frame.likeness.of(request.name) or 0.0 for frame in frames), default=0.0)
        forms = [form for form in _forms(request, parts) if form.endswith("?") or odds >= FAIR]
        if forms and (best := max(forms, key=lambda form: _use_of(form, said))):
            scored.append((_use_of(best, said) + odds / FAIR + request.common / 2, best.format_map(parts)))
    return tuple(line for _, line in sorted(scored, key=lambda each: -each[0]))[:_NEAREST]


def completions(text: str, problem: Scenario | Dcop) -> list[str]:
    """Lines that begin with `text`: with its last name finished, or finished as a whole request."""
    if not text.strip():
        return []
    names, line, found = _names(problem), fold(text), []
    folded = [(fold(name), name) for kind in names.values() for name in kind]
    for start in [match.start() for match in re.finditer(r"(?<!\S)\S", text)][-6:]:
        begun = fold(text[start:])
        found += [text[:start] + name for key, name in folded if key.startswith(begun) and key != begun][:_COMPLETIONS]
    said = {
        kind: [n for n in each if fold(n) in line and re.search(rf"(?<!\w){re.escape(fold(n))}(?!\w)", line)]
        for kind, each in names.items()
    }
    whole = filled(_requests(), parts_for(problem, Context(), said))
    forms = [text + each[len(text) :] for each in whole if fold(each).startswith(line)]
    lines = [*forms, *found] if len(text.split()) == 1 else [*found, *forms]
    return [each for each in dict.fromkeys(lines) if each != text][:_COMPLETIONS]


def filled(requests: Iterable[Request], parts: Mapping[str, str]) -> list[str]:
    """The commonest come first, and then those about one meeting."""
    ranked = [
        ((not request.common or n > 0, _fields(form) & {"meeting", "other"} != {"meeting"}), form)
        for request in requests
        for n, form in enumerate(_forms(request, parts))
    ]
    return [form.format_map(parts) for _, form in sorted(ranked, key=lambda each: each[0])]


def _forms(request: Request, parts: Mapping[str, str]) -> list[str]:
    return [form for form in request.examples if {request.needs, *_fields(form)} <= parts.keys()]


def parts_for(problem: Scenario | Dcop, context: Context, said: Mapping[str, Sequence[str]]) -> dict[str, str]:
    """What to fill the forms with: whatever was said, and otherwise the scenario's first."""
    names = _names(problem)
    recent = [name for name in context.meetings if name in names["meeting"]]
    meetings = dict.fromkeys([*said.get("meeting", ()), *recent, *names["meeting"][:2]])
    parts = dict(zip(("meeting", "other"), meetings, strict=False))
    if not parts:
        return parts
    now = context.assignment.get(parts["meeting"])
    if isinstance(problem, Dcop):
        values = [str(value) for value in problem.variables[parts["meeting"]].domain if value != now][:1]
        parts |= {key: lead + value for value in values for key, lead in (("time", "= "), ("to", ""))}
        return parts | ({} if now is None else {"now": f"= {now}"})
    timeline, first = (
        problem.timeline,
        next(m for m in problem.meetings.values() if parts["meeting"] in (m.name, m.series)),
    )
    people = dict.fromkeys([*said.get("person", ()), *first.attendees, *names["person"][:2]])
    parts |= {"earlier": "earlier", "later": "later"} | dict(zip(("person", "colleague"), people, strict=False))
    inside = [name for name in people if name in first.attendees]
    outside = [name for name in [*said.get("person", ()), *names["person"]] if name not in first.everyone]
    parts |= {field: found[0] for field, found in (("attendee", inside), ("guest", outside)) if found}
    parts |= dict(zip(["room"], [*said.get("room", ()), *problem.rooms], strict=False))
    parts |= (
        {}
        if isinstance(timeline, Slots)
        else {"length": "30 minutes", "hours": "2 hours", "a_day": "a day", "weekly": "weekly"}
    )
    parts |= {"rule": "that rule"} if problem.rules else {}
    current = None
    if isinstance(now, Placement):
        current = (
            timeline.label(now.start) if isinstance(timeline, Slots) else _day(timeline.moment(now.start).weekday())
        )
        parts["now"] = _placed(current)
    for time in [time for time in [*said.get("time", ()), *names["time"]] if fold(time) != fold(current or "")][:1]:
        parts |= {"time": _placed(time), "to": f"the {time}" if time in PARTS_OF_DAY else time}
        parts |= {} if isinstance(timeline, Slots) else {"day": time}
    return parts


def _requests() -> Iterator[Request]:
    return (request for requests in catalogue().values() for request in requests)


def _said(frames: Sequence[Frame]) -> dict[str, list[str]]:
    """The names in the frames, and those of their times that can follow an "on" or an "at"."""
    said: dict[str, list[str]] = {kind: [] for kind in _KINDS}
    for frame in frames:
        for kind, tag in _KINDS.items():
            for head in (phrase.head for phrase in frame.see(tag) if phrase.head.values):
                if kind == "time" and (not frame.scene.calendar or _PLAIN_TIME.fullmatch(head.text)):
                    said[kind].append(frame.scene.typed(head))
                elif isinstance(head.values[0], str):
                    said[kind].append(head.values[0])
    said["meeting"] += [name for person in said["person"] for name in frames[0].scene.named_after(person)[:1]]
    return said


def _use_of(form: str, said: Mapping[str, Sequence[str]]) -> float:
    """One for each kind of thing said that the form has, less a little for each that it has to make up."""
    kinds = {_FIELDS.get(field, field) for field in _fields(form)} & _KINDS.keys()
    return sum(1 if said.get(kind) else -0.3 for kind in kinds)


def _fields(form: str) -> set[str]:
    return {field for _, field, _, _ in Formatter().parse(form) if field}


def _names(problem: Scenario | Dcop) -> Mapping[str, Sequence[str]]:
    if isinstance(problem, Dcop):
        return {"meeting": list(problem.variables), "person": [], "time": []}
    timeline = problem.timeline
    times = timeline.names if isinstance(timeline, Slots) else [_day(day.weekday()) for day in timeline.dates[:7]]
    meetings = dict.fromkeys(meeting.series or name for name, meeting in problem.meetings.items())
    return {"meeting": list(meetings), "person": list(problem.people), "time": times, "room": list(problem.rooms)}


def _placed(time: str) -> str:
    if time.lower() in PARTS_OF_DAY:
        return f"in the {time}"
    return f"on {time}" if time[:3].title() in map(str, Weekday) else f"at {time}"


def _day(weekday: int) -> str:
    return Weekday(weekday).name.title()
