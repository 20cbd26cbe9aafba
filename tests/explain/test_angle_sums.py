"""The words under a shaded face: their numbers are those in the picture, and they do rule the face out."""

import re

from tests.support.tiny import tiny
from windrose_core import draw, parse, pipeline
from windrose_core.model.clock import Clock

# Of its orders, two are planar. In both a triangle is twisted.
TWISTED = "p q NE\np r NW\nq t NW\nr t NE\np s NE\nr q NE\ns t NW\nr s SE"


def degrees(text):
    return [int(number.replace(",", "")) for number in re.findall(r"([\d,]+)°", text)]


def test_the_sums_are_those_of_the_labels_and_no_face_can_have_them():
    checked = 0
    for seed in range(150):
        for close_up in pipeline.explain(pipeline.decide(tiny(seed), Clock()), Clock()).close_ups:
            if not close_up.angles:
                continue
            tail, detail = close_up.instance.tails(), close_up.detail
            least = sum(degrees(" ".join(close_up.angles.values())))
            most = least + 360 * len({tail[dart] for (dart, _), text in close_up.angles.items() if "≥" in text})
            inner = sum(180 * (len(face) - 2) for face in close_up.faces)
            assert degrees(detail)[0] == (most if "at most" in detail else least)
            if len(close_up.faces) > 1:
                assert most < degrees(detail)[-1] == inner + 720 * ("outer" in detail)
            else:
                assert degrees(detail)[-2:] == [inner, inner + 720]
                fitting = [needed for needed in (inner, inner + 720) if least <= needed <= most]
                assert len(fitting) == ("was given" in detail or "too wide as well" in detail)
            checked += 1
    assert checked > 10


def test_a_twisted_triangle_is_explained_by_the_angle_sum_of_a_triangle():
    result = draw(parse(TWISTED))
    assert "16 ways to try: 14 force a crossing at once, and in 2 the angles cannot add up" in result.reason
    assert [each.title for each in result.close_ups] == ["The conflict, first try", "The conflict, second try"]
    assert all("540°. A face with 3 corners needs 180°, or 900° if" in each.detail for each in result.close_ups)


def test_a_source_and_a_sink_that_share_no_face_are_named():
    edges = ["s a", "s b", "a b", "a c", "b d", "a d", "c d", "b c", "c t", "d t"]
    details = [each.detail for each in draw(parse("\n".join(f"{edge} N" for edge in edges))).close_ups]
    assert details and all("in one half-plane. Only s and t are like that" in detail for detail in details)
