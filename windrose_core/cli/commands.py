"""One function a command. Each returns the exit status."""

import io
import json
import os
from argparse import Namespace
from collections.abc import Callable, Iterator
from typing import IO

from windrose_core import api, formats, site
from windrose_core.cli import course
from windrose_core.cli.arguments import reading_options
from windrose_core.cli.batch import run_batch
from windrose_core.cli.inputs import linked_state, opened_input, read_graph, with_automatic_style, with_link_options
from windrose_core.cli.output import PICTURES, chosen_format, formatted, opened, write
from windrose_core.cli.status import STATUS_OF, printable, say
from windrose_core.cli.work import compute
from windrose_core.errors import InputError
from windrose_core.formats import link
from windrose_core.formats.common.encoding import unwrapped
from windrose_core.formats.editing.mending import mended_text
from windrose_core.formats.sources import batch_of_codes
from windrose_core.instance import Instance
from windrose_core.model.clock import Clock
from windrose_core.model.directions import direction_name
from windrose_core.model.wording import counted, edge_in_words, listing
from windrose_core.result import Conflict, Result


def answer(arguments: Namespace) -> int:
    if (arguments.input_format or os.path.splitext(arguments.input)[1][1:]).lower() in ("jsonl", "ndjson"):
        if arguments.second_table:
            raise InputError("A batch is one file. A second INPUT is for a table of vertices or edges.")
        with opened_input(arguments.input) as stream:
            return _answer_batch(stream, with_link_options(arguments, ""))
    data = read_graph(arguments)
    text = formats.decode(data)
    arguments = with_link_options(arguments, text)
    if arguments.input_format is None and _holds_json_lines(text):
        return _answer_batch(io.BytesIO(text.encode()), arguments)
    input_format = formats.format_named(arguments.input_format or formats.detect(text, arguments.input))
    if codes := batch_of_codes(text, input_format):
        return _answer_batch(io.BytesIO(codes), arguments, input_format)

    format = chosen_format(arguments, arguments.output_formats)
    instance = formats.parse(data, input_format, arguments.input, **reading_options(arguments))
    if arguments.command == "test" and format == "text":
        return _print_verdict(instance, arguments)
    if arguments.command == "draw":
        arguments = with_automatic_style(arguments, text, instance)
    result = compute(instance, arguments, format in PICTURES)
    if arguments.command == "repair" and format == "text":
        written: str | bytes = _for_editing_on(result, data, arguments)
    else:
        written = formatted(result, format, arguments)
    write(arguments.output, written)
    if arguments.command == "draw" and result.style == "layered":
        return _report_layered(result)
    if result.verdict != "yes":
        say(f"{result.verdict}: {result.reason}")
    for line in (*_details(result), *_notices(result)):
        say(line)
    if arguments.command == "draw" and not (arguments.crossings or arguments.anyway) and result.conflict:
        say(_ways_out(result.conflict, is_diagram=formats.leaves_layout_open(instance, input_format)))
    return STATUS_OF[result.verdict]


def _report_layered(result: Result) -> int:
    """A diagram is drawn whatever its verdict, and its edges are expected to follow the flow."""
    from windrose_core.explain.steering import clashes_in_words

    if result.crossings:
        say(f"drawn with {counted(result.crossings, 'crossing')}")
    for line in (*((*_changes(result), clashes_in_words(result)) if result.changes else ()), *_notices(result)):
        say(line)
    return 1 if result.changes else 0


def _for_editing_on(result: Result, data: bytes, arguments: Namespace) -> str:
    """A repair as text that gains no positions and loses no comments."""
    typed = unwrapped(formats.decode(data))
    if (arguments.input_format or formats.detect(typed, arguments.input)) == "text":
        return mended_text(typed, result)
    return formats.write(result.instance, "text")


def _answer_batch(stream: IO[bytes], arguments: Namespace, line_format: str = "json") -> int:
    arguments.line_format = line_format
    chosen_format(arguments, ("json",))
    paths = arguments.input, arguments.output
    if all(map(os.path.isfile, paths)) and os.path.samefile(*paths):
        raise InputError("A batch cannot write over its own input. Choose another OUTPUT.")
    return run_batch(stream, arguments)


def _holds_json_lines(text: str) -> bool:
    first, _, rest = text.lstrip().partition("\n")
    try:
        is_first_of_several = bool(rest.strip()) and first.startswith("{")
        return is_first_of_several and not {"nodes", "edges", "links"}.isdisjoint(json.loads(first))
    except (ValueError, RecursionError):
        return False


def _print_verdict(instance: Instance, arguments: Namespace) -> int:
    with opened(arguments.output) as output:
        result = compute(instance, arguments, False, lambda early: print(early.verdict, file=output, flush=True))
        for line in filter(None, (result.reason, *_details(result))):
            print(printable(line), file=output)
    for line in _notices(result):
        say(line)
    return STATUS_OF[result.verdict]


