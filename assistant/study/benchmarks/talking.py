"""Benchmarks of a conversation: starting one, explaining, and answering what is typed."""

import subprocess
import sys
from collections.abc import Iterator
from itertools import cycle, islice
from pathlib import Path
from random import Random
from statistics import median, quantiles
from threading import Timer

from assistant.cedar import Query, explain
from assistant.conversation import Conversation
from assistant.errors import WhythenError
from assistant.formats.document import Document
from assistant.scheduling.scenario import Scenario
from assistant.scheduling.timeline import Calendar
from assistant.solving import solve
from assistant.study.benchmarks.figures import Figure, timed
from assistant.study.benchmarks.jobs import JOB_SIZES, job
from assistant.study.office import office_week
from assistant.study.problems import Family, generate
from assistant.study.queries import grow_query, random_alternative
from assistant.study.trials import BASE_AGENTS, BASE_QUERY_SIZE

_PATIENCE = 0.2
_ASK = ["-m", "assistant", "ask", "two-meetings", "why is M1 in the afternoon and not at noon?"]
_IMPORTS = ["-c", "import ortools.sat.python.cp_model, networkx, lark"]
_QUESTIONS = [
    "why is {meeting} then?",
    "why isn't {meeting} on {day} at {hour}:00?",
    "why not {day} for {meeting}?",
    "when is {meeting}?",
    "who is in {meeting}?",
    "what does {person} prefer?",
    "when is {person} free?",
]
_WHAT_IFS = [
    "what if {person} is away on {day}?",
    "what if {meeting} were cancelled?",
    "what if {person} preferred 15:00-17:00?",
    "what if {person} joined {meeting}?",
    "move {meeting} to {day}",
]


def cold_start() -> Iterator[Figure]:
    def run(arguments: list[str]) -> float:
        return timed(lambda: subprocess.run([sys.executable, *arguments], check=True, capture_output=True))[0]

    ours, imports = map(median, zip(*((run(_ASK), run(_IMPORTS)) for _ in range(7)), strict=True))
    yield Figure("`whythen ask`, cold (median of 7)", ours, 1.2 * imports, imports, "importing CP-SAT, networkx, lark")


def explanation() -> Iterator[Figure]:
    times = []
    for seed in range(20):
        dcop, rng = generate(Family.MEETINGS, BASE_AGENTS, seed), Random(seed)
        optimum = solve(dcop).assignment
        for _ in range(20):
            names = grow_query(dcop, BASE_QUERY_SIZE, rng)
            query = Query(dcop.variables[names[0]].agent, random_alternative(dcop, names, [optimum], rng))
            times.append(timed(explain, dcop, optimum, query)[0])
    yield Figure(f"one explanation, 10 meetings, 5 of them queried (median of {len(times)})", median(times), 0.00025)


def questions() -> Iterator[Figure]:
    small, large = (quantiles(question_times(office_week(size, 0), 140), n=20)[-1] for size in (300, 3000))
    yield Figure("question to answer, 300 meetings (95th percentile)", small, 0.02)
    yield Figure("question to answer, 3,000 meetings (95th percentile)", large, 2 * small, small, "300 meetings")
    times = [seconds for kind, size in JOB_SIZES.items() for seconds in question_times(job(kind, size), 70)]
    yield Figure("question to answer, the four jobs (95th percentile)", quantiles(times, n=20)[-1], 0.02)


def question_times(week: Scenario, count: int) -> list[float]:
    """Each form is asked once beforehand. Answers that solved again, since a meeting was in the way, are left out."""
    conversation = _conversation(week, 5.0)
    times = []
    for text in _typed(_QUESTIONS, week, count + len(_QUESTIONS)):
        impatience = Timer(_PATIENCE, conversation.stop)  # only a search can be stopped, and those do not count
        impatience.start()
        seconds, answer = _answered(conversation, text)
        impatience.cancel()
        if "rearranged" not in answer:
            times.append(seconds)
    return times[len(_QUESTIONS) :]


def what_ifs() -> Iterator[Figure]:
    jobs = [seconds for kind, size in JOB_SIZES.items() for seconds in what_if_times(job(kind, size), 10)]
    for name, times in (("week of 300", what_if_times(office_week(300, 0), 20)), ("the four jobs", jobs)):
        yield Figure(f"what-if or change, {name} (median of {len(times)})", median(times), 0.5)
        yield Figure("the slowest of those", max(times), 2.0)


def what_if_times(week: Scenario, count: int) -> list[float]:
    conversation = _conversation(week, 10.0)
    return [_answered(conversation, text)[0] for text in _typed(_WHAT_IFS, week, count)]


def _conversation(week: Scenario, time_limit: float) -> Conversation:
    conversation = Conversation(Document(Path("office.yaml"), week), time_limit=time_limit)
    conversation.start()
    return conversation


def _typed(forms: list[str], week: Scenario, count: int) -> Iterator[str]:
    rng, meetings = Random(0), [name for name, meeting in week.meetings.items() if not meeting.series]
    days = (
        [f"{day:%A} {day.day} {day:%B}" for day in week.timeline.dates[:5]]
        if isinstance(week.timeline, Calendar)
        else []
    )
    people = [name for name, diary in week.diaries.items() if diary]
    for form in islice(cycle(forms), count):
        day = rng.choice(days)
        yield form.format(meeting=rng.choice(meetings), person=rng.choice(people), day=day, hour=rng.randrange(9, 16))


def _answered(conversation: Conversation, text: str) -> tuple[float, dict[str, object]]:
    seconds, reply = timed(conversation.ask, text)
    if reply.kind in ("unknown", "clarify"):
        raise WhythenError(f'the benchmark\'s question "{text}" got no answer: {reply.text}')
    return seconds, reply.to_json()
