"""Each line in kinds/ is read by the request that it stands under, and no word of it is left over.

"@" names a scenario and ">" gives a turn that comes first, as in wordings/. The lines are model-written and
model-labelled.
"""

from pathlib import Path

import pytest

from assistant.language import intents as i


def kinds():
    files = sorted(Path(__file__).with_name("kinds").glob("*.txt"))
    for block in "\n".join(file.read_text("utf-8") for file in files).strip().split("\n\n"):
        setting = tuple(line[2:] for line in block.split("\n") if line[0] in "@>")
        for name, _, lines in (line.partition(": ") for line in block.split("\n") if line[0] not in "@>"):
            yield pytest.param(setting, name, lines.split(" | "), id=f"{name}: {lines[:30]}")


@pytest.mark.parametrize(("setting", "name", "lines"), list(kinds()))
def test_a_line_is_read_by_its_request(setting, name, lines, winners, session_after):
    session = session_after(*setting)

    def reader_of(line):
        winners.clear()
        intent = session.reader.read(line, session.state.context)
        declined = isinstance(intent, i.AskBack | i.NotUnderstood | i.OffTopic)
        return not (declined or getattr(intent, "passed_over", ())) and winners[0].request.build.__name__

    assert [line for line in lines if reader_of(line) != name] == []
