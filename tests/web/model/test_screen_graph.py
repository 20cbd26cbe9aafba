from web.page.model.placement import Grid, fresh_name
from web.page.model.screen_graph import ScreenGraph, overlapping
from web.page.model.view import View, fitting
from windrose_core.formats.editing.document import Document


def triangle():
    document = Document("a at 0, 0\nb at 100, 100\nc at 200, 10\na b\nb c\na c")
    return ScreenGraph(document, document.positions, View())


def test_what_is_under_the_pointer():
    screen = triangle()
    assert screen.vertex_at((104, -96), 5) == "b" and screen.vertex_at((100, 100), 5) is None
    assert screen.edge_at((50, -53), 5) == ("a", "b") and screen.edge_at((50, -70), 5) is None


def test_a_face_lies_left_of_the_walk_beside_it():
    screen, clockwise = triangle(), [("a", "b"), ("b", "c"), ("c", "a")]
    for inside in (100, -50), (20, -10), (180, -15):
        assert tuple(reversed(screen.walk_beside(inside))) in clockwise
    for outside in (-30, 20), (-30, 10), (-30, -1), (100, -150), (260, -10), (260, 20), (100, 40):
        assert screen.walk_beside(outside) in clockwise


def test_crowded_vertices_shrink_until_they_are_apart():
    document = Document("\n".join([f"v{n} at {12 * n}, {n}" for n in range(30)]))
    assert 6 <= 2 * ScreenGraph(document, document.positions, View()).radius < 12 < 2 * triangle().radius


def test_zooming_holds_the_point_under_the_pointer():
    view = View(2, 10, 20)
    assert view.zoomed(4, (50, 60)).locate((50, 60)) == view.locate((50, 60))


def test_fitting_fills_the_pane():
    view = fitting([(0, 0), (10, 2)], (120, 100), 10, 1)
    assert (view.show((0, 0)), view.show((10, 2))) == ((10, 40), (110, 60))
    assert fitting([(3, 3)], (120, 100), 10, 5).show((3, 3)) == (60, 50)


def test_coordinates_are_round():
    assert Grid(0.6).numerals((99.7, -0.2)) == ("100", "0")
    assert Grid(0.0004).numerals((16.37212, 0.3)) == ("16.372", "0.3")
    assert Grid(30).numerals((1020, -80)) == ("1000", "-100")


def test_new_names_go_on_from_the_old():
    assert [fresh_name(taken) for taken in ([], ["a", "c"], ["1", "007"])] == ["a", "b", "8"]
    assert fresh_name(list("abcdefghijklmnopqrstuvwxyz")) == "a2"


def test_a_label_gives_way_only_to_one_that_is_kept():
    labels = [("a", (0, 15), 60), ("b", (50, 20), 60), ("c", (100, 20), 60), ("d", (0, 40), 60)]
    assert overlapping(labels) == {"b"}
