"""Drop or loosen a rule that holds, or make it hard or a wish."""

from dataclasses import replace

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.meetings import meetings
from assistant.language.frames.people import people
from assistant.language.frames.places import rooms_in
from assistant.language.request import STATING, changed, request
from assistant.language.requests.rules import OF_A_RULE, amount
from assistant.language.scene import Missing, Scene, Unclear
from assistant.rules.catalogue import stated_rules
from assistant.rules.listed import ListedRule
from assistant.rules.meetings.after import After
from assistant.rules.meetings.apart import NotAtOnce
from assistant.rules.meetings.different_days import DifferentDays
from assistant.rules.meetings.in_order import InOrder
from assistant.rules.meetings.same import SameDay, SameRoom, SameTime
from assistant.rules.people.breaks import Break
from assistant.rules.people.keep_free import KeepFree
from assistant.rules.people.max_cost import MaxCost
from assistant.rules.people.max_days import MaxDays
from assistant.rules.people.max_per_day import MaxPerDay
from assistant.rules.people.max_wait import MaxWait
from assistant.rules.people.personal import PersonalRule
from assistant.scheduling.edits import Adopt, Drop, Edit
from assistant.scheduling.rule import Rule

_KINDS: dict[str, tuple[type[Rule], ...]] = {
    "BREAK BACK_TO_BACK between.MEETINGS": (Break,),
    "WAIT": (MaxWait,),
    "GAP": (Break, MaxWait, InOrder),
    "LUNCH FOCUS FREE AVAILABILITY": (KeepFree,),
    "COST": (MaxCost,),
    "DAILY MEETINGS": (MaxPerDay,),
    "DAYS TIMES": (MaxDays,),
    "SAME_DAY": (SameDay,),
    "SAME_TIME": (SameTime,),
    "SAME_ROOM": (SameRoom,),
    "DIFFERENT_DAYS": (DifferentDays,),
    "OVERLAP APART": (NotAtOnce,),
    "IN_ORDER": (InOrder, After),
    "AT_MOST": (MaxPerDay, MaxDays, MaxWait, MaxCost),
}
_NAMING = " ".join(_KINDS)
_A_RULE = "RULES|AT_MOST|BREAK|WAIT|FOCUS|LUNCH"


@request(
    f"REMOVE|LIFT|CANCEL|WITHOUT|UNDO|NEVER_MIND {_A_RULE} !NOT|BACK_TO_BACK",
    "REMOVE|LIFT|CANCEL|WITHOUT RULES",
    "NOT RULES|AT_MOST !NUMBER|LENGTH|DAYS|MEETING",
    f"NOT..NEED|MUST {_A_RULE}|between.MEETINGS|FREE !MEETING",
    "NOT MIND BACK_TO_BACK|WAIT|GAP",
    "GOOD|CAN|POSSIBLE|HAPPY BACK_TO_BACK !NOT|MEETING",
    "PERSON CAN MORE_THAN|AS_MANY MEETINGS|DAILY !NOT",
    acts=f"{STATING} propose query why_not",
    takes=f"{OF_A_RULE} {_NAMING} NUMBER MEETING ROOM LENGTH NOT LAST BACK_TO_BACK",
    edge=0.4,
    needs="rule",
    examples=("drop that rule",),
)
def drop(frame: Frame) -> i.Intent:
    frame.take("NUMBER LENGTH DAYS LUNCH SAME_DAY SAME_TIME")
    return changed(frame, map(Drop, _meant(frame)))


