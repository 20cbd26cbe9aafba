import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

import windrose_core

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in readme] == []


def test_the_librarys_example_runs(capsys):
    example, _ = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(encoding="utf-8"), re.DOTALL)
    exec(example, {})
    assert "heads north" in capsys.readouterr().out


def test_every_picture_is_shown_and_every_one_shown_is_there():
    manual = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    shown = set(re.findall(r"pictures/([\w-]+\.\w+)", manual))
    assert shown == {path.name for path in (ROOT / "docs/pictures").iterdir()}


def test_the_first_walk_goes_as_it_says(tmp_path):
    walk = (ROOT / "docs/start.md").read_text(encoding="utf-8")
    town, one_more = re.findall(r"```text\n(.*?)```", walk, re.DOTALL)
    assert windrose_core.decide(windrose_core.parse(town)).verdict == "yes"
    (tmp_path / "town.txt").write_text(town + one_more)
    commands = [shlex.split(line, comments=True) for line in re.findall(r"^windrose (.*)", walk, re.MULTILINE)]
    runs = [
        subprocess.run([sys.executable, "-m", "windrose_core", *words], cwd=tmp_path, capture_output=True, text=True)
        for words in commands
    ]
    assert [run.returncode for run in runs] == [1, 1, 0, 0]
    assert "1 crossing" in runs[1].stderr
    assert "1 direction changed" in runs[2].stderr
    assert "tikzpicture" in (tmp_path / "town.tex").read_text(encoding="utf-8")
