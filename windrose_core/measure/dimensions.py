"""The dimensions of a picture, in pixels. Measuring, layout and painting all read them here."""

UNIT = 64  # a layout's unit of length, which is about one edge

# Type.
VERTEX_TYPE = 13.0
EDGE_TYPE = 12.0
TITLE_TYPE = 17.0  # of the whole graph
TAG_TYPE = 11.5  # directions and angles that an annotation writes beside the graph
SMALL_TYPE = 11.0  # for a name beside a dot, where nothing else fits
SMALLEST_TYPE = 8.0  # in a disc; a name that needs less goes beside a dot

# Vertices.
DOT_RADIUS = 4.5
STOP_RADIUS = 5.8  # of a station on one line, in a schematic map
DISC_RADII = 11.5, 12.5, 14.0  # for names of about one, two and three letters
BOX_PADDING = 9 + 7j  # beside the text, and above it
BOX_ROUNDING, WIDE_ROUNDING = 3, 10  # of a box, and of a rounded one
FIELD_PADDING = 6 + 3j
PLAIN_PADDING = 4 + 3j  # round text without a shape
RING_GAP = 3.5  # between the two rims of a double circle
POINT_RADIUS = 5.5
BULLSEYE_RADIUS = POINT_RADIUS + RING_GAP  # the final state of a statechart
BAR_SIZE = 64 + 6j  # across the flow, and along it
DIAMOND_TIP = 15  # from the text up to a diamond's corner, at least

# Edges.
ARROW_ROOM = 11  # before the target, which stay straight
LABEL_PADDING = 3 + 1j  # round a label that lies on its edge
STRAND_WIDTH, STRAND_PITCH = 5.2, 5.8  # of a transit line, and from one to the next
STOP_ROUNDING = 18  # in a schematic map, from a stop at which lines turn to where their curves begin
_MOST_STRANDS = 8  # at the full pitch; more are drawn thinner

# Gaps.
LABEL_GAP = 2.5  # between a label and the vertex or edge that it stands beside
EDGE_GAP = 5  # between an outline and an edge that passes it
PARALLEL_GAP = 13  # between two edges that join the same vertices
VERTEX_GAP = 12  # between two outlines
NEIGHBOUR_GAP = 26  # between two outlines that an arrow joins
FRAME_PADDING = 12  # between a frame and what it encloses
FRAME_ROUNDING = 7
MARGIN = 20  # round a picture, at least


def bundle_width(strands: int) -> float:
    return STRAND_PITCH * min(strands, _MOST_STRANDS)
