"""Finding the browsers. Run as a module, it installs those that are missing."""

import os
import shutil
import subprocess
import sys

COMMANDS = {
    "chromium": ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable"),
    "firefox": ("firefox-esr", "firefox"),
}
DEBIAN_PACKAGES = {"chromium": "chromium", "firefox": "firefox-esr"}
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]


def find(browser):
    """The program that $CHROMIUM or $FIREFOX names, else one on PATH. None leaves it to Playwright."""
    return os.environ.get(browser.upper()) or next(filter(None, map(shutil.which, COMMANDS[browser])), None)


def launch_chromium(playwright, *flags):
    return playwright.chromium.launch(executable_path=find("chromium"), args=[*QUIET, *flags])


def launch_firefox(playwright):
    if path := find("firefox"):
        return playwright.firefox.launch(channel="moz-firefox", executable_path=path)
    return playwright.firefox.launch()


def install_from_system(browser):
    if not shutil.which("apt-get") or os.geteuid() != 0:
        return False
    print(f"Installing {browser}", flush=True)
    quietly = {"env": os.environ | {"DEBIAN_FRONTEND": "noninteractive"}, "stdout": subprocess.DEVNULL}
    subprocess.run(["apt-get", "update"], **quietly)
    subprocess.run(["apt-get", "install", "-y", DEBIAN_PACKAGES[browser], "fonts-liberation"], **quietly)
    return find(browser) is not None


def install_missing():
    for browser in COMMANDS:
        if not (find(browser) or install_from_system(browser)):
            subprocess.run([sys.executable, "-m", "playwright", "install", browser], check=True)


if __name__ == "__main__":
    install_missing()
