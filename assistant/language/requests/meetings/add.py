"""A new meeting."""

from dataclasses import replace
from itertools import count

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import named, narrowed
from assistant.language.frames.moments import said_times, stretched
from assistant.language.frames.people import guests, have_an_appointment, people, sender, speaker
from assistant.language.frames.phrases import Phrase
from assistant.language.frames.places import rooms_in, ticks, timed
from assistant.language.frames.relations import ordering, orderings, repeat_of
from assistant.language.request import STATING, changed, request
from assistant.language.scene import Missing, Unclear
from assistant.rules.meetings.after import After
from assistant.rules.meetings.pin import Pin
from assistant.rules.meetings.windows import Within
from assistant.rules.rooms.seating import InRoom, Online
from assistant.scheduling import edits as e
from assistant.scheduling.edits import Adopt, Edit
from assistant.scheduling.namesakes import bears, renamed
from assistant.scheduling.rule import Rule
from assistant.times import Moment

_NEW = "a.ONE|a.KIND|KIND|TITLE"
_MAKING = "ADD|BOOK|NEW|OTHER|NEED|WANT|PUT|FIT|MAKE|HAVE|GET|FIND|GIVE|DO"
_UNNAMED = frozenset({"meeting", "one", "session", "event", "appointment", "thing", "slot", "time"})


@request(
    "BOOK|ADD a.STRAY PERSON !MEETING|NOT",
    "NEED|WANT|HAVE|DO OTHER|NEW KIND !MEETING|NOT",
    "verbless LENGTH KIND|ONE with.PERSON !MEETING|NOT",
    "verbless STRAY|KIND|LUNCH..EVERYONE TIME !MEETING|NOT|GATHERING",
    "ADD|BOOK STRAY TIME|LENGTH !MEETING|NOT|ROOM|FORMAT|PERSON|BREAK",
    "BOOK|ADD|NEED|WANT MEETINGS with.PERSON..PERSON !MEETING|NOT|PLACE",
    "BOOK|GET|HAVE PERSON LENGTH with.YOU !MEETING|NOT",
    "ADD|BOOK SLOT for.PERSON !MEETING|NOT",
    "BOOK|FIT PERSON..with.PERSON !MEETING|NOT|BUSY|BE",
    f"{_MAKING} {_NEW} PERSON !MEETING|NOT",
    f"ADD|BOOK|NEW {_NEW}|ONE !MEETING|NOT",
    "ADD|BOOK|NEW|NEED|WANT|PUT|FIT|GET|GIVE LENGTH|SLOT with.PERSON !MEETING|NOT",
    (
        "ADD|BOOK|NEW|NEED|WANT|PUT|FIT LENGTH|ONE with.PERSON|for.PERSON|between.PERSON "
        "!MEETING|NOT|BREAK|FREE|GAP|MEETINGS"
    ),
    "ADD|BOOK|NEW|FIT|PUT STRAY with.PERSON|between.PERSON|for.NAMED|for.EVERYONE !MEETING|NOT",
    "ADD|BOOK LUNCH PERSON !MEETING|NOT|LENGTH|for.NAMED|for.ME",
    "CAN PERSON..PERSON MEET|GET|HAVE|BOOK LENGTH|BESIDE !MEETING|NOT|BREAK|FREE|GAP|MEETINGS|DAILY",
    "NEED|MUST|WANT|SHOULD MEET PERSON..PERSON !MEETING|NOT",
    "PERSON..PERSON NEED|WANT LENGTH !MEETING|NOT|BREAK|FREE|GAP|MEETINGS|DAILY",
    acts=f"{STATING} propose query takes",
    takes=(
        "END MEETINGS BUNCH SAME_PEOPLE PERSON PLACE LENGTH TITLE KIND ONE NEW OTHER MEET PUT BOOK ADD WEEKLY DAILY "
        "FORTNIGHTLY EVERY "
        "REPEAT ONLINE OPTIONAL JOIN ATTEND SCHEDULE FIT CONTENT"
    ),
    strays="expected",
    examples=("add a meeting called Planning with {person} and {colleague}",),
)
def add(frame: Frame) -> i.Intent:
    scene = frame.scene
    if frame.has("HAVE") and frame.act in ("tell", "query") and not frame.has("PLEASE ADD BOOK NEED WANT SHOULD"):
        raise Unclear  # "I have a call with Bob at 3" tells of one that there is
    if frame.has("the.KIND") and not frame.has("ADD BOOK NEW NEED"):
        raise Unclear
    if frame.has("MEET") and frame.precedes("ODD", "WANT NEED") and frame.phrases[0].tag == "STRAY":
        raise Unclear  # whoever wants it is in it
    model = next((each.head.values[0] for each in frame.see("KIND") if each.head.values and scene.names.cast), None)
    if model and any(scene.typed(each.head).istitle() for each in frame.see("for.STRAY")):
        raise Unclear  # "an oral for Farah" has Farah in it
    name, who = _title(frame), _attendees(frame)
    if not any(each.text for each in frame.see("NEW OTHER ONE KIND TITLE")) and have_an_appointment(scene, who):
        raise Unclear  # "20 minutes with the Brennans" is about the appointment that they have
    frame.inferred = (
        (frame.has("ODD") or "verbless" in frame.acts)
        and not frame.has("TITLE ONE KIND LENGTH MEET")
        and not frame.says("schedule|set up|add|arrange|organi[sz]e|create")
    )
    frame.inferred |= frame.has("SHE THEY NEWCOMER") and not frame.has("TITLE")
    if each_of := _one_by_one(frame):
        hosts = tuple(one for one in who if one not in each_of) or speaker(frame)
        titles = {one: " and ".join((*hosts, one)) for one in each_of}
        return changed(frame, (edit for one in each_of for edit in _held(frame, titles[one], (*hosts, one))))
    new = [one for one in who if one not in scene.scenario.people]
    if model and len(new) == 1 and (owners := [one for one in scene.meeting(model).attendees if bears(model, one)]):
        return changed(frame, _held(frame, renamed(model, owners[0], new[0]), who, scene.meeting(model).length))
    return changed(frame, _held(frame, name, who))


