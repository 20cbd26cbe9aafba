"""The pages and scripts whose addresses never change."""

import html
import importlib
import json
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fnmatch import fnmatch
from functools import partial

from cache import Files
from manual import manual_files
from runtimes import SOURCES, WHEELS, npm_package, wheel

POLICY = (
    "default-src 'none'; script-src {scripts}; style-src 'self'; img-src 'self' data: blob:; "
    "connect-src 'self'; worker-src 'self'; frame-src 'self'; base-uri 'none'; form-action 'none'"
)
PYSCRIPT_NEEDS = "'self' 'wasm-unsafe-eval' 'unsafe-eval'"
WORKER_DOWNLOADS = ("*/pyodide.asm.wasm", "*/python.bin", "*/core.bin")


@dataclass(frozen=True)
class Pages:
    files: Files  # those of the two folders below
    release: str
    runtime: str

    def all(self) -> Files:
        pages = {
            "index.html": self.app(),
            "embed.html": self.viewer(),
            "embed.js": embed_script(),
            "notices.html": filled(self.page("build/notices/index.html", "'none'"), licences()),
        }
        manual_page = self.page("web/manual.html", "'none'", root="../")
        files = {name: text.encode() for name, text in pages.items()} | manual_files(partial(filled, manual_page))
        return files | {"sw.js": self.service_worker(list(files)).encode()}

    def app(self) -> str:
        """The opening example is drawn here, so that it shows before any script has run."""
        imports = (
            "*/release.js",
            "*/clipboard.js",
            "*/storage.js",
            "*/long-texts.js",
            "*/shared/*.js",
            "*/pyscript/*",
            "*/micropython.js",
        )
        data = self.matching("*/page.json", "*/micropython.wasm")
        head = self.script("web/page/launch.js", imports)
        head += [f'<script type="module" async src="{self.release}/web/page/start-worker.js"></script>']
        head += [f'<link rel="stylesheet" href="{self.release}/web/page/framed/framed.css">']
        head += [f'<link rel="preload" as="fetch" crossorigin href="{name}">' for name in data]
        example = importlib.import_module("web.worker.prerender").placeholders()
        return filled(self.page("index.html", PYSCRIPT_NEEDS, head), example)

    def viewer(self) -> str:
        head = self.script("web/embed/viewer.js", ("*/release.js", "*/shared/*.js", "*/embed/*.js"))
        return self.page("web/embed/embed.html", "'self'", head)

    def service_worker(self, pages: list[str]) -> str:
        files = {folder: self.matching(f"{folder}/*") for folder in (self.runtime, self.release)}
        release = json.dumps({"name": self.release, "files": files, "pages": pages})
        return f"const RELEASE = {release};\n\n{source('web/service-worker.js')}"

    def page(self, name: str, scripts: str, head: Iterable[str] = (), root: str = "") -> str:
        page = re.sub(r'\b(href|src)="web/', rf'\1="{root}{self.release}/web/', source(name))
        policy = f'<meta http-equiv="Content-Security-Policy" content="{POLICY.format(scripts=scripts)}">'
        before, after = page.split("<!-- windrose:head -->")
        return before + "\n".join([policy, *head]) + after

    def script(self, name: str, imports: tuple[str, ...]) -> list[str]:
        """A module with the settings that web/release.js reads, and hints that save round trips."""
        total = sum(len(self.files[name]) for name in self.matching(*WORKER_DOWNLOADS))
        archives = self.matching("*.bin")
        settings = html.escape(json.dumps({"runtime": self.runtime, "total": total, "archives": archives}))
        return [
            f'<meta name="windrose" content="{settings}">',
            f'<script defer src="{self.release}/web/start-check.js"></script>',
            f'<script type="module" src="{self.release}/{name}"></script>',
            *(f'<link rel="modulepreload" href="{module}">' for module in self.matching(*imports)),
        ]

    def matching(self, *patterns: str) -> list[str]:
        return sorted(name for name in self.files if any(fnmatch(name, pattern) for pattern in patterns))


def source(name: str) -> str:
    return (SOURCES / name).read_text(encoding="utf-8")


def embed_script() -> str:
    """A site's instant navigation may run it again."""
    names = ("look", "answering", "attempts", "clicker", "element", "fences")
    parts = "\n".join(source(f"web/embed/host/{name}.js") for name in names)
    return f'(() => {{\nif (customElements.get("windrose-graph")) return;\n\n{parts}}})();\n'


def filled(page: str, values: Mapping[str, str]) -> str:
    """The page with each {{name}} replaced by its HTML."""
    return re.sub(r"\{\{(\w+)\}\}", lambda match: values[match[1]], page)


def licences() -> dict[str, str]:
    """From the packages themselves where they ship one, else from build/notices."""
    paths = {path.stem: path for path in (SOURCES / "build/notices").glob("*.txt")}
    paths |= {name: next(wheel(name).glob("*.dist-info/licenses/LICENSE*")) for name in WHEELS}
    paths["pyscript"] = npm_package("@pyscript/core") / "LICENSE"
    return {name: html.escape(path.read_text(encoding="utf-8")) for name, path in paths.items()}