def _details(result: Result) -> Iterator[str]:
    def edges(indices: tuple[int, ...]) -> str:
        return listing([edge_in_words(result.instance, index) for index in indices])

    if result.conflict:
        yield f"conflict: {edges(result.conflict.edges)}"
    if result.set_aside:
        yield f"set aside: {edges(result.set_aside)}"
    if result.verdict == "no" and result.crossings is not None:
        proof = " (no fewer will do)" if result.crossings and result.crossings_minimal else ""
        yield f"drawn with {counted(result.crossings, 'crossing')}{proof}"
    if result.changes is not None and (result.changes or result.crossings is None):
        yield from _changes(result)


def _changes(result: Result) -> Iterator[str]:
    changes = result.changes or ()
    yield f"{counted(len(changes), 'direction')} changed" + " (no fewer will do)" * bool(
        changes and result.fewest_changes
    )
    for edge, before, after in changes:
        yield f"  {edge_in_words(result.instance, edge)}: {direction_name(before)} becomes {direction_name(after)}"


def _ways_out(conflict: Conflict, is_diagram: bool) -> str:
    ways = ["`windrose repair` changes the fewest directions"] * (not conflict.beyond_repair)
    ways.append("--anyway sets a few edges aside")
    if conflict.kind in ("cycle", "repeat"):
        ways.append("--crossings changes only the directions that contradict each other")
    else:
        ways.insert(0, "--crossings keeps the directions and lets a few edges cross")
    if is_diagram:
        ways.insert(0, "--style layered draws it as a diagram, with its cycles")
    return f"to draw it: {'; '.join(ways)}"


def _notices(result: Result) -> list[str]:
    return [f"note: {notice}" for notice in result.notices]


def check_drawing(arguments: Namespace) -> int:
    data = read_graph(arguments)
    instance = formats.parse(data, arguments.input_format, arguments.input, **reading_options(arguments))
    faults = api.check(instance)
    print("invalid" if faults else "valid")
    for fault in faults:
        print(printable(fault))
    for notice in instance.notices:
        say(f"note: {notice}")
    return 1 if faults else 0


def list_embeddings(arguments: Namespace) -> int:
    from windrose_core.formats.json.writer import instance_json
    from windrose_core.search.enumeration import embedded

    data = read_graph(arguments)
    instance = formats.parse(data, arguments.input_format, arguments.input, **reading_options(arguments))
    for notice in instance.notices:
        say(f"note: {notice}")
    count, clock = 0, Clock(arguments.time_limit)
    with opened(arguments.output) as output:
        for bound in embedded(instance, clock):
            clock.check()
            print(json.dumps(instance_json(bound)), file=output)
            count += 1
    say(f"{counted(count, 'embedding')} can be drawn")
    return 0 if count else 1


def print_link(arguments: Namespace) -> int:
    data = read_graph(arguments)
    instance = formats.parse(data, arguments.input_format, arguments.input, **reading_options(arguments))
    text = formats.decode(data)
    state = linked_state(text) or {"text": text}
    readings = {arguments.input_format or formats.detect(text, arguments.input), formats.detect(text)}
    if readings not in ({"text"}, {"link"}, {"mermaid"}) or any(reading_options(arguments).values()):
        # It is shorter, and read the same way without the file's name.
        state = {key: value for key, value in state.items() if key not in ("format", "filename", "flipY")}
        state["text"] = formats.write(instance, "text")
        for notice in instance.notices:
            say(f"note: {notice}")
    style = arguments.style or state.get("style") or ("layered" if instance.is_diagram else "tidy")
    if style != state.get("style", "tidy") or instance.is_diagram:
        state["style"] = style
    if arguments.keep_embedding:
        state["keepEmbedding"] = True
    if arguments.crossings:
        state["crossings"] = True
    if arguments.task:
        state["exercise"] = arguments.task == "draw" or arguments.task
    print(f"{arguments.base.partition('#')[0]}#{link.encode(state)}")
    return 0


def serve(arguments: Namespace) -> int:
    site.serve(arguments.port, open_browser=not arguments.no_open)
    return 0


def write_site(arguments: Namespace) -> int:
    site.write_site(arguments.directory)
    return 0


BY_NAME: dict[str, Callable[[Namespace], int]] = {
    "draw": answer,
    "test": answer,
    "repair": answer,
    "link": print_link,
    "check": check_drawing,
    "embeddings": list_embeddings,
    "steps": course.write_slides,
    "sheet": course.write_sheet,
    "variants": course.write_variants,
    "mark": course.write_marks,
    "serve": serve,
    "site": write_site,
}
