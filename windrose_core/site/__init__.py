"""The browser app, as a static folder or served on loopback."""

import contextlib
import subprocess
import sys
import tempfile
import threading
from pathlib import Path

from windrose_core.errors import InputError

DEFAULT_PORT = 8000
DEFAULT_URL = f"http://127.0.0.1:{DEFAULT_PORT}/"


def write_site(directory: str | Path) -> None:
    """Write the site. It replaces only what an earlier call wrote; a file in the way is an InputError."""
    command = [sys.executable, str(_sources() / "build"), str(Path(directory).absolute())]
    build = subprocess.run(command, stdout=subprocess.PIPE, text=True)  # progress shows on stderr
    if build.returncode:
        raise InputError(build.stdout.strip() or "The site could not be built.")


def serve(port: int = DEFAULT_PORT, open_browser: bool = True) -> None:
    """Build the site and serve it until interrupted. Port 0 takes any free one."""
    import webbrowser

    from windrose_core.site.server import make_server

    with tempfile.TemporaryDirectory(prefix="windrose-") as folder:
        try:
            server = make_server(Path(folder), port)
        except (OSError, OverflowError) as error:
            raise InputError(f"Cannot serve on port {port} ({error}). Choose another with --port.") from None
        with server, contextlib.suppress(KeyboardInterrupt):
            write_site(folder)
            url = f"http://127.0.0.1:{server.server_port}/"
            print(f"Windrose is at {url} (Ctrl+C stops it)", flush=True)
            if open_browser:  # a terminal browser would block until it is closed
                threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
            server.serve_forever()


def _sources() -> Path:
    """The folder with build/, web/ and index.html: inside the package in a wheel, beside it in a checkout."""
    here = Path(__file__).resolve().parent
    return here / "sources" if (here / "sources").is_dir() else here.parents[1]
