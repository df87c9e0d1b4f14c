from datetime import date

import pytest

from assistant.formats.drafts.hints import Hints
from assistant.formats.loading import drafted


@pytest.fixture(autouse=True)
def thursday_before(monkeypatch):
    """Next week is 11 to 15 January 2027, in Berlin."""

    class Frozen(date):
        @classmethod
        def today(cls):
            return date(2027, 1, 7)

    monkeypatch.setattr("assistant.formats.starter.date", Frozen)
    monkeypatch.setenv("TZ", "Europe/Berlin")


@pytest.fixture
def draft(tmp_path):
    """The document that some files give. Text alone is a sheet."""

    def draft_from(files, **hints):
        files = files if isinstance(files, dict) else {"list.csv": files}
        for name, data in files.items():
            (tmp_path / name).write_bytes(data if isinstance(data, bytes) else data.encode())
        return drafted([tmp_path / name for name in files], tmp_path / "plan.yaml", Hints(**hints))

    return draft_from
