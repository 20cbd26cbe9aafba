"""Runs code under the MicroPython that browsers get, which differs from CPython in many small ways."""

import json
import shutil
import subprocess
import sys
from functools import cache
from pathlib import Path

import playwright

ROOT = Path(__file__).resolve().parents[2]
CORE = [
    ROOT / "windrose_core" / name
    for name in ("model/directions.py", "model/colours.py", "errors.py", "formats/common/statements.py")
]
CORE += [ROOT / "windrose_core" / name for name in ("formats/common/words.py", "teaching/exercise/record.py")]
CORE += [ROOT / "windrose_core/formats/editing" / name for name in ("document.py", "text.py")]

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


@cache
def _runtime():
    command = [sys.executable, ROOT / "build", "--package", "@micropython/micropython-webassembly-pyscript"]
    return Path(subprocess.check_output(command, text=True).strip(), "micropython.mjs").as_uri()


def run_micropython(code, modules=()):
    """What the code prints. It may import these files, and the part of the core that the page has."""
    files = {path.relative_to(ROOT).as_posix(): path.read_text("utf-8") for path in [*CORE, *modules]}
    job = json.dumps({"runtime": _runtime(), "files": files, "code": code})
    node = shutil.which("node", path=Path(playwright.__file__).parent / "driver")
    command = [node, "--input-type=module", "-e", NODE]
    done = subprocess.run(command, input=job, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr[-1500:]
    return done.stdout
