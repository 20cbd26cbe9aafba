import socket

import pytest

from windrose_core.errors import InputError
from windrose_core.site import serve, write_site


def test_a_port_in_use_is_named():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        with pytest.raises(InputError, match=f"Cannot serve on port {port}"):
            serve(port, open_browser=False)


def test_a_folder_with_its_own_front_page_is_left_alone(tmp_path):
    (tmp_path / "index.html").write_text("my course")
    with pytest.raises(InputError, match=r"index\.html is in the way"):
        write_site(tmp_path)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"index.html": "my course"}
