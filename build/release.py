"""Windrose's own part of the site. Its folder is named by its contents, so releases never mix."""

import ast
import importlib
import json
from pathlib import Path

import windrose_core
from cache import Files, fingerprint, read_files, under
from manual import manual_sources
from runtimes import SOURCES, without
from worker_code import worker_archives

# The page imports these too. They keep to what MicroPython runs.
CORE_FOR_PAGE = (
    "model/directions.py", "model/colours.py", "errors.py", "formats/common/words.py", "formats/common/statements.py",
    "formats/editing/document.py", "formats/editing/text.py", "teaching/exercise/record.py",
)  # fmt: skip
PUBLISHED_AT_ROOT = ("web/embed/host/*", "web/embed/embed.html", "web/manual.html", "web/service-worker.js")
CORE_NOT_FOR_WORKER = ("site/*", "cli.py", "cli/*")
NOT_FOR_WORKER = ("web/page/*", "*/prerender.py", "*/__main__.py", "*/py.typed")


def own_sources() -> Files:
    core = without(read_files(Path(windrose_core.__file__).parent), CORE_NOT_FOR_WORKER)
    return under("windrose_core", core) | under("web", read_files(SOURCES / "web"))


def release_name(sources: Files, runtime_name: str) -> str:
    recipe = read_files(SOURCES, "build/**/*") | read_files(SOURCES, "index.html") | manual_sources()
    return f"app-{fingerprint(sources | recipe | {runtime_name: b''})}"


def release_files(sources: Files, runtime: Path) -> Files:
    assets = without(sources, ("windrose_core/*", "*.py", "*.pyi", "*.md"))
    code = {name: sources[name] for name in sources.keys() - assets.keys()}
    code |= {name: without_docstrings(source) for name, source in code.items() if name.endswith(".py")}
    assets |= importlib.import_module("web.worker.teaching.prerender").assets()  # the gallery's thumbnails
    archives = worker_archives(without(code, NOT_FOR_WORKER), runtime)
    return without(assets, PUBLISHED_AT_ROOT) | {"page.json": page_bundle(code)} | archives


def without_docstrings(source: bytes) -> bytes:
    """Nothing reads them in a browser. Line numbers stay, for tracebacks, and so do the asserts that -OO would drop."""
    lines = source.split(b"\n")
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef) and ast.get_docstring(node):
            first, last = node.body[0].lineno, node.body[0].end_lineno or 0
            lines[first - 1 : last] = [b" " * node.body[0].col_offset + b'""', *[b""] * (last - first)]
    return b"\n".join(lines)


def page_bundle(code: Files) -> bytes:
    """The front end's modules, for one request."""
    wanted = {f"windrose_core/{name}" for name in CORE_FOR_PAGE}
    modules = {
        name: content.decode()
        for name, content in without(code, ("web/worker/*",)).items()
        if name in wanted or (name.startswith("web/") and name.endswith(".py"))
    }
    return json.dumps(modules, ensure_ascii=False, sort_keys=True).encode()
