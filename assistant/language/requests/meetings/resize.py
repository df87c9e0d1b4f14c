"""How long a meeting lasts."""

from math import ceil

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import meetings
from assistant.language.frames.moments import days_of, edge, said_times
from assistant.language.frames.people import protagonists
from assistant.language.frames.places import day_of, ticks
from assistant.language.request import CHANGING, changed, request
from assistant.language.requests.meetings import IT
from assistant.language.scene import Missing, Unclear
from assistant.scheduling import edits as e


@request(
    f"LONGER|SHORTER {IT} to.TIME|until.TIME|TIME !NOT|LENGTH",
    f"{IT} LENGTH ENOUGH|NEED !PLACE|NOT|BREAK|GAP",
    "WE NEED LENGTH !PLACE|NOT|BREAK|GAP|PERSON|FREE|MEETINGS|DAILY|STRAY",
    f"{IT} LENGTH !PLACE|NOT|MOVE|BREAK|GAP|STRAY",
    f"LONGER|SHORTER|LASTS|HOW_LONG|NEED|MAKE|TAKE|GIVE|ADD|REMOVE|AT_MOST|ONLY {IT} LENGTH !PLACE|NOT|BREAK|GAP",
    f"MOVE {IT} to.LENGTH !PLACE|NOT",
    f"{IT} ILL_FITTING !PLACE|BREAK|GAP|between.MEETING",
    "MEETING LENGTH on.TIME !NOT|MOVE|BREAK|GAP|STRAY|EARLIER|LATER|PERSON",
    "LENGTH ENOUGH !MEETING|PLACE|NOT|BREAK|GAP",
    "PERSON NEED|WANT LENGTH !MEETING|PLACE|NOT|BREAK|GAP|FREE|MEETINGS|DAILY|DAYS|STRAY|with.PERSON|FOCUS|BLOCK|OFF",
    "DOUBLE SLOT|ONE !PLACE|NOT|LENGTH|STRAY",
    "NUMBER..PERCENT LONGER|SHORTER|NEW|MORE|ADD|REMOVE !PLACE|NOT|LENGTH",
    f"LONGER|SHORTER|DOUBLE {IT} !PLACE|NOT|LENGTH",
    acts=CHANGING,
    takes="MEETING LENGTH LASTS LONGER SHORTER HOW_LONG ONLY NEW DOUBLE OTHER MORE MOVE OFF DENIED",
    clues="PERSON",
    examples=("make {meeting} {hours} long",),
)
def resize(frame: Frame) -> i.Intent:
    if frame.has("WAIT") or any(each.tag in ("WAIT", "GAP") for each in frame.scene.earlier if frame.has("IT")):
        raise Unclear
    if frame.precedes("PERSON", "in.MEETING at.MEETING") and not frame.has("HAVE GIVE MAKE LONGER SHORTER"):
        raise Unclear  # it is about how long that person stays
    if frame.has("DOUBLE PERCENT"):
        return changed(frame, (e.Resize(name, _scaled(frame, name)) for name in meetings(frame)))
    if frame.has("OVERLOADED BAD ILL_FITTING") and not frame.has("MAKE to.LENGTH"):
        raise Missing("length")  # any that is named is the one that is wrong
    if frame.has("TIME") and frame.has("LENGTH"):
        frame.clues = "PERSON TIME"
    elif frame.has("TIME"):
        names = meetings(frame)
        held = [i.Option(name, i.At(frame.scene.start_of(name))) for name in names]
        return changed(frame, (e.Resize(name, _until(frame, name)) for name in names), held)
    if (
        frame.has("PERSON")
        and not any(map(frame.scene.named_after, protagonists(frame)))
        and not (frame.has("MEETING IT") or frame.scene.letter.about)
        and not frame.scene.spoke_of("MEETING")
    ):
        raise Unclear
    frame.used.update(
        each for each in frame.see("DENIED") if each.text[0].isdigit() or each.tag == "LENGTH"
    )  # the length that it is not to have
    scene, names, lengths = frame.scene, meetings(frame), frame.take("LENGTH")
    if not lengths:
        raise Missing("length")
    if frame.has("between.MEETING"):
        raise Unclear
    length = next((each for each in reversed(lengths) if each.preposition != "from"), lengths[-1])
    more = frame.has("LONGER ADD NEW OTHER MORE") or "extra" in length.head.lead
    sign = 1 if more else -1 if frame.has("SHORTER REMOVE OFF") else 0
    if length.relation == "MORE_THAN":
        raise Missing("length")
    by = sign and not length.joint and (frame.has("of.NEW") or length.preposition not in ("to", "for"))
    return changed(
        frame,
        (
            e.Resize(name, scene.meeting(name).length + sign * ticks(frame, length) if by else ticks(frame, length))
            for name in names
        ),
    )


def _until(frame: Frame, name: str) -> int:
    """ "Extend it to 12:30"."""
    scene, calendar = frame.scene, frame.scene.calendar
    said = said_times(frame, frame.see("TIME"))[0]
    length = calendar.tick(day_of(scene, name), edge(said)) - scene.start_of(name) if calendar else 0
    if length <= 0 or days_of(said):
        raise Unclear
    return length


def _scaled(frame: Frame, name: str) -> int:
    """Double, or so many per cent more or less."""
    counts = [each.head.values[0] for each in frame.take("NUMBER")]
    if frame.has("PERCENT") and not counts:
        raise Missing("length")
    percent = (-counts[0] if frame.has("SHORTER REMOVE") else counts[0]) if frame.has("PERCENT") else 100
    return ceil(frame.scene.meeting(name).length * (100 + int(percent)) / 100)
