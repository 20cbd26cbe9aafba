"""Starts the page."""

import asyncio

import js

from web.page.model.answers import Answers
from web.page.model.app import App
from web.page.model.attempts import Attempts
from web.page.model.autosave import restore
from web.page.model.client import WorkerClient
from web.page.model.drafts import Drafts
from web.page.model.work import Work
from web.page.picture.pane import PicturePane
from web.page.teach.modes import Modes
from web.page.ui import close_ups, files, links, tab, warning
from web.page.ui.dom import Timer, by_id, document, long_texts, matches, spawn, storage
from web.page.ui.editor import Editor
from web.page.ui.recent import RecentWork
from web.page.ui.styles import Styles
from web.page.ui.toolbar import THEME_KEY, Toolbar, set_theme
from web.page.ui.verdict import Activity, Verdict
from web.shared.state import State, completed

_drafts = Drafts(storage)


async def start() -> None:
    query = js.URLSearchParams.new(js.location.search)
    embed = ("view" if query.get("embed") == "view" else "edit") if query.has("embed") else ""
    if embed:
        document.documentElement.dataset.embed = embed
    set_theme(query.get("theme") if embed else storage.read(THEME_KEY))

    example = completed({"text": by_id("text").defaultValue})
    app = App(example, WorkerClient(long_texts.between(js.windrose.worker), Timer()), embed)
    unread = await _restore(app)
    if app.state != example:
        for name in ("picture", "heading", "detail"):
            by_id(name).replaceChildren()
        by_id("verdict").className = ""

    attempts = Attempts(app, storage, is_kept_by_host=query.has("kept"))
    Modes(app, PicturePane(app), attempts)
    _install_views(app, example, attempts)
    app.worker.connect()
    answers = Answers(app, lambda: not matches("(prefers-reduced-motion: reduce)"))
    close_ups.install(answers)
    if unread:
        links.open_through_worker(app, unread)
    else:
        answers.ask(showing=app.state == example)
    await _install_later(app)


async def _restore(app: App) -> str:
    """Begin with this tab's own draft, else the link, else the newest draft. Undo leads from a link to a draft.

    It returns the link if only the worker can read it.
    """
    fragment = links.fragment_in_address()
    own = None if app.embed else tab.own_draft(_drafts)
    linked = await links.decode_quickly(fragment) if fragment and not own else None
    saved = [] if app.embed else [own] if own else _drafts.newest_first()
    restore(app, saved[0] if saved else None, completed(linked) if linked else None)
    typed = long_texts.read(by_id("text"), "value")
    if typed != by_id("text").defaultValue:  # the user was quicker than the page
        work = Work(completed({"text": typed}))
        app.history.record(work.origin, work=work)
    return "" if own or linked else fragment


def _install_views(app: App, example: State, attempts: Attempts) -> None:
    Editor(app)
    Verdict(app)
    Activity(app)
    Toolbar(app)
    Styles(app)
    warning.install(app)
    files.install(app)
    links.install(app)
    app.on("state", lambda before: long_texts.prune("".join(app.history.handles())))
    if app.embed:
        from web.page.ui import in_iframe

        in_iframe.install(app)
        js.windrose.listenToHost("not-kept", lambda event: attempts.lose_host())
    else:
        tab.Tab(app, _drafts, example)
        RecentWork(app, _drafts)


async def _install_later(app: App) -> None:
    """Each part is compiled in a task of its own, so that the page never stalls."""
    if app.embed != "view":
        await asyncio.sleep(0.001)
        from web.page.sketch import setup

        await setup.install(app)
    from web.page.ui import copying

    copying.install(app)
    document.documentElement.dataset.ready = ""


spawn(start())
