from tests.web.model.fakes import running_app
from web.shared.state import compacted, completed

DOT = "digraph { a -> b }"


def test_dot_that_is_new_to_the_page_is_automatic_and_other_links_do_not_grow():
    app, _ = running_app("a -> b")
    app.type(DOT, 0.0)
    assert compacted(app.state) == {"text": DOT, "style": "auto"}
    app.type("x -> y", 0.0)
    assert compacted(app.state) == {"text": "x -> y"}
    for length in range(1, len(DOT) + 1):
        app.type(DOT[:length], 1.0 if length > 1 else 0.0)
    assert app.state["style"] == "auto"
    app.open({"text": "x -> y"})
    app.open({"text": DOT, "filename": "g.dot"}, "file")
    assert app.state["style"] == "auto"


def test_dot_that_was_stored_without_a_style_keeps_it_while_it_is_edited():
    app, _ = running_app("a -> b")
    app.type("digraph { x }", 0.0)
    app.open(completed({"text": DOT}), "link")
    app.type("digraph { a -> b -> c }", 1.0)
    assert app.state["style"] == "" and app.style == "tidy"


def test_a_chosen_style_stays_for_the_next_graph():
    app, _ = running_app("a -> b")
    app.choose_style("tidy")
    app.type(DOT, 0.0)
    assert compacted(app.state) == {"text": DOT, "style": "tidy"}


def test_a_style_that_came_with_a_graph_goes_with_it():
    app, _ = running_app("a -> b", style="schematic")
    app.type("a -> b -> c", 1.0)
    assert app.state["style"] == "schematic"
    app.type(DOT, 0.0)
    assert app.state["style"] == "auto"
    app.edit({"style": "layered"})
    app.open({"text": ""})
    assert app.state["style"] == ""
