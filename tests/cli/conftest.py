import io
import sys

import pytest

from windrose_core.cli import main


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """The status, the output and the messages of a command that is given this standard input."""
    monkeypatch.chdir(tmp_path)

    def run(command, given=""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(given.encode())))
        return main(command.split()), *capsys.readouterr()

    return run
