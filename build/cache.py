"""A cache of downloads and compiled archives, which several builds may share at once."""

import hashlib
import os
import tempfile
from collections.abc import Callable, Mapping
from pathlib import Path

Files = dict[str, bytes]  # contents by relative path, with forward slashes


def cache_folder() -> Path:
    if chosen := os.environ.get("WINDROSE_CACHE"):
        return Path(chosen).resolve()
    base = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or Path.home() / ".cache"
    return Path(base) / "windrose"


def cached(name: str, fill: Callable[[Path], object]) -> Path:
    """The cache's folder of this name. If it is missing, `fill` makes it, out of other builds' sight."""
    folder = cache_folder() / name
    if not folder.is_dir():
        folder.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder.parent) as scratch:
            draft = Path(scratch, name)
            draft.mkdir()
            fill(draft)
            try:
                draft.rename(folder)
            except OSError:
                if not folder.is_dir():  # else another build got there first
                    raise
    return folder


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:12]


def fingerprint(files: Mapping[str, bytes]) -> str:
    return digest(repr([(name, digest(files[name])) for name in sorted(files)]).encode())


def read_files(folder: Path, pattern: str = "**/*") -> Files:
    found = {path.relative_to(folder).as_posix(): path for path in sorted(folder.glob(pattern))}
    return {
        name: path.read_bytes()
        for name, path in found.items()
        if path.is_file() and "__pycache__" not in name and not path.name.startswith(".")
    }


def write_files(folder: Path, files: Mapping[str, bytes]) -> None:
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def under(folder: str, files: Mapping[str, bytes]) -> Files:
    return {f"{folder}/{name}": content for name, content in files.items()}
