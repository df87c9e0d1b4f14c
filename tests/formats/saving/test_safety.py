"""Saving loses nothing: not the changes, not edits made on disk, not another file."""

import shutil
from pathlib import Path

import pytest

from assistant.dcop import Dcop
from assistant.errors import ChangedOnDisk, WhythenError
from assistant.formats.document import Document
from assistant.formats.loading import load
from assistant.formats.saving import changed_on_disk, save
from assistant.rules.meetings.after import After
from assistant.rules.revise import revised
from assistant.scheduling import edits as e

SAMPLES = Path(__file__).parents[1] / "samples"
PLAN = (SAMPLES / "commented.yaml").read_text()
WEEK = (SAMPLES / "week.yaml").read_text()
FORMAT_1 = Path(__file__).parents[1] / "scenario" / "format-1"


def test_attached_files_are_still_found_from_another_folder(tmp_path):
    document = load(shutil.copytree(FORMAT_1, tmp_path / "here") / "calendar.yaml")
    (tmp_path / "there").mkdir()
    saved = save(document, document.problem, tmp_path / "there" / "copy.yaml")
    assert b"busy: ../here/priya.ics" in saved.content
    assert load(saved.path).problem == document.problem
    assert saved.attachments == document.attachments


def test_work_is_saved_even_if_an_attached_file_has_gone(tmp_path):
    document = load(shutil.copytree(FORMAT_1, tmp_path / "here") / "calendar.yaml")
    (tmp_path / "here" / "priya.ics").unlink()
    assert b"Dev" in save(document, revised(document.problem, [e.Join("Dev", "Kickoff")])).content


def test_edits_made_on_disk_are_not_overwritten_unasked(opened):
    document = opened(PLAN)
    assert not changed_on_disk(document)
    document.path.write_text(PLAN.replace("Our", "New"))
    assert changed_on_disk(document)
    with pytest.raises(ChangedOnDisk, match="changed on disk"):
        save(document, document.problem)
    assert "New" in document.path.read_text()
    assert not changed_on_disk(save(document, document.problem, overwrite=True))


def test_a_file_that_has_gone_is_written_again(opened):
    document = opened(PLAN)
    document.path.unlink()
    assert changed_on_disk(document)
    assert save(document, document.problem).path.read_text() == PLAN


def test_another_file_is_not_overwritten_unasked(opened):
    document, other = opened(PLAN), opened(WEEK, "other.yaml")
    with pytest.raises(ChangedOnDisk, match="already exists"):
        save(document, document.problem, other.path)
    assert not changed_on_disk(other)


def test_a_bundled_scenario_is_saved_only_as_a_copy(tmp_path):
    document = load("two-meetings")
    for path in (None, document.path):
        with pytest.raises(WhythenError, match="give a path"):
            save(document, document.problem, path, overwrite=True)
    assert not save(document, document.problem, tmp_path / "mine.yaml").bundled


def test_a_plain_dcop_is_not_saved(opened):
    document = opened(PLAN)
    with pytest.raises(WhythenError, match="pyDCOP"):
        save(Document(document.path, Dcop({}, ())), document.problem)


@pytest.mark.parametrize("change", [e.Adopt(After("Sync", "Retro")), e.Add(" padded ", ("Ana",))])
def test_nothing_is_written_that_would_not_read_back(opened, change):
    document = opened(PLAN)
    with pytest.raises(WhythenError, match="nothing was saved"):
        save(document, revised(document.problem, [change]))
    assert not changed_on_disk(document)
