"""The Python half of the worker's boot: messages as JSON, and packages that load when first imported."""

import asyncio
import importlib
import json
import sys
import traceback
import zipfile
from collections.abc import Callable, Sequence
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path
from typing import Any

ON_DEMAND = ("networkx", "pysat")


class OnDemandFinder:
    """Asked last about an import, it downloads the package's archive and puts it on the path."""

    def __init__(self, download: Callable[[str], bytes | None], folder: Path) -> None:
        self._download = download
        self._folder = folder

    def find_spec(self, name: str, path: Sequence[str] | None, target: object = None) -> ModuleSpec | None:
        if name not in ON_DEMAND:
            return None
        content = self._download(name)
        if content is None:
            raise ImportError(f"{name} could not be downloaded. Check the connection and try again.")
        archive = self._folder / f"{name}.zip"
        archive.write_bytes(content)
        with zipfile.ZipFile(archive) as members:  # compiled extensions cannot load from a zip
            members.extractall(self._folder / name, [n for n in members.namelist() if n.endswith(".so")])
        sys.path += [str(archive), str(self._folder / name)]
        return PathFinder.find_spec(name)


class Worker:
    def __init__(self, send: Callable[[str], None], download: Callable[[str], Any]) -> None:
        self._send = send
        self._download = download
        self._tasks: set[asyncio.Future[None]] = set()
        sys.meta_path.append(OnDemandFinder(self._fetch, Path("/lib")))
        self._bridge = importlib.import_module("web.worker.bridge")

    def post(self, message: dict[str, Any]) -> None:
        self._send(json.dumps(message, ensure_ascii=False, separators=(",", ":")))

    def receive(self, text: str) -> None:
        task = asyncio.ensure_future(self._handle(text))
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)

    async def _handle(self, text: str) -> None:
        try:
            if pending := self._bridge.handle(json.loads(text), self.post):
                await pending
        except Exception as error:
            traceback.print_exc()
            self.post({"type": "dead", "reason": str(error) or type(error).__name__})

    def _fetch(self, name: str) -> bytes | None:
        self.post({"type": "fetching", "package": name})
        content = self._download(name)
        return None if content is None else bytes(content.to_bytes())
