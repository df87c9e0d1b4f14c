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
    "METHOD !MEETING|PLACE|NAMED",
    "HOW_TO|WHERE SAVE|UNDO",
    "HOW_TO|WHERE EXPORT|FORMAT",
    "takes|propose|ask GET|PUT|ADD|SYNC|SEND IT|SCHEDULE|MEETINGS|THEM FORMAT",
    "takes|propose|ask GET|PUT|ADD IT|THEM|MEETINGS ME SCHEDULE !MEETING|PLACE",
    "HOW_TO SEND|SHOW IT|SCHEDULE !MEETING|PLACE",
    acts=ANYHOW,
    takes="PERSON SHOW WHAT HOW TOTAL NUMBER SCHEDULE MEETINGS FORMAT PUT ADD SYNC SEND WORK CHANGES PEOPLE TIMES",
    strays="refused",
    examples=("what can I ask?", "what does the cost mean?", "how do I get this into my calendar?"),
)
def help_(frame: Frame) -> i.Intent:
    frame.take("NUMBER")
    if frame.has("COST MEAN"):
        if frame.says("^why"):
            raise Unclear
        return i.Help("cost")
    if frame.has("SAVE UNDO ALL_OVER"):
        return i.Help("save" if frame.has("SAVE") else "undo")
    return i.Help("method" if frame.has("METHOD") else None if frame.has("HELP") else "export")
