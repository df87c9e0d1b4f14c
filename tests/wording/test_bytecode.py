import pytest
from jinja2 import DictLoader, Environment

from assistant.wording.bytecode import SealedBytecode

DAMAGE = {
    "emptied": lambda content: b"",
    "cut short": lambda content: content[: len(content) // 2],
    "garbled near the start": lambda content: content[:15] + b"\xff" * 40 + content[55:],
    "a word changed": lambda content: content.replace(b"Monday", b"Friday"),
}


def rendered(folder):
    environment = Environment(loader=DictLoader({"day": "Monday {{ 9 }}"}), bytecode_cache=SealedBytecode(str(folder)))
    return environment.get_template("day").render()


@pytest.mark.parametrize("damage", DAMAGE)
def test_a_damaged_file_is_compiled_again_and_mended(tmp_path, monkeypatch, damage):
    rendered(tmp_path)
    (file,) = tmp_path.iterdir()
    file.write_bytes(DAMAGE[damage](file.read_bytes()))
    assert rendered(tmp_path) == "Monday 9"
    monkeypatch.delattr(Environment, "compile")
    assert rendered(tmp_path) == "Monday 9"


def test_a_folder_that_cannot_be_used_stops_nothing(tmp_path):
    assert rendered(tmp_path / "gone") == "Monday 9"
