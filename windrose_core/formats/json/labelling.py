"""The paper's objects in a JSON result. They stand under `graph`, since a node's `rotation` would bind a later run."""

from collections.abc import Sequence
from typing import Any

from windrose_core.model.answer import Answer
from windrose_core.plane.drawn import labelling_of, shows_embedding


def labelling_json(result: Answer, ids: Sequence[Any]) -> dict[str, Any]:
    """Empty unless the result's drawing is that of a "yes". `embedding` and `angles` go in the order of the nodes."""
    if not (result.drawing and shows_embedding(result)):
        return {}
    labelled = labelling_of(result.instance, result.drawing)
    return {
        "embedding": [[ids[other] for other in rotation] for rotation in labelled.rotations],
        "outer_face": [ids[vertex] for vertex in labelled.outer_face],
        "angles": labelled.angles,
        "large_angles": [[ids[vertex], ids[other]] for vertex, other in labelled.large_angles],
    }
