"""The commands for running a course. Each returns the exit status."""

import random
from argparse import Namespace
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING

from windrose_core import formats
from windrose_core.cli.arguments import reading_options
from windrose_core.cli.inputs import blaming, linked_state, read_input, with_link_options
from windrose_core.cli.output import opened
from windrose_core.cli.status import say
from windrose_core.errors import InputError
from windrose_core.model.clock import Clock, finish

if TYPE_CHECKING:
    from windrose_core.teaching.exercise.task import Task


def write_slides(arguments: Namespace) -> int:
    from windrose_core.render import Options
    from windrose_core.teaching.course.slides import beamer, svg_files, svg_name
    from windrose_core.teaching.steps import STEP_TITLES, walk_through

    output = Path(arguments.output)
    is_beamer = arguments.output == "-" or output.suffix.lower() == ".tex"
    if not is_beamer and output.suffix[1:].isalpha() and not output.is_dir():
        raise InputError(f"Slides go into a .tex file or a folder, but not into {output.suffix}.")
    data = read_input(arguments.input)
    instance = formats.parse(data, arguments.input_format, arguments.input, **reading_options(arguments))
    arguments = with_link_options(arguments, formats.decode(data))
    steps = finish(walk_through(instance, Clock(arguments.time_limit), keep_embedding=arguments.keep_embedding))
    if is_beamer:
        files = {arguments.output: beamer(steps, Options())}
    else:
        files = {str(output / name): svg for name, svg in svg_files(steps, Options()).items()}
        for number, name in enumerate(STEP_TITLES, 1):  # a run that fails early must not end in an earlier run's steps
            (output / svg_name(number, name)).unlink(missing_ok=True)
    for path, text in files.items():
        with opened(path) as file:
            file.write(text)
    for notice in instance.notices:
        say(f"note: {notice}")
    return 0


def write_sheet(arguments: Namespace) -> int:
    from windrose_core.teaching.course import sheets

    extension = Path(arguments.output).suffix[1:].lower() or "tex"
    if extension not in sheets.FORMATS:
        raise InputError(f"A sheet can be .tex or .html, but not .{extension}. Either can be printed to a PDF.")
    tasks, clock = _tasks(arguments), Clock(arguments.time_limit)
    problems = [sheets.solved(task, clock) if arguments.solutions else sheets.posed(task, clock) for task in tasks]
    text = sheets.write(problems, extension, arguments.title, is_solved=arguments.solutions)
    with opened(arguments.output) as output:
        output.write(text)
    return 0


def write_variants(arguments: Namespace) -> int:
    from windrose_core.teaching.course.tables import read_names, write_table
    from windrose_core.teaching.course.variants import Variant, make_variants, numbered

    tasks = _tasks(arguments)
    if arguments.names is None:
        names = numbered(arguments.count)
    else:
        with blaming(arguments.names):
            names = read_names(formats.decode(read_input(arguments.names)))
    seed = str(random.randrange(10**9)) if arguments.seed is None else arguments.seed
    variants = make_variants(tasks, names, seed, arguments.base, Clock(arguments.time_limit))
    with opened(arguments.output) as output:
        output.write(write_table(Variant._fields, variants))
    if arguments.seed is None:
        say(f"note: --seed {seed} makes the same variants again.")
    return 0


def write_marks(arguments: Namespace) -> int:
    from windrose_core.teaching.course.marking import Key, marks, marks_table

    key = None
    if arguments.key is not None:
        with blaming(arguments.key):
            key = Key(formats.decode(read_input(arguments.key)))
    found = list(marks(formats.decode(read_input(arguments.input)), key))
    with opened(arguments.output) as output:
        output.write(marks_table(found))
    say(", ".join(f"{count:,} {result}" for result, count in Counter(mark.result for mark in found).items()))
    if key is None:
        say("note: Without --key, nothing shows that an answer is to the task that was set.")
    return 0


def _tasks(arguments: Namespace) -> "list[Task]":
    """One for each INPUT. A link to an exercise says which kind it is, unless --task does."""
    from windrose_core.teaching.exercise.judging import require_solvable
    from windrose_core.teaching.exercise.task import kind_named, task_on

    tasks = []
    for path in arguments.inputs:
        with blaming(path):
            data = read_input(path)
            text = formats.decode(data)
            instance = formats.parse(data, arguments.input_format, path, **reading_options(arguments))
            kind = kind_named(arguments.task or linked_state(text).get("exercise"))
            tasks.append(task_on(instance, kind, keep_embedding=with_link_options(arguments, text).keep_embedding))
            require_solvable(tasks[-1], Clock(arguments.time_limit))
        for notice in tasks[-1].instance.notices:
            say(f"note: {notice}")
    return tasks
