"""The files at the site's root, whose addresses never change."""

import html
import importlib
import json
import re

from cache import Files
from runtimes import SOURCES

POLICY = (
    "default-src 'none'; script-src 'self' 'wasm-unsafe-eval' 'unsafe-eval'; style-src 'self'; "
    "img-src 'self' data: blob:; connect-src 'self'; worker-src 'self'; frame-src 'self'; "
    "base-uri 'none'; form-action 'none'"
)
WORKER_DOWNLOADS = ("pyodide.asm.wasm", "python_stdlib.zip", "core.zip")


def index_page(files: Files, release: str, runtime: str) -> bytes:
    page = (SOURCES / "index.html").read_text(encoding="utf-8")
    page = re.sub(r'\b(href|src)="web/', rf'\1="{release}/web/', page)
    page = page.replace("<!-- windrose:head -->", head(files, release, runtime))
    return prerendered(page).encode()


def head(files: Files, release: str, runtime: str) -> str:
    """The policy, the launcher, and hints that fetch the front end in one round trip."""
    modules = [
        name for name in files if name.startswith(f"{runtime}/pyscript/") or name.endswith("python.mjs")
    ]
    data = [f"{release}/page.json", f"{runtime}/micropython/micropython.wasm"]
    total = sum(len(content) for name, content in files.items() if name.endswith(WORKER_DOWNLOADS))
    settings = html.escape(json.dumps({"runtime": runtime, "total": total}))
    return "\n".join(
        [
            f'<meta http-equiv="Content-Security-Policy" content="{POLICY}">',
            f'<meta name="windrose" content="{settings}">',
            f'<script type="module" src="{release}/web/launch.js"></script>',
            f'<link rel="modulepreload" href="{release}/web/worker/host.js">',
            *(f'<link rel="modulepreload" href="{name}">' for name in modules),
            *(f'<link rel="preload" as="fetch" crossorigin href="{name}">' for name in data),
        ]
    )


def prerendered(page: str) -> str:
    """Fill in the opening example, so that it shows before any script has run."""
    placeholder = re.compile(r"\{\{(\w+)\}\}")
    if not placeholder.search(page):
        return page
    values: dict[str, str] = importlib.import_module("web.worker.prerender").placeholders()
    return placeholder.sub(lambda match: values[match[1]], page)