def _one_by_one(frame: Frame) -> tuple[str, ...]:
    """Those who are to have a meeting each: "30 minutes with each candidate", "1:1s with Anna and Ben"."""
    groups = [each for each in frame.see("GROUP EVERYONE") if "each" in each.head.lead]
    company = frame.see("with.PERSON")[:1] if frame.has("MEETINGS") else []
    listed = people(
        frame, groups or [each for each in frame.see("PERSON") if company and each.start >= company[0].start]
    )
    return listed if len(listed) > 1 else ()


def _held(frame: Frame, name: str, who: tuple[str, ...], usual: int | None = None) -> list[Edit]:
    """The meeting, and all that is said of where and when it is."""
    scene, lengths = frame.scene, [ticks(frame, each) for each in frame.see("LENGTH")]
    edits: list[Edit] = [e.Add(name, who, lengths[0] if lengths else usual)]
    edits += [Adopt(InRoom(name, rooms))] if (rooms := rooms_in(frame, frame.see("ROOM"))) else []
    edits += [Adopt(Online(name))] if frame.has("ONLINE") else []
    for beside in frame.see("BEFORE AFTER"):
        if beside.tag == "BESIDE":
            edits += map(Adopt, _outermost(frame, name, beside) or orderings(frame, name, beside))
    if frame.take("at.END"):
        edits += (Adopt(After(name, other)) for other in scene.all_meetings if not scene.is_series(other))
    repeat = repeat_of(frame)
    said = said_times(frame, frame.see("TIME"), any_week=bool(repeat))
    match said:
        case [Moment(day=None)] if scene.calendar:
            edits.append(Adopt(Within(name, stretched(scene, said[0], lengths[0] if lengths else 0))))
        case [_, *_] if isinstance(target := timed(scene, name, said), i.At):
            edits.append(Adopt(Pin(name, target.start)))
        case [_, *_]:
            edits.append(
                Adopt(
                    Within(
                        name,
                        tuple(when for each in said for when in stretched(scene, each, lengths[0] if lengths else 0)),
                    )
                )
            )
    return [*edits, *([e.Recur(name, repeat)] if repeat else [])]


