"""Windrose: planar drawings of graphs whose edges have compass directions.

>>> draw(parse("a -> b NE\\nb -> c SE")).verdict
'yes'

The names here are the public interface. The modules below them may change.
"""

from windrose_core.api import check, decide, draw, embeddings, parse, read, repair
from windrose_core.errors import InputError
from windrose_core.instance import Instance
from windrose_core.result import Result

__all__ = ["InputError", "Instance", "Result", "check", "decide", "draw", "embeddings", "parse", "read", "repair"]
