"""The commands' options and help."""

import argparse
import math
from typing import Any

from windrose_core import formats
from windrose_core.cli.output import FORMATS
from windrose_core.cli.picture import add_picture_flags
from windrose_core.formats.common.attributes import read_flow
from windrose_core.model.answer import STYLES
from windrose_core.model.clock import DEFAULT_TIME_LIMIT
from windrose_core.site import DEFAULT_PORT, DEFAULT_URL
from windrose_core.teaching.exercise.task import KINDS

_INPUT = "a graph file, a link, or - for standard input"
_EPILOG = """\
A graph can be as short as this:
  a -> b NE
  b -> c SE

Exit status: 0 yes, 1 no, 2 bad input, 3 unknown (out of time)."""


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="windrose",
        description="Draw a graph whose edges have compass directions, without crossings,\n"
        "or learn why that is impossible and how to mend it.",
        epilog=_EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def add(name: str, purpose: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=purpose, description=f"{purpose.capitalize()}.", allow_abbrev=False)

    draw = add("draw", "draw a graph, or show why it cannot be drawn")
    test = add("test", "give the verdict and the reason only")
    repair = add("repair", "change the fewest directions so that a graph can be drawn")
    link = add("link", "print a link that opens a graph in the app")
    check = add("check", "judge the drawing that a graph's own positions and bends make")
    embeddings = add("embeddings", "list the rotation systems that can be drawn, as one JSON instance a line")
    for command in draw, test, repair, link, check, embeddings:
        command.add_argument("input", metavar="INPUT", help=_INPUT)
        command.add_argument("second_table", metavar="TABLE", nargs="?", help="if vertices and edges are in two tables")
        _add_reading(command, can_keep_embedding=command not in (check, embeddings))
    _add_output(embeddings)
    _add_time_limit(embeddings, "in all")
    for command in draw, test, repair:
        _add_run(command, ("text", "json") if command is test else FORMATS)
    for command in draw, repair, link:
        command.add_argument("--style", choices=STYLES, help="default: layered for Mermaid, else tidy")
    for command in draw, repair:
        add_picture_flags(command)
    ways_out = draw.add_mutually_exclusive_group()
    for place in ways_out, link:
        place.add_argument("--crossings", action="store_true", help='draw a "no" with its directions and few crossings')
    ways_out.add_argument("--anyway", action="store_true", help='draw a "no" with a few edges set aside')
    link.add_argument("--task", choices=KINDS, help="open it as an exercise of this kind")
    _add_base(link)

    steps = add("steps", "write all steps of the algorithm on a graph as slides")
    steps.add_argument("input", metavar="INPUT", help=_INPUT)
    _add_reading(steps)
    _add_output(steps, "a .tex file for beamer, or a folder for SVGs (default: beamer to standard output)")
    _add_time_limit(steps, "in all")
    sheet = add("sheet", "write problems, or their solutions, to print")
    _add_tasks(sheet, "a .tex or .html file (default: LaTeX to standard output)")
    sheet.add_argument("--solutions", action="store_true", help="write the solutions instead")
    sheet.add_argument("--title", default="", help="default: Windrose planarity")
    _add_variants(add("variants", "make a task for each student, and the key to them"))
    mark = add("mark", "mark the links that students handed in")
    mark.add_argument("input", metavar="HANDINS", help="a table with a column of links, or any text with links in it")
    mark.add_argument("--key", metavar="KEY", help="what variants wrote, to check that each did their own task")
    _add_output(mark)

    serve = add("serve", "run the app on this machine")
    serve.add_argument("--port", type=int, default=DEFAULT_PORT, help=f"default: {DEFAULT_PORT}")
    serve.add_argument("--no-open", action="store_true", help="do not open a browser")
    add("site", "write the app as a static folder").add_argument("directory", metavar="DIR")
    return parser


def _add_variants(command: argparse.ArgumentParser) -> None:
    _add_tasks(command, "the key, as CSV (default: standard output)")
    students = command.add_mutually_exclusive_group(required=True)
    students.add_argument("-n", dest="count", type=int, metavar="N", help="so many, numbered from 1")
    students.add_argument("--names", metavar="FILE", help="one for each name: a name a line, or a table of students")
    command.add_argument("--seed", metavar="S", help="any word; the same one gives the same variants")
    _add_base(command)


def _add_tasks(command: argparse.ArgumentParser, output: str) -> None:
    command.add_argument("inputs", metavar="INPUT", nargs="+", help=_INPUT)
    command.add_argument("--task", choices=KINDS, help="what is asked (default: what a link asks, else draw)")
    _add_reading(command)
    _add_output(command, output)
    _add_time_limit(command, "in all")


def _add_base(command: argparse.ArgumentParser) -> None:
    command.add_argument("--base", metavar="URL", default=DEFAULT_URL, help=f"the site (default: {DEFAULT_URL})")


def _add_output(command: argparse.ArgumentParser, purpose: str = "default: standard output") -> None:
    command.add_argument("-o", "--output", metavar="OUTPUT", default="-", help=purpose)


def _add_time_limit(command: argparse.ArgumentParser, scope: str) -> None:
    command.add_argument(
        "--time-limit",
        metavar="SECONDS",
        type=_seconds,
        default=DEFAULT_TIME_LIMIT,
        help=f"{scope} (default: {DEFAULT_TIME_LIMIT:g})",
    )


def _add_reading(command: argparse.ArgumentParser, can_keep_embedding: bool = True) -> None:
    command.add_argument(
        "--from",
        dest="input_format",
        metavar="FORMAT",
        help=f"{', '.join(formats.READABLE)} or jsonl (default: told from the input)",
    )
    command.add_argument(
        "--flow",
        type=_flow,
        metavar="{N,E,S,W}",
        help="where directed edges head that state no direction and have no positions (default: the file's, else N)",
    )
    command.add_argument("--flip-y", action="store_true", help="take the positions' y to grow the other way")
    if can_keep_embedding:
        purpose = "keep the edge order and outer face that the positions show"
        command.add_argument("--keep-embedding", action="store_true", help=purpose)


def _add_run(command: argparse.ArgumentParser, output_formats: tuple[str, ...]) -> None:
    _add_output(command)
    command.add_argument(
        "--to",
        metavar="FORMAT",
        type=str.lower,
        help=f"{', '.join(output_formats)} (default: by OUTPUT's extension, else {output_formats[0]})",
    )
    command.set_defaults(output_formats=output_formats)
    _add_time_limit(command, "for each instance")
    command.add_argument(
        "--jobs",
        metavar="N",
        type=_jobs,
        nargs="?",
        default=1,
        const=0,
        help="processes for a batch; 0 uses every core",
    )


def reading_options(arguments: argparse.Namespace) -> dict[str, Any]:
    """What `formats.parse` needs of the flags."""
    return {"flow": arguments.flow, "flip_y": arguments.flip_y}


def _flow(text: str) -> str:
    flow = read_flow(text)
    if flow is None:
        raise argparse.ArgumentTypeError(f"expected N, E, S or W, not {text!r}")
    return flow


def _seconds(text: str) -> float:
    try:
        seconds = float(text)
    except ValueError:
        seconds = math.nan
    if not seconds >= 0:
        raise argparse.ArgumentTypeError(f"expected a number of seconds, not {text!r}")
    return seconds


def _jobs(text: str) -> int:
    if not text.isdecimal():
        raise argparse.ArgumentTypeError(f"expected a number of processes, not {text!r}")
    return int(text)
