"""Writing the site into a folder that may hold other people's files."""

import json
from pathlib import Path

from cache import Files, digest, write_files
from tools import BuildError

RECORD = ".windrose-files.json"  # what the last build wrote: the only files that the next may replace


def write_output(folder: Path, files: Files) -> None:
    folder = folder.resolve()
    ours = untouched_since_last_build(folder)
    in_the_way = [name for name in files if name not in ours and is_taken(folder, name, files[name])]
    if in_the_way:
        raise BuildError(
            f"{folder / in_the_way[0]} is in the way: Windrose did not write it, or it was edited since. "
            "Nothing was changed. Move it, or choose another folder."
        )
    digests = {name: digest(content) for name, content in files.items()}
    changed = [name for name in files if ours.get(name) != digests[name]]
    # The pages go last, so that a folder being served never points to files that are not there yet.
    write_files(folder, {name: files[name] for name in sorted(changed, key=lambda name: "/" not in name)})
    for name in ours.keys() - files.keys():
        remove(folder, name)
    (folder / RECORD).write_text(json.dumps(digests, indent=1))


def untouched_since_last_build(folder: Path) -> dict[str, str]:
    if not (folder / RECORD).exists():
        return {}
    try:
        record = dict(json.loads((folder / RECORD).read_text()))
    except (ValueError, TypeError):
        raise BuildError(f"{folder / RECORD} is damaged. Remove it, or choose another folder.") from None
    return {name: written for name, written in record.items() if digest_inside(folder, name) == written}


def digest_inside(folder: Path, name: str) -> str | None:
    """The digest of a plain file that lies in the folder, and is not reached by a link."""
    path = folder / name
    inside = path.resolve() == path and path.is_relative_to(folder)
    return digest(path.read_bytes()) if inside and path.is_file() else None


def is_taken(folder: Path, name: str, content: bytes) -> bool:
    path = folder / name
    return (path.exists() or path.is_symlink()) and digest_inside(folder, name) != digest(content)


def remove(folder: Path, name: str) -> None:
    (folder / name).unlink()
    for parent in Path(name).parents[:-1]:
        if any((folder / parent).iterdir()):
            return
        (folder / parent).rmdir()
