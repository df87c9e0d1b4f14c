"""Slash commands put in words."""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.frames.people import people
from assistant.language.request import request
from assistant.language.scene import Unclear

_SUFFIXES = {
    "csv|excel|spreadsheet|xlsx": ".csv",
    "html|web page|webpage|pdf|print\\w*": ".html",
    "json": ".json",
    "outlook|calendar|gcal|ical\\w*|ics": ".ics",
}


@request("BYE", acts="tell", takes="PERSON", strays="refused", examples=("bye",))
def bye(frame: Frame) -> i.Intent:
    return i.Errand("quit")


@request(
    "SAVE",
    "SAVE PATH",
    acts="tell propose query",
    takes="SCHEDULE PATH PERSON CHANGES MOVE WORK LAST_CHANGE",
    strays="refused",
    examples=("save it",),
)
def save(frame: Frame) -> i.Intent:
    path = next((each.text for each in frame.take("PATH")), None)
    if frame.has("FORMAT") or (path and not path.lower().endswith((".yaml", ".yml", ".json"))):
        raise Unclear
    errand = i.Errand("save", path)
    return errand if frame.told else frame.scene.confirm("Save it", errand)


@request(
    "EXPORT",
    "SAVE|GIVE|MAKE|WANT|NEED FORMAT|PATH",
    "verbless FORMAT PLEASE",
    "PUT|SEND|HAVE|GET IT|THEM|SCHEDULE|MEETINGS FORMAT|PATH !OWNS",
    acts="tell propose query",
    takes="SCHEDULE MEETINGS PATH FORMAT PERSON",
    strays="refused",
    examples=("export the schedule to week.ics",),
)
def export(frame: Frame) -> i.Intent:
    path = next((each.text for each in frame.take("PATH")), None)
    if frame.says("paste|exported|downloaded"):
        raise Unclear
    if frame.has("SAVE") and path and path.lower().endswith((".yaml", ".yml", ".json")):
        raise Unclear
    suffix = None if path else next((suffix for words, suffix in _SUFFIXES.items() if frame.says(words)), None)
    owners = frame.see("NAMED") or (frame.see("ME") if frame.says("my (meetings|schedule|week|part)") else [])
    person = frame.scene.choose_name("person", people(frame, owners)) if owners else None
    errand = i.Errand("export", path, suffix, person)
    return errand if frame.told else frame.scene.confirm("Export it", errand) if path else i.Help("export")
