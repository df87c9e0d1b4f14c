"""Read a line clause by clause. A clause that no request reads is an aside."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import takewhile

from assistant.language import intents as i
from assistant.language.anchors import is_anchored
from assistant.language.combining import Part, combined, is_small_talk
from assistant.language.frames.frame import Frame, framed
from assistant.language.frames.meetings import meetings
from assistant.language.frames.moments import is_timely
from assistant.language.frames.people import persons
from assistant.language.leftovers import is_a_request, left_by, left_in, names_in
from assistant.language.likeness.odds import CERTAIN, CLEARLY
from assistant.language.ranking import Interpretation, interpreted
from assistant.language.scene import Fork, Missing, Scene, Unclear
from assistant.language.segments.acts import Clause, clauses
from assistant.language.segments.cutting import ORDERS, segments
from assistant.language.tagging.tokens import Tokens, has, tags_in

_RETRACTING = tags_in("NO NEVER_MIND SCRATCH MEANT")
_BARE_ACTS = i.Undo | i.Redo | i.Accept | i.Errand
_INFERENCE, _GUESS = 0.3, 0.7  # what each loses, beside one for each thing that is passed over


@dataclass(frozen=True)
class Understanding:
    """What a line means, if anything. `lost` is how much of it went unexplained."""

    intent: i.Intent | None
    lost: float
    frames: Sequence[Frame]


@dataclass
class _Line:
    """A line, as far as it has been read. `lacks` are the asides that would be requests if they were whole."""

    scene: Scene
    frames: list[Frame] = field(default_factory=list)
    read: list[Interpretation] = field(default_factory=list)
    asides: list[Frame] = field(default_factory=list)
    lacks: list[tuple[Frame, Missing]] = field(default_factory=list)

    @property
    def requests(self) -> list[Interpretation]:
        return [each for each in self.read if not is_small_talk(each.intent)]

    def add(self, clause: Clause) -> None:
        letter, earlier = self.scene.letter, self.scene.earlier
        voice = letter.voice_at(clause.tokens[0].start) if clause.tokens else None
        if earlier and not letter.same_writer(earlier[-1].start, voice):
            echoes = has(clause.tokens, "TOO SAME")
            context = self.scene.context if echoes else replace(self.scene.context, previous=None)
            self.scene = replace(self.scene, earlier=(), context=context)
        ways, found = list(framed(clause, self.scene)), None
        plainest = ways[0]
        last = self.read[-1] if self.read and self.scene.earlier else None
        wish = last and isinstance(last.intent, i.Why) and last.intent.request and plainest.has("NEVER_MIND")
        if last and (wish or isinstance(last.intent, i.Change)) and _takes_back(plainest):
            self.read.pop()
        if clause.joint == "ASIDE":
            self.asides.append(plainest)
        elif not _only_attributes(plainest):
            try:
                found = interpreted(ways)
            except Missing as lack:
                self.lacks.append((plainest, lack))
            if found and isinstance(found.intent, i.Errand) and (letter.signed or "\n" in letter.typed):
                return  # somebody else's "bye" closes nothing
            self.read += [found] if found else []
            self.asides += [] if found else [plainest]
        self.frames.append(found.frame if found else plainest)
        self.scene = _moved_on(self.scene, self.frames[-1], found)

    def set_aside_the_incidental(self) -> None:
        """Among other words, "thanks for the timetable" is no look-up, and "the launch is on Friday" no absence."""
        meant = [
            each for each in self.requests if not (each.request.last_resort or _is_a_mention(each) or _is_chatter(each))
        ]
        crowded = self.scene.letter.is_pasted or any(aside.has("STRAY") for aside in self.asides)
        for each in self.requests:
            if each not in meant and (meant or (crowded and _is_a_mention(each))):
                self.read.remove(each)
                self.asides.append(each.frame)

    def lack(self) -> Missing | None:
        """What has to be asked back: a part of a question, or of all that the line has to say."""
        for frame, lack in self.lacks:
            if frame.act in ("why", "why_not", "ask") and frame.has("PLACE MEETING NAMED") and not frame.has("ODD"):
                return lack
        return self.lacks[-1][1] if self.lacks and not self.requests else None

    def is_outweighed(self) -> bool:
        """Whether the asides make it unlikely that what was read is what was meant."""
        if not self.requests:
            thanks = any(each.intent in (i.Courtesy("thanks"), i.Courtesy("content")) for each in self.read)
            return any(map(_could_ask_something if thanks else _says_something, self.asides))
        forbids = any(aside.has("NOT UNDO") and has(aside.clause.tokens, ORDERS) for aside in self.asides)
        if forbids and any(isinstance(each.intent, _BARE_ACTS) for each in self.read):
            return True
        untold = any(
            aside.has("TIME") and left_in(replace(aside, phrases=tuple(aside.see("TIME"))), self.read)
            for aside in self.asides
        )
        sure = all((each.frame.likeness.of(each.request.name) or 0) > CERTAIN for each in self.requests)
        if untold and not sure and all(each.frame.inferred for each in self.requests):
            return True  # a guess that leaves a time out is a bad one
        elsewhere = any(aside.has("ODD") for aside in self.asides) and not any(map(is_anchored, self.frames))
        return elsewhere and not sure and not any(map(_stands_alone, self.requests))


def understood(tokens: Tokens, scene: Scene) -> Understanding:
    line = _Line(scene)
    for clause in clauses(segments(tokens), scene.letter, opening=scene.context.previous is None):
        line.add(clause)
    line.set_aside_the_incidental()
    if lack := line.lack():
        raise lack
    if line.is_outweighed():
        return Understanding(None, 0, line.frames)
    parts = [Part(each.intent, left_by(each, line.read), each.frame.inferred, each.frame) for each in line.read]
    passed = [words for aside in line.asides for words in left_in(aside, line.read)]
    lost = sum(len(part.passed_over) + _INFERENCE * part.inferred for part in parts)
    lost += len(passed) + sum(each.frame.doubt + _GUESS * each.guess for each in line.read)
    return Understanding(combined(parts, passed, few_moves=has(tokens, "FEW")), lost, line.frames)


def _says_something(aside: Frame) -> bool:
    return any(each.weight >= 1 or each.tag == "STRAY" for each in aside.phrases)


def _could_ask_something(aside: Frame) -> bool:
    """What follows a "thanks" may be a mere pleasantry."""
    news = aside.has("ME") and aside.has("BE HAVE") and aside.has("STRAY")
    return news or is_a_request(aside) or aside.act != "tell" or aside.has("CAN WANT WOULD NEED MUST BAD PLACE MEETING")


def _is_a_mention(found: Interpretation) -> bool:
    """Whether it would be a look-up only for want of a verb."""
    frame = found.frame
    return isinstance(found.intent, i.Lookup) and frame.act == "tell" and "verbless" in frame.acts


def _is_chatter(found: Interpretation) -> bool:
    """Whether it would be answered, though it sounds like an aside: "did nobody check?", "it's a long story"."""
    answered = isinstance(found.intent, i.Lookup | i.More | i.Simpler | i.Help)
    return answered and not found.frame.is_a_plain_question and found.frame.likeness.aside > CLEARLY


def _only_attributes(frame: Frame) -> bool:
    """ "Bob says" and "Bob just rang" only tell whose words follow, and "I'll know by Friday" when more will."""
    shrugs = frame.says("^i do not care") and frame.has("WHO WHAT HOW")
    promises = frame.act == "tell" and frame.has("WILL SHOULD") and frame.has("KNOW") and not frame.has("MEETING NAMED")
    return promises or ((frame.has("SAYS") or shrugs) and not frame.has("MEETING PLACE SWAP MOVE CANCEL"))


def _takes_back(frame: Frame) -> bool:
    """ "Cancel it, no wait, just move it" does not cancel it."""
    opening = list(takewhile(lambda each: each.tag in _RETRACTING | {"SORRY", "COMMA"}, frame.phrases))
    if (
        [each.text for each in opening] == ["no"]
        and len(frame.phrases) > 1
        and not has(frame.clause.tokens[1:2], ORDERS)
    ):
        return False  # "no parking there"
    return any(each.tag in _RETRACTING and each.text not in ("instead", "no thanks") for each in opening)


def _stands_alone(found: Interpretation) -> bool:
    """Whether it could hardly be a stock phrase in talk about something else."""
    frame = found.frame
    if frame.has("TIME"):
        return any(is_timely(frame, time) for time in frame.see("TIME"))
    harmless = not isinstance(found.intent, _BARE_ACTS | i.Change)
    return harmless or frame.has("LENGTH NUMBER SENT") or frame.says("undo|redo|do it|go ahead")


def _moved_on(scene: Scene, frame: Frame, found: Interpretation | None) -> Scene:
    """The scene for the next clause, in which "it" and "she" may be what this one named."""
    context, unmarked = scene.context, replace(frame, used=set(), clues="")
    meant = found.intent if found and not is_small_talk(found.intent) else None
    if named := tuple(dict.fromkeys(filter(scene.is_a_meeting, names_in(meant)))):
        context = replace(context, meetings=named[:1] if frame.has("BESIDE") else named)
    elif frame.has("MEETING"):
        with suppress(Fork, Unclear):
            context = replace(context, meetings=meetings(unmarked))
    if who := frame.see("NAMED"):
        with suppress(Fork, Unclear):
            context = replace(context, person=persons(unmarked, who[0])[0])
    if meant and not isinstance(meant, i.More):
        context = replace(context, previous=meant, in_the_way=())
    return replace(scene, context=context, earlier=(*scene.earlier, *frame.phrases), so_far=meant or scene.so_far)
