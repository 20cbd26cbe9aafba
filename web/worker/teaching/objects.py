"""The jobs that inspect the graph on the page: its own drawing, and its embeddings."""

from html import escape
from typing import TypedDict

from web.worker.jobs import Steps, job
from web.worker.messages import AboutState
from web.worker.session import Session, read
from web.worker.teaching.course import table_of
from windrose_core import formats
from windrose_core.formats import link
from windrose_core.geometry.faults import faults_of_positions
from windrose_core.instance import Instance
from windrose_core.model.clock import Clock
from windrose_core.model.wording import counted, listing
from windrose_core.search.enumeration import embedded

_MOST_ROWS = 100
_MOST_EDGES = 20_000  # in all the links of a list


class ListRequest(AboutState):
    site: str


class Listed(TypedDict):
    html: str
    news: str


@job("course-check")
def check_drawing(session: Session, request: AboutState, clock: Clock) -> Steps[Listed]:
    faults = faults_of_positions(read(request["state"])[0])
    if not faults:
        yield {"html": "", "news": "The positions and bends in the text make a valid drawing."}
        return
    rows = (f"<tr><td>{escape(fault)}" for fault in faults[:_MOST_ROWS])
    news = f"The positions and bends in the text make a drawing with {counted(len(faults), 'fault')}."
    yield {"html": table_of(["Fault"], rows), "news": news}


@job("course-embeddings")
def list_embeddings(session: Session, request: ListRequest, clock: Clock) -> Steps[Listed]:
    instance = read(request["state"])[0]
    most = max(1, min(_MOST_ROWS, _MOST_EDGES // (len(instance.edges) + 1)))
    rows: list[str] = []
    for bound in embedded(instance, clock):
        if len(rows) == most:
            news = f"More than {most} embeddings can be drawn. These are the first."
            break
        address = escape(f"{request['site']}#{link.encode({'text': formats.write(bound, 'text')})}")
        rows.append(f'<tr><td>{escape(_rotations(bound))}<td><a href="{address}" target="_blank">Open</a>')
        yield None
    else:
        news = f"{counted(len(rows), 'embedding')} can be drawn." if rows else "No embedding can be drawn."
    yield {"html": table_of(["Neighbours, clockwise", "Link"], rows) if rows else "", "news": news}


def _rotations(instance: Instance) -> str:
    """Two edges have only one cyclic order, so their vertices are left out. Each order starts alike, to compare."""
    names, orders = [vertex.in_words for vertex in instance.vertices], []
    for name, vertex in zip(names, instance.vertices):
        if len(rotation := vertex.rotation or ()) > 2:
            start = rotation.index(min(rotation))
            orders.append(f"{name}: {listing([names[other] for other in rotation[start:] + rotation[:start]])}")
    return listing(orders, "; ") or "The only one"
