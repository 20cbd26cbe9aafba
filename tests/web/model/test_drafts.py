from tests.web.model.fakes import Storage
from web.page.model.drafts import MOST_UNTOUCHED, Draft, Drafts
from web.shared.state import completed

# Frozen: browsers hold drafts like this one.
VERSION_1 = (
    '{"version": 1, "time": "2026-01-02T03:04:05.000Z", "state": {"text": "# Mine\\na b NE", '
    + '"style": "grid", '
    + '"format": "text", "filename": "mine.txt", "keepEmbedding": true, "drawAnyway": true, "labels": false}}'
)


def test_the_first_version_still_opens():
    (draft,) = Drafts(Storage({"windrose.draft.7": VERSION_1})).newest_first()
    assert (draft.name, draft.title, draft.state["text"]) == ("7", "mine.txt", "# Mine\na b NE")
    options = [draft.state[key] for key in ("style", "format", "keepEmbedding", "drawAnyway", "labels", "arrowheads")]
    assert options == ["grid", "text", True, True, False, True]


def test_only_the_oldest_untouched_drafts_give_way_and_foreign_items_stay():
    foreign = {
        "other": "1",
        "windrose.draft.x": "{",
        "windrose.draft.y": '{"version": 2}',
        "windrose.draft.z": "[]",
    }
    storage = Storage(dict(foreign))
    drafts = Drafts(storage)
    for day in range(10, 30):
        drafts.save(Draft(str(day), f"2026-01-{day}", completed({"text": "😀"}), untouched=day > 11))
    kept = [str(29 - back) for back in range(MOST_UNTOUCHED)] + ["11", "10"]
    assert [draft.name for draft in drafts.newest_first()] == kept
    assert drafts.read("29").state["text"] == "😀"
    assert all(key in storage.items for key in foreign)


def test_a_full_storage_drops_typed_work_last_and_never_in_vain():
    drafts = Drafts(Storage({}, room=3500))

    def save(day, size, untouched=False):
        dropped = drafts.save(Draft(day, day, completed({"text": "x" * size}), untouched))
        return dropped and [draft.name for draft in dropped], "".join([each.name for each in drafts.newest_first()])

    save("1", 1000)
    save("2", 1000)
    save("3", 1000, untouched=True)
    assert save("4", 1000) == ([], "421")
    assert save("5", 1000, untouched=True) == (None, "421")
    assert save("6", 9000) == (None, "421")
    assert save("7", 1000) == (["1"], "742")
