"""Jobs that bring a graph in or send one out: files, links and downloads."""

import base64
import json
from typing import NotRequired, TypedDict

from web.shared.state import PICTURE_DEFAULTS, State
from web.worker.drawing import finished_result
from web.worker.jobs import Steps, job
from web.worker.messages import Download, ExportRequest, Opened
from web.worker.session import Session, export_options
from windrose_core import formats, render
from windrose_core.errors import InputError
from windrose_core.formats import link
from windrose_core.formats.common.encoding import decode_with_notice
from windrose_core.formats.results import drawn_instance, result_json
from windrose_core.model.clock import Clock

_CARRIED_BY_SVG = ("style", "crossings", "drawAnyway", *PICTURE_DEFAULTS)


class File(TypedDict):
    filename: str
    data: str  # its bytes, in base64


class FileRequest(File):
    others: NotRequired[list[File]]  # that came with it


class Link(TypedDict):
    fragment: str


@job("open-file")
def open_file(session: Session, request: FileRequest, clock: Clock) -> Steps[Opened]:
    """A file as the text for the text field. Several are one graph if they are its tables."""
    files = [request, *request.get("others", [])]
    note = []
    if files[1:]:
        try:
            yield _joined(files)
            return
        except InputError as error:
            why = "Files open together only if they are a graph’s tables, such as nodes.csv and edges.csv."
            note = [f"Only {request['filename']} was opened. {why}", str(error)]
    filename = request["filename"]
    text, notice = _decoded(request)
    options: State = {}
    if formats.detect(text, filename) == "svg":
        from windrose_core.formats.xml.svg import options_in

        options = {key: value for key, value in options_in(text).items() if key in _CARRIED_BY_SVG}
        if options.get("style") == "layered":
            note.append("An SVG holds the graph, but not the Mermaid or DOT that it came from. Here it is as text.")
        text, filename = formats.write(formats.parse(text, "svg"), "text"), filename.rsplit(".")[0] + ".txt"
    yield {"graph": options | {"text": text, "filename": filename}, "note": note + ([notice] if notice else [])}


def _decoded(file: File) -> tuple[str, str | None]:
    return decode_with_notice(base64.b64decode(file["data"]))


def _joined(files: list[File]) -> Opened:
    from windrose_core.formats.table.joining import joined_tables

    names = [file["filename"] for file in files]
    texts, notices = zip(*map(_decoded, files))
    text = joined_tables(list(zip(names, texts)))
    note = [" and ".join(names) + " were read as one graph.", *dict.fromkeys(filter(None, notices))]
    return {"graph": {"text": text, "filename": "graph.csv"}, "note": note}


@job("open-link")
def open_link(session: Session, request: Link, clock: Clock) -> Steps[Opened]:
    yield {"graph": link.decode(request["fragment"])}


@job("export")
def export(session: Session, request: ExportRequest, clock: Clock) -> Steps[Download]:
    state, format = request["state"], request["format"]
    result = yield from finished_result(session, state, clock)
    if format in render.FORMATS:
        yield {"text": render.export(result, format, export_options(state, request["theme"]))}
    elif format == "json":
        yield {"text": json.dumps(result_json(result), ensure_ascii=False) + "\n"}
    else:
        yield {"text": formats.write(drawn_instance(result), format)}
