import re
from itertools import combinations

from playwright.sync_api import expect

from tests.support.planted import planted
from windrose_core import formats

CYCLE = "# Round and round\na -> b NE\nb -> c NE\nc -> a NE\nc -> d SE\n"


def planted_text(seed, vertices, **options):
    return formats.write(planted(seed, vertices, **options)[0], "text")


def test_the_example_shows_without_any_script(new_page, site_url):
    page = new_page(java_script_enabled=False)
    page.goto(site_url)
    expect(page.get_by_role("textbox", name="Graph")).to_have_value(re.compile("a -> b NE"))
    expect(page.locator("#picture .vertex")).to_have_count(8)


def test_a_tangled_graph_is_drawn_in_every_style(visit):
    app = visit()
    app.paste(planted_text(1, 100, shear=2))
    app.expect_drawing()
    for style in "Straight", "Grid", "Angular":
        app.page.get_by_label("Style").select_option(label=style)
        app.expect_drawing()


def test_a_syntax_error_names_its_place_and_outdates_the_picture(visit):
    app = visit()
    app.expect_drawing()
    app.field.fill("😀 -> b NE\nb -> 😀c sideways")
    app.expect_verdict("error")
    expect(app.status).to_contain_text("line 2, column 9")
    expect(app.page.get_by_text("Outdated picture")).to_be_visible()

    app.page.locator("#text-error").click()
    app.page.keyboard.press("Shift+End")
    app.page.keyboard.type("SE")
    assert app.text == "😀 -> b NE\nb -> 😀c SE"
    app.expect_drawing()
    expect(app.page.get_by_text("Outdated picture")).to_be_hidden()


def test_long_work_is_cancelled_or_overtaken_and_the_page_carries_on(visit):
    app, hard = visit(), planted_text(2, 6000, shear=2)
    app.expect_drawing()
    app.paste(hard)
    app.press("Cancel")
    app.expect_verdict("unknown")
    app.paste("a b NE")
    app.expect_drawing()

    app.press("Undo")
    assert app.text == hard
    expect(app.page.get_by_role("button", name="Cancel")).to_be_visible()
    app.paste("a b SE\nb c NE")
    app.expect_drawing()


def test_a_no_is_highlighted_repaired_and_undone(visit):
    app = visit()
    app.field.fill(CYCLE)
    app.expect_picture("no")
    expect(app.status).to_contain_text("cycle")
    expect(app.page.locator("#picture .edge.conflict")).to_have_count(3)
    expect(app.page.locator("#picture .edge.dimmed")).to_have_count(1)

    app.press("Repair")
    app.expect_drawing()
    expect(app.note.get_by_role("listitem")).to_have_count(1)
    assert len(set(app.text.splitlines()) - set(CYCLE.splitlines())) == 1

    app.press("Undo")
    app.expect_picture("no")
    assert app.text == CYCLE
    expect(app.note).to_be_empty()


def test_an_embedding_that_is_to_blame_can_be_freed(visit):
    app = visit(text="a b NE\na c SE\na d SW\na rotation d c b\n")
    app.expect_picture("no")
    expect(app.status).to_contain_text("not with this embedding")
    app.press("Free the embedding")
    app.expect_drawing()


def test_a_graph_that_is_not_planar_is_drawn_anyway_and_stays_a_no(visit):
    app = visit(text="\n".join(f"{u} -- {v}" for u, v in combinations("abcdf", 2)))
    app.press("Draw anyway")
    expect(app.page.locator("#picture .edge.set-aside")).to_have_count(1)
    app.expect_verdict("no")
