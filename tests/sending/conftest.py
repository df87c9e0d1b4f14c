import pytest

from assistant import Conversation, load


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def talk(tmp_path):
    """A conversation about this text, saved as plan.yaml."""

    def open_text(text, **options):
        (tmp_path / "plan.yaml").write_text(text, "utf-8")
        return Conversation(load(tmp_path / "plan.yaml"), **options)

    return open_text


@pytest.fixture
def send(talk, tmp_path):
    """Export a scenario's text, and return the file's path and what was said."""

    def export(text, name, options=""):
        said = talk(text).ask(f"/export {name} {options}").text
        assert (tmp_path / name).exists(), said
        return tmp_path / name, said

    return export
