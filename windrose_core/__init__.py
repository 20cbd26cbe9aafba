"""Windrose: planar drawings of graphs whose edges have compass directions."""
