import pytest

from assistant.errors import BadFile
from assistant.formats.loading import load


@pytest.fixture
def opened(tmp_path):
    """Load text or bytes as a file, with any `beside` it."""

    def open_file(content, name="plan.yaml", beside=None):
        for each, data in {name: content, **(beside or {})}.items():
            (tmp_path / each).parent.mkdir(exist_ok=True)
            (tmp_path / each).write_bytes(data if isinstance(data, bytes) else data.encode())
        return load(tmp_path / name)

    return open_file


@pytest.fixture
def mistakes(opened):
    """Each mistake in a text, after its line."""

    def found(text):
        with pytest.raises(BadFile) as raised:
            opened(text)
        return [f"{mistake.line}: {mistake.message}" for mistake in raised.value.mistakes]

    return found
