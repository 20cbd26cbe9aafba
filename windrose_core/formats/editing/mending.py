"""A repair, carried into the text that was typed."""

from windrose_core.formats import parse, write
from windrose_core.formats.editing.document import Document
from windrose_core.formats.editing.text import Edit
from windrose_core.instance import Instance
from windrose_core.model.answer import Answer


def mended_text(typed: str, result: Answer) -> str:
    """The text with the changed directions put in. Where that is not enough, as with a kept embedding, a fresh one."""
    instance, edit = result.instance, Edit(Document(typed.removesuffix("\n") + "\n"))
    names = [vertex.name for vertex in instance.vertices]
    edit.allow({(names[edge.source], names[edge.target]): edge.direction for edge in instance.edges})
    mended = parse(edit.text, "text")
    is_same = (mended.vertices, mended.outer) == (instance.vertices, instance.outer)
    return edit.text if is_same and _directions(mended) == _directions(instance) else write(instance, "text")


def _directions(instance: Instance) -> list[tuple[int, int, int]]:
    return [edge[:3] for edge in instance.edges]
