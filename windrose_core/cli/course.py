"""The commands for running a course. Each returns the exit status."""

import random
from argparse import Namespace
from collections import Counter
from typing import TYPE_CHECKING

from windrose_core import formats
from windrose_core.cli.arguments import reading_options
from windrose_core.cli.inputs import blaming, linked_state, read_input, with_link_options
from windrose_core.cli.output import opened
from windrose_core.cli.status import say
from windrose_core.model.clock import Clock

if TYPE_CHECKING:
    from windrose_core.teaching.exercise.task import Task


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
