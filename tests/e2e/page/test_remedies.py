"""A way out of a "no" is offered only where it can help."""

from itertools import combinations

from playwright.sync_api import expect

CYCLE = "a b NE locked\nb c NE locked\nc a NE"
K5 = "\n".join(f"{u} {v} NE" for u, v in combinations("abcde", 2))


def test_repair_is_offered_only_where_it_can_help(visit):
    app = visit()
    for text, helps in (CYCLE, True), (CYCLE + " locked", False), (K5, False):
        app.paste(text)
        app.expect_picture("no")
        expect(app.page.get_by_role("button", name="Repair")).to_be_visible(visible=helps)