def _outermost(frame: Frame, name: str, beside: Phrase) -> list[Rule]:
    """ "Before the first interview" is before each of them, whichever turns out to be first."""
    ends = beside.parts[0].part("FIRST" if beside.relation == "BEFORE" else "LAST")
    if not ends or beside.parts[1:] or beside.parts[0].parts[1:] or not frame.scene.calendar:
        return []
    head = beside.parts[0].head
    plural = head if head.values else replace(head, tag="MEETINGS", text=f"{head.text}s")
    every = replace(beside.parts[0], head=replace(plural, every=True), parts=())
    frame.used.add(beside)
    others = narrowed(replace(frame, used=set()), named(frame, every), frame.see("TIME"))
    return [ordering(frame, name, beside, other) for other in others]


def _title(frame: Frame) -> str:
    """Its name as given, or else the words for it, or else a number."""
    scene, scenario = frame.scene, frame.scene.scenario
    taken = {*scenario.meetings, *scenario.series, *scenario.groups}
    if titles := frame.take("TITLE"):
        typed = titles[0].text
        return typed.capitalize() if typed.islower() and f'"{typed}"' not in scene.letter.text else typed
    words = [each for each in frame.see("STRAY KIND ONE GATHERING") if each.preposition in ("", "at")]
    words = [each for each in words if all(each.start > verb.start for verb in frame.see("WANT NEED")[:1])]
    words = [each for each in words if not frame.see("with.PERSON") or each.start < frame.see("with.PERSON")[0].start]
    if all(each.text in _UNNAMED for each in words):
        words = frame.see("about.STRAY")[:1] or words
    run = [
        each
        for n, each in enumerate(words)
        if not n or frame.phrases.index(each) <= frame.phrases.index(words[n - 1]) + 2
    ]
    run = run[1:] if len(run) > 1 and run[0].text in _UNNAMED else run
    typed = scene.typed(run[0].head, run[-1].head) if run and (len(run) > 1 or run[0].text not in _UNNAMED) else ""
    typed = typed or ("lunch" if frame.has("LUNCH") and not frame.has("at.LUNCH") else "")
    for_whom = (scene.typed(each.head) for each in frame.see("for.STRAY"))
    typed += next((f" for {name}" for name in for_whom if typed and name.istitle()), "")
    stem = typed[:1].upper() + typed[1:]
    numbered = (f"{stem or 'Meeting'} {n}" for n in count(2 if stem else len(scenario.meetings) + 1))
    return stem if stem and stem not in taken else next(name for name in numbered if name not in taken)


def _attendees(frame: Frame) -> tuple[str, ...]:
    """A meeting with one other person has the speaker in it too, and so has "an hour with" any number."""
    scene, said = frame.scene, frame.see("PERSON")
    asks = [
        each for each in said if each.text in ("i", "") and not each.joint and not frame.has("NEED WANT MUST GET HAVE")
    ]
    asks += frame.see("EVERYONE") if frame.has("GROUP") and frame.says("of us") else []
    frame.used.update(asks)
    who = guests(frame, [each for each in said if each not in asks])
    alike = (
        [name for each in frame.see("KIND") for name in each.head.values] if frame.has("OTHER NEW SAME_PEOPLE") else []
    )
    if len(alike) == 1 and not frame.has("NAMED"):
        return scene.meeting(alike[0]).attendees
    if frame.says("with you") and sender(frame) and scene.context.me:
        who = [*sender(frame), scene.context.me, *who]
    if not frame.has("NAMED EVERYONE SHE THEY") and len(who) < 2 and not any(each.head.unknown for each in said):
        a_meeting = frame.says("meeting") or frame.has("KIND LENGTH") or (frame.has("TIME") and frame.has("ADD"))
        raise Unclear if frame.has("STRAY") and not a_meeting else Missing("person")
    their_own_time = frame.has("LENGTH") and not frame.has("ONE KIND TITLE") and said[0].preposition == "with"
    host = speaker(frame) if (len(who) == 1 or their_own_time) and not frame.has("for.PERSON") else ()
    return tuple(dict.fromkeys([*host, *who]))
