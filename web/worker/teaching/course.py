"""The jobs behind the lecturer's dialog. Tables go to the page as HTML, since MicroPython is slow at long JSON."""

import base64
import io
import zipfile
from collections import Counter
from collections.abc import Iterable, Sequence
from html import escape
from typing import TypedDict

from web.shared.state import State, completed
from web.worker.jobs import Steps, job
from web.worker.messages import AboutState, Download
from web.worker.screen import screen_svg
from web.worker.session import Session, picture_options, read
from windrose_core.errors import InputError
from windrose_core.formats import link
from windrose_core.model.clock import Clock
from windrose_core.model.wording import counted
from windrose_core.teaching.course import sheets, slides
from windrose_core.teaching.course.marking import Key, Mark, marks, marks_table
from windrose_core.teaching.course.tables import read_names, write_table
from windrose_core.teaching.course.variants import Variant, make_variants, numbered
from windrose_core.teaching.exercise.claims import can_be_drawn
from windrose_core.teaching.exercise.judging import require_solvable
from windrose_core.teaching.exercise.pictures import task_scene
from windrose_core.teaching.exercise.record import Record
from windrose_core.teaching.exercise.task import Task, task_in
from windrose_core.teaching.steps import walk_through

_LONGEST_COUNT = 6  # digits


class AboutProblems(TypedDict):
    problems: list[State]  # of each, the keys that set its task


class VariantsRequest(AboutProblems):
    students: str  # their names, or how many
    seed: str
    site: str


class SheetRequest(AboutProblems):
    filename: str  # sheet or solutions, .tex or .html
    title: str


class SlidesRequest(AboutState):
    format: str  # "tex", or "zip", which goes back in base64


class MarksRequest(TypedDict):
    handIns: str
    key: str


class AttemptRequest(TypedDict):
    fragment: str
    site: str


class Described(TypedDict):
    problems: list[tuple[str, bool]]  # in words, and whether it can be set


class Shown(TypedDict):
    html: str


class Table(Shown):
    csv: str
    news: str


@job("course-problems")
def describe_problems(session: Session, request: AboutProblems, clock: Clock) -> Steps[Described]:
    described = []
    for problem in request["problems"]:
        try:
            instance = _usable(problem, clock).instance
            size = f"{counted(len(instance.vertices), 'vertex', 'vertices')}, {counted(len(instance.edges), 'edge')}"
            described.append((f"{size}. It can{'' if can_be_drawn(instance, clock) else 'not'} be drawn.", True))
        except InputError as error:
            described.append((str(error), False))
        yield None
    yield {"problems": described}


@job("course-variants")
def vary(session: Session, request: VariantsRequest, clock: Clock) -> Steps[Table]:
    students = request["students"].strip()
    is_count = students.isdecimal() and len(students) <= _LONGEST_COUNT
    names = numbered(int(students)) if is_count else read_names(students)
    variants = make_variants(_tasks(request, clock), names, request["seed"].strip(), request["site"], clock)
    rows = (
        f'<tr><td>{escape(name)}<td><a href="{escape(address)}" target="_blank">Task</a><td>{answer}'
        for name, address, answer in variants
    )
    yield {
        "html": table_of(("Name", "Link", "Can be drawn"), rows),
        "csv": write_table(Variant._fields, variants),
        "news": f"{counted(len(variants), 'variant')}. Download the key: it has the links, and marking needs it.",
    }


@job("course-marks")
def mark(session: Session, request: MarksRequest, clock: Clock) -> Steps[Table]:
    try:
        key = Key(request["key"]) if request["key"].strip() else None
    except InputError as error:
        raise InputError(f"In the key: {error}") from None
    found = []
    for each in marks(request["handIns"], key):
        found.append(each)
        yield None
    tally = ", ".join(f"{count:,} {result}" for result, count in Counter(each.result for each in found).most_common())
    warning = "" if key else " Without the key, nothing shows that an answer is to the task that was set."
    table = table_of(("Name", "Result", "Reason"), map(_mark_row, found))
    yield {"html": table, "csv": marks_table(found), "news": f"{tally}.{warning}"}


@job("course-attempt")
def show_attempt(session: Session, request: AttemptRequest, clock: Clock) -> Steps[Shown]:
    state = completed(link.decode(request["fragment"]))
    options = picture_options(completed({}), caption=False, background=False)
    scene = task_scene(task_in(state), Record(state.get("attempt")), options, clock)
    address = escape(f"{request['site']}#{request['fragment']}")
    yield {
        "html": f'{screen_svg(scene)}<figcaption><a href="{address}" target="_blank">Open this attempt</a></figcaption>'
    }


@job("course-sheet")
def write_sheet(session: Session, request: SheetRequest, clock: Clock) -> Steps[Download]:
    stem, _, format = request["filename"].partition(".")
    problems = []
    for task in _tasks(request, clock):
        problems.append(sheets.solved(task, clock) if stem == "solutions" else sheets.posed(task, clock))
        yield None
    yield {"text": sheets.write(problems, format, request["title"], is_solved=stem == "solutions")}


@job("course-slides")
def write_slides(session: Session, request: SlidesRequest, clock: Clock) -> Steps[Download]:
    state = request["state"]
    steps = yield from walk_through(read(state)[0], clock, keep_embedding=state["keepEmbedding"])
    if request["format"] == "tex":
        yield {"text": slides.beamer(steps, picture_options(state))}
        return
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as folder:
        for name, svg in slides.svg_files(steps, picture_options(state)).items():
            folder.writestr(name, svg)
    yield {"text": base64.b64encode(archive.getvalue()).decode()}


def _usable(problem: State, clock: Clock) -> Task:
    task = task_in(problem)
    require_solvable(task, clock)
    return task


def _tasks(request: AboutProblems, clock: Clock) -> list[Task]:
    tasks = []
    for number, problem in enumerate(request["problems"], 1):
        try:
            tasks.append(_usable(problem, clock))
        except InputError as error:
            raise InputError(f"Problem {number}: {error}") from None
    return tasks


def _mark_row(mark: Mark) -> str:
    start, name = "<tr>", escape(mark.name)
    if mark.fragment:
        start, name = (
            f'<tr data-fragment="{escape(mark.fragment)}">',
            f'<button title="See the attempt">{name}</button>',
        )
    return f'{start}<td>{name}<td><span data-result="{mark.result}">{mark.result}</span><td>{escape(mark.reason)}'


def table_of(heading: Sequence[str], rows: Iterable[str]) -> str:
    return f"<table><thead><tr>{''.join(f'<th>{cell}' for cell in heading)}<tbody>{''.join(rows)}</table>"
