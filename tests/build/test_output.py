import json

import pytest

from cache import cached, digest, read_files
from output import RECORD, write_output
from tools import BuildError

OLD = {"index.html": b"old page", "app-1/web/a.js": b"a"}
NEW = {"index.html": b"new page", "app-2/web/a.js": b"b"}


def test_a_rebuild_removes_the_old_release_and_keeps_other_files(tmp_path):
    write_output(tmp_path, OLD)
    (tmp_path / "CNAME").write_bytes(b"mine")
    write_output(tmp_path, NEW)
    assert read_files(tmp_path) == NEW | {"CNAME": b"mine"}
    assert not (tmp_path / "app-1").exists()


def test_a_file_put_into_an_old_release_survives_it(tmp_path):
    write_output(tmp_path, OLD)
    (tmp_path / "app-1/notes.txt").write_bytes(b"mine")
    write_output(tmp_path, NEW)
    assert read_files(tmp_path) == NEW | {"app-1/notes.txt": b"mine"}


@pytest.mark.parametrize("built_before", [False, True])
def test_a_users_own_page_is_never_replaced(tmp_path, built_before):
    if built_before:
        write_output(tmp_path, OLD)
    (tmp_path / "index.html").write_bytes(b"mine")
    before = read_files(tmp_path)
    with pytest.raises(BuildError, match=r"index\.html is in the way"):
        write_output(tmp_path, NEW)
    assert read_files(tmp_path) == before


def test_a_link_is_not_written_through(tmp_path):
    (tmp_path / "site").mkdir()
    (tmp_path / "site/index.html").symlink_to(tmp_path / "elsewhere.html")
    with pytest.raises(BuildError, match="in the way"):
        write_output(tmp_path / "site", NEW)
    assert not (tmp_path / "elsewhere.html").exists()


def test_the_record_cannot_reach_outside_its_folder(tmp_path):
    (tmp_path / "site").mkdir()
    (tmp_path / "thesis.tex").write_bytes(b"mine")
    (tmp_path / "site" / RECORD).write_text(json.dumps({"../thesis.tex": digest(b"mine")}))
    write_output(tmp_path / "site", NEW)
    assert (tmp_path / "thesis.tex").read_bytes() == b"mine"


def test_of_two_builds_that_fill_the_cache_at_once_the_first_to_finish_wins(tmp_path, monkeypatch):
    monkeypatch.setenv("WINDROSE_CACHE", str(tmp_path))

    def slow(draft):
        cached("entry", lambda other: (other / "file").write_bytes(b"quick"))
        (draft / "file").write_bytes(b"slow")

    assert read_files(cached("entry", slow)) == {"file": b"quick"}
    assert [path.name for path in tmp_path.iterdir()] == ["entry"]