@request(
    "LOOSEN|MOVE|MAKE|PUT RULES|AT_MOST NUMBER|LENGTH|DAYS !NOT|MEETING",
    "LOOSEN|MOVE|MAKE|SHORTER|LONGER BREAK|WAIT to.LENGTH !NOT|MEETING",
    "LOOSEN|MOVE|MAKE|MEANT|WHAT_ABOUT|IF|GIVE NUMBER|LENGTH|DAYS !NOT|MEETING|MEETINGS|DAILY",
    "LOOSEN !NOT|PLACE",
    "MAKE|BE IT|RULES|AT_MOST SOFT|HARD|PREFERENCES|OPTIONAL|REQUIRED !NOT|MEETING|PLACE",
    acts=f"{STATING} propose query",
    takes=f"{OF_A_RULE} {_NAMING} NUMBER LENGTH MEETING",
    strays="refused",
    edge=0.6,
    needs="rule",
    examples=("make that rule a wish",),
)
def loosen(frame: Frame) -> i.Intent:
    """With no new figure, a hard rule becomes a wish."""
    if not frame.has("RULES AT_MOST LOOSEN BREAK WAIT") and not _just_adopted(frame.scene):
        raise Unclear
    edits: list[Edit] = []
    for rule in _meant(frame):
        if not isinstance(rule, ListedRule):
            raise Unclear
        if not frame.has("NUMBER LENGTH DAYS"):
            edits.append(Adopt(replace(rule, cost=None) if frame.has("HARD REQUIRED") else rule.as_wish()))
        elif not isinstance(rule, PersonalRule):
            raise Unclear
        elif type(rule) in (MaxPerDay, MaxDays, MaxCost) and not frame.has("LENGTH"):
            edits.append(Adopt(replace(rule, limit=amount(frame, "NUMBER" if frame.has("NUMBER") else "DAYS"))))
        elif frame.has("LENGTH") and type(rule) not in (MaxPerDay, MaxDays, MaxCost):
            edits.append(Adopt(replace(rule, limit=amount(frame))))
        else:
            raise Missing("length" if frame.has("NUMBER") else "number")
    frame.take("DAILY LUNCH")
    return changed(frame, edits)


def _just_adopted(scene: Scene) -> list[Rule]:
    previous = scene.context.previous
    edits = previous.edits if isinstance(previous, i.Change) else ()
    return [edit.rule for edit in edits if isinstance(edit, Adopt) and isinstance(edit.rule, ListedRule)]


def _meant(frame: Frame) -> list[Rule]:
    """The rule that fits all that is said of it, for just those people. "That rule" is the one just made."""
    scene, scenario, previous = frame.scene, frame.scene.scenario, frame.scene.context.previous
    said = [each for each in frame.see("PERSON") if each.text not in ("i", "") or frame.has("NOT CAN GOOD HAPPY")]
    frame.take("PERSON")
    who = () if frame.has("EVERYONE") else people(frame, said)
    names = set(meetings(frame)) if frame.has("MEETING") else set()
    rooms = rooms_in(frame, frame.see("ROOM"))
    kinds = next(
        (kinds for tags, kinds in _KINDS.items() if frame.has(tags)),
        (Rule,),
    )
    if isinstance(previous, i.RulesInForce) and not (who or names):
        who, names = previous.people, set(previous.meetings)

    def fits(rule: Rule) -> bool:
        covered = rule.covered(scenario) if isinstance(rule, PersonalRule) else rule.people_named
        about = {*rule.meetings_named, *([rule.after] if isinstance(rule, After) else [])}
        return (
            isinstance(rule, kinds)
            and set(who) <= set(covered)
            and names <= about
            and (not rooms or getattr(rule, "room", None) in rooms)
        )

    last = [edit.rule for edit in previous.edits if isinstance(edit, Adopt)] if isinstance(previous, i.Change) else []
    standing = list(filter(fits, stated_rules(scenario)))
    found = (
        list(filter(fits, last))
        or [rule for rule in standing if isinstance(rule, ListedRule)]
        or (standing if who or names or rooms else [])
    )
    if not found:
        raise Missing("rule")
    if not frame.says("all|rules|limits|constraints|restrictions"):
        found = [scene.choose("rule", {_label(rule): rule for rule in found})]
    return [rule.about(*who) if who and isinstance(rule, PersonalRule) else rule for rule in found]


def _label(rule: Rule) -> str:
    """Such as "max per day 3 (Bob)"."""
    names = ", ".join((*rule.people_named, *rule.meetings_named)) or getattr(rule, "room", "everyone")
    limit = f" {rule.limit}" if isinstance(rule, PersonalRule) else ""
    wish = " as a wish" if isinstance(rule, ListedRule) and rule.cost else ""
    return f"{rule.key.replace('_', ' ')}{limit}{wish} ({names})"
