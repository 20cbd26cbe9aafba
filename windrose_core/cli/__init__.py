"""The `windrose` command."""

import io
import os
import sys
from collections.abc import Sequence

from windrose_core.cli import commands
from windrose_core.cli.arguments import make_parser
from windrose_core.cli.status import BAD_INPUT, DEFECT, INTERRUPTED, STATUS_OF, say
from windrose_core.errors import InputError
from windrose_core.model.clock import OutOfTime


def main(argv: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")  # an SVG says that it is UTF-8
    parser = make_parser()
    if not (sys.argv[1:] if argv is None else argv):
        parser.print_help(sys.stderr)
        return BAD_INPUT
    arguments = parser.parse_args(argv)
    try:
        return commands.BY_NAME[arguments.command](arguments)
    except InputError as error:
        source = getattr(arguments, "input", "-")
        if second := getattr(arguments, "second_table", None):
            source = f"{source} and {second}, joined with the vertices first"
        say(f"{source}: {error}" if error.line and source != "-" and "#" not in source else f"windrose: {error}")
        return BAD_INPUT
    except OutOfTime:
        say("windrose: The time limit passed. --time-limit gives more time.")
        return STATUS_OF["unknown"]
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python complains as it exits
        return INTERRUPTED
    except OSError as error:
        say(f"windrose: {error.filename}: {error.strerror}" if error.filename else f"windrose: {error}")
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except Exception as error:
        say(f"windrose: a defect in Windrose, not in the input: {error!r}")
        return DEFECT
