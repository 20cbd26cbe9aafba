"""The page's code under the MicroPython that browsers get, which differs from CPython in many small ways."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import playwright
import pytest

ROOT = Path(__file__).resolve().parents[2]
CORE = ("directions.py", "errors.py", "formats/statements.py")
LOGIC_TESTS = sorted(path.stem for path in (ROOT / "tests/web/model").glob("test_*.py"))

NODE = """
import { readFileSync } from "node:fs";
const { runtime, files, code } = JSON.parse(readFileSync(0, "utf8"));
const python = await (await import(runtime)).loadMicroPython();
for (const [path, source] of Object.entries(files)) {
  python.FS.mkdirTree(`/${path.slice(0, path.lastIndexOf("/"))}`);
  python.FS.writeFile(`/${path}`, source);
}
python.runPython(code);
"""
RUN_TESTS = """
from tests.web.model import {module} as module
for name in dir(module):
    if name.startswith("test_"):
        getattr(module, name)()
        print(name)
"""


@pytest.fixture(scope="module")
def micropython():
    folder = subprocess.check_output([sys.executable, ROOT / "build", "--runtime"], text=True).splitlines()[
        -1
    ]
    paths = [*ROOT.glob("web/model/*.py"), *ROOT.glob("tests/web/model/*.py")]
    paths += [ROOT / "windrose_core" / name for name in CORE]
    job = {
        "runtime": Path(folder, "micropython", "micropython.mjs").as_uri(),
        "files": {path.relative_to(ROOT).as_posix(): path.read_text("utf-8") for path in paths},
    }
    command = [
        shutil.which("node", path=Path(playwright.__file__).parent / "driver"),
        "--input-type=module",
        "-e",
        NODE,
    ]

    def run(code):
        done = subprocess.run(command, input=json.dumps(job | {"code": code}), capture_output=True, text=True)
        assert done.returncode == 0, done.stderr[-1500:]
        return done.stdout

    return run


@pytest.mark.parametrize("module", LOGIC_TESTS)
def test_the_logic_tests_pass(micropython, module):
    source = (ROOT / "tests/web/model" / f"{module}.py").read_text("utf-8")
    assert len(micropython(RUN_TESTS.format(module=module)).split()) == source.count("\ndef test_")
