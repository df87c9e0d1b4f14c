"""What can be asked, and what things mean."""

from assistant.language import intents as i
from assistant.language.frames.frame import Frame
from assistant.language.request import ANYHOW, request
from assistant.language.scene import Unclear


@request(
    "ALL_OVER !MEETING|PLACE",
    "HELP !MEETING|PLACE|NAMED",
    "COST MEAN|WHY|PUZZLED !MEETING|PLACE|NAMED",
    "WHAT COST MEAN !MEETING|PLACE|NAMED",
    "WHAT BE a.COST",
    "GOOD|BAD NUMBER COST",
    "WHAT NUMBER MEAN",
    "WHAT MEANT COST !MEETING|NAMED",
    "ask|takes WHO|WHAT|WHAT_IT_TAKES COST to.TIME|of.TIME|to.NUMBER !MEETING|NAMED",
    "METHOD !MEETING|PLACE|NAMED",
    "HOW_TO|WHERE SAVE|UNDO",
    "HOW_TO MOVE|CANCEL|ADD|AWAY !MEETING|PLACE|NAMED|FORMAT|SCHEDULE",
    "HOW_TO|WHERE EXPORT|FORMAT",
    "takes|propose|ask GET|PUT|ADD|SYNC|SEND IT|SCHEDULE|MEETINGS|THEM FORMAT",
    "takes|propose|ask GET|PUT|ADD IT|THEM|MEETINGS ME SCHEDULE !MEETING|PLACE",
    "HOW_TO SEND|SHOW IT|SCHEDULE !MEETING|PLACE",
    acts=ANYHOW,
    takes="PERSON SHOW WHAT HOW TOTAL NUMBER SCHEDULE MEETINGS FORMAT PUT ADD SYNC SEND WORK CHANGES PEOPLE TIMES WHEN",
    strays="refused",
    examples=("what can I ask?", "what does the cost mean?", "how do I get this into my calendar?"),
)
def help_(frame: Frame) -> i.Intent:
    frame.used.update(each for each in frame.see("NUMBER TIME") if each.text.isdigit())
    if frame.has("COST MEAN"):
        if frame.says("^why"):
            raise Unclear
        return i.Help("cost")
    if frame.has("SAVE UNDO ALL_OVER"):
        return i.Help("save" if frame.has("SAVE") else "undo")
    unspecific = frame.has("HELP") or (frame.has("MOVE CANCEL ADD AWAY") and not frame.has("FORMAT SCHEDULE"))
    return i.Help("method" if frame.has("METHOD") else None if unspecific else "export")


@request(
    "FORMAT|EXPORT ADD|PUT|GET|SEND|GIVE|NEED|WANT|HAVE|IT !TIME|CONTENT",
    "ADD|PUT|SEND MEETING FORMAT !TIME",
    "query FORMAT !TIME",
    "GIVE|NEED|WANT SHOW|STRAY SEND|by.PERSON|for.EVERYONE|with.PEOPLE CAN|by.PERSON|with.PEOPLE !TIME|MEETING|LENGTH",
    acts=ANYHOW,
    takes="PERSON SCHEDULE MEETINGS MEETING TIMES FORMAT EXPORT ADD PUT SEND SHOW OFF OUTSIDE PEOPLE SIZED REMOVE",
    strays="expected",
    edge=-0.5,
)
def sharing(frame: Frame) -> i.Intent:
    """However else someone wants it to look, or wherever they want it, an export is the way there."""
    frame.used.update(frame.phrases)
    return i.Help("export")
