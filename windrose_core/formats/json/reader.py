"""Reading JSON: node-link data and its close kin. Its other shapes go to their own readers."""

from collections.abc import Hashable
from contextlib import suppress
from typing import Any

from windrose_core.errors import InputError
from windrose_core.formats.common import attributes, limits
from windrose_core.formats.common.appearance import declare_transit_lines
from windrose_core.formats.common.attributes import first_of, lowered, name_of, parse_exit, parse_stairs
from windrose_core.formats.common.builder import Builder
from windrose_core.formats.common.coordinates import flipped
from windrose_core.formats.common.json_syntax import load_json
from windrose_core.formats.common.messages import a_few, shown
from windrose_core.formats.common.structure import describe_structure
from windrose_core.formats.json.writer import Json
from windrose_core.model.directions import direction_name

_NODE_LISTS = ("nodes", "vertices", "rooms")
_EDGE_LISTS = ("edges", "links")
_NEIGHBOURS = ("neighbours", "neighbors", "adjacencies", "children", "successors", "links", "edges", "parentids")
_NUMBERS = frozenset((int, float, bool))
_ENVELOPES = ("data", "attributes", "properties", "metadata")
_USUAL_KEYS = frozenset(("id", "label", "x", "y", "rotation", "source", "target", "quadrant", "bends"))


def read(text: str, builder: Builder) -> None:
    data = load_json(text)
    if isinstance(data, dict) and not _is_node_link(_unwrapped(lowered(data))) and "type" not in data:
        limits.check_counts(vertices=len(data))
        data = load_json(text, unique_keys=True)  # its keys are vertices
    read_data(data, builder)


def read_data(data: Any, builder: Builder) -> None:
    if isinstance(data, list):
        limits.check_counts(edges=len(data) - limits.MAX_VERTICES * isinstance(data[0] if data else None, dict))
        _check_ends(data)
        if data and all(isinstance(row, list) and _NUMBERS.issuperset(map(type, row)) for row in data):
            from windrose_core.formats.json import adjacency

            if adjacency.read_rows(data, builder):
                return
        data = _sorted_out(data)
    if not isinstance(data, dict):
        raise InputError(f"Expected a JSON object with “nodes” and “edges”, but found {shown(data)}.")
    if "_subgraph_cnt" in data:
        raise InputError("This is Graphviz's JSON, which Windrose does not read. Write DOT, with -Tdot.")
    graph = _unwrapped(lowered(data))
    if _is_node_link(graph):
        _read_node_link(graph, builder)
    elif isinstance(data.get("type"), str):
        from windrose_core.formats.json import geojson

        geojson.read_features(data, builder)
    elif "id" in data and isinstance(data.get("children"), list):
        raise InputError("This is a tree of “children”, as ELK, D3 and networkx's tree_data have. Save node-link data.")
    else:
        from windrose_core.formats.json import adjacency
        from windrose_core.formats.text import neighbours

        if data.keys() == {"matrix"} and isinstance(data["matrix"], list):
            adjacency.read_matrix(data["matrix"], builder)
        elif not adjacency.read_mapping(data, builder):
            neighbours.read_json(data, builder)


def _check_ends(edges: list[Any]) -> None:
    if 2 * len(edges) > limits.MAX_VERTICES:
        pairs = [
            e[:2] if type(e) is list else (e.get("source", ""), e.get("target", ""))
            for e in edges
            if type(e) in (list, dict)
        ]
        with suppress(TypeError, IndexError):  # ids that are lists themselves, or what is no edge
            limits.check_ends(pairs)


def _sorted_out(items: list[Any]) -> Json:
    """A bare list is of edges, or of rooms, or of Cytoscape's nodes and edges mixed."""
    nodes: list[Any] = []
    edges: list[Any] = []
    for item in items:
        keys = lowered(item["data"] if isinstance(item.get("data"), dict) else item) if isinstance(item, dict) else {}
        is_node = keys.keys() & {"id", "name"} and keys.keys().isdisjoint(("source", "target", "from", "to"))
        (nodes if is_node else edges).append(item)
    return {"directed": True, "nodes": nodes} | ({"edges": edges} if edges or not nodes else {})


def _is_node_link(data: Json) -> bool:
    return any(isinstance(data.get(key), list) for key in _NODE_LISTS + _EDGE_LISTS)


def _unwrapped(data: Json) -> Json:
    """The JSON Graph Format keeps the lists under `graph`, and Cytoscape under `elements`."""
    for key in () if _is_node_link(data) else ("graph", "elements"):
        inner = data.get(key)
        inner = _sorted_out(inner) if key == "elements" and isinstance(inner, list) else inner
        if isinstance(inner, dict) and _is_node_link(inner):
            return {"directed": True, **data, "graph": inner, **inner}
    return data


def _read_node_link(data: Json, builder: Builder) -> None:
    (nodes_key, nodes), (edges_key, edges) = _list_under(data, _NODE_LISTS), _list_under(data, _EDGE_LISTS)
    limits.check_counts(len(nodes), len(edges))
    if not nodes:
        _check_ends(edges)
    graph = data["graph"] if isinstance(data.get("graph"), dict) else {}
    attributes.describe_graph(graph, builder)
    declare_transit_lines(data.get("lines"), builder)
    directed = attributes.read_flag(data.get("directed") or False, "directed")
    place, index = nodes_key, 0
    try:
        for index, node in enumerate(nodes):
            nodes[index] = _flattened(node, builder) if isinstance(node, dict) else {"id": node}
            _add_node(nodes[index], index, builder)
        if nodes:
            place = "graph"
            describe_structure(graph, builder)
        place, by_place = edges_key, _refers_by_place(nodes, edges, builder)
        if not edges and isinstance(data.get("adjacency"), list):
            place, edges = "adjacency", _from_adjacency_data(nodes, data["adjacency"], directed)
        for index, edge in enumerate(edges):  # noqa: B007
            _add_edge(edge, directed, len(nodes), by_place, builder)
    except InputError as error:
        raise InputError(f"In {place if place == 'graph' else f'{place}[{index}]'}: {error.message}") from None
    if not nodes:
        describe_structure(graph, builder)
    if "directed" in data and not directed:
        attributes.note_undirected(builder)
    if not edges and place != "adjacency":
        _read_edges_elsewhere(data, nodes, builder)


def _refers_by_place(nodes: list[Json], edges: list[Any], builder: Builder) -> bool:
    """As in D3, the ends of edges may count the nodes from 0, where they cannot be ids."""
    if not any("id" in node or "key" in node for node in nodes):
        return True
    ends = (edge.get(end) if isinstance(edge, dict) else None for edge in edges for end in ("source", "target"))
    by_place = bool(edges) and all(type(end) is int and str(end) not in builder.index for end in ends)
    if by_place:
        builder.note("The ends of the edges are no ids, so they were taken to count the nodes from 0.")
    return by_place


def _from_adjacency_data(nodes: list[Json], rows: list[Any], directed: bool) -> list[Any]:
    """networkx's adjacency_data has a list for each node, and an undirected edge in both of its ends'."""
    if len(rows) != len(nodes) or not all(
        isinstance(row, list) and all(isinstance(v, dict) for v in row) for row in rows
    ):
        raise InputError("Expected a list of neighbours for each node.")
    edges, done = [], set()
    for node, row in zip(nodes, rows):
        fresh = [entry for entry in row if directed or name_of(entry.get("id")) not in done]
        edges += [{**entry, "source": node.get("id"), "target": entry.get("id")} for entry in fresh]
        done.add(name_of(node.get("id")))
    return edges


def _list_under(data: Json, keys: tuple[str, ...]) -> tuple[str, list[Any]]:
    used = [key for key in keys if data.get(key) not in (None, [])]
    if len(used) > 1:
        raise InputError(f"Expected either “{keys[0]}” or “{keys[1]}”, but found both.")
    items = data[used[0]] if used else []
    if keys is _NODE_LISTS and isinstance(items, dict) and all(isinstance(v, dict) for v in items.values()):
        items = [{**node, "id": name} for name, node in items.items()]
    if not isinstance(items, list):
        raise InputError(f"Expected a list for “{used[0]}”, but found {shown(items)}.")
    return (used or keys)[0], items


def _flattened(item: Json, builder: Builder) -> Json:
    """An item's attributes, with those that tools put in an envelope, and north up."""
    if _USUAL_KEYS.issuperset(item):
        return item
    flat = lowered(item)
    for envelope in (*_ENVELOPES, "position"):
        if not isinstance(flat.get(envelope), dict):
            continue
        inner = lowered(flat[envelope])
        if envelope in ("metadata", "position") and "x" in inner and "y" in inner and "x" not in flat:
            point = attributes.position_of({"x": inner["x"], "y": inner["y"]}, builder)
            if point:
                inner["x"], inner["y"] = flipped(point)
                builder.guess_y(f"“{envelope}”", True, "as on a screen")
        flat = inner | flat
    return flat


def _add_node(node: Json, index: int, builder: Builder) -> None:
    key = node["id"] if "id" in node else node.get("key", node.get("name", index))
    vertex = builder.new_vertex(name_of(key))
    if not isinstance(key, str):
        builder.keys[vertex] = _hashable(key)
    if len(node) > 1:
        attributes.describe_vertex(vertex, node, builder)


def _hashable(key: Any) -> Hashable:
    return tuple(map(_hashable, key)) if isinstance(key, list) else key


def _add_edge(edge: Any, directed: bool, declared: int, by_place: bool, builder: Builder) -> None:
    if isinstance(edge, list) and len(edge) in (2, 3):
        extra = edge[2] if len(edge) == 3 else {}
        if type(extra) in (int, float):
            builder.note("Each list of three was read as an edge with a weight, which was ignored.")
        extra = extra if isinstance(extra, dict) else {"quadrant": extra} if isinstance(extra, str) else {}
        edge = {**extra, "source": edge[0], "target": edge[1]}
    if not isinstance(edge, dict):
        raise InputError(f"Expected an edge with a “source” and a “target”, but found {shown(edge)}.")
    edge = _flattened(edge, builder)
    source = _end(edge.get("source", edge.get("from")), "source", declared, by_place, builder)
    target = _end(edge.get("target", edge.get("to")), "target", declared, by_place, builder)
    attributes.add_edge(source, target, edge, directed, builder)


def _end(key: Any, which: str, declared: int, by_place: bool, builder: Builder) -> int:
    """`by_place`: nodes without ids are referred to by their place in the list, as in D3."""
    if type(key) is str and key in builder.index:
        return builder.index[key]
    if by_place and type(key) is int and 0 <= key < declared:
        return key
    if isinstance(key, dict):  # D3 puts the node itself there
        key = first_of(key, ("id", "name", "index"))
    if key is None:
        raise InputError(f"The edge has no “{which}”.")
    if declared:
        return builder.known_vertex(name_of(key))
    vertex = builder.vertex(name_of(key))
    if not isinstance(key, str):
        builder.keys.setdefault(vertex, _hashable(key))
    return vertex


def _read_edges_elsewhere(data: Json, nodes: list[Json], builder: Builder) -> None:
    """Without a list of edges they may be on the nodes, or under a key that must not be overlooked."""
    exits = [_exits(node, builder) for node in nodes]
    if any(exits):
        from windrose_core.formats.text import neighbours

        neighbours.read_json(dict(zip(builder.index, exits)), builder, of_rooms=True)
    elif not any(key in data for key in _EDGE_LISTS):
        others = [key for key, value in data.items() if isinstance(value, list) and key not in _NODE_LISTS]
        if others:
            raise InputError(f"Expected the edges under “edges” or “links”, but found only {a_few(others)}.")
        builder.note("There is no “edges” or “links”, so the graph has no edges.")


def _exits(node: Json, builder: Builder) -> Json:
    """A room's neighbours by direction. Beside an “h”, a “w” is a width."""
    listed = node.get("exits")
    if others := [key for key in listed if not _exit_name(key)] if isinstance(listed, dict) else []:
        builder.note(
            f"Exits that are no compass direction, nor up, down, in or out, were left out, such as {shown(others[0])}."
        )
    if unread := [key for key in _NEIGHBOURS if node.get(key)]:
        raise InputError(f"Expected the edges under “edges”, or exits such as “NE”, but found {shown(unread[0])}.")
    return {
        name: value
        for key, value in (listed if isinstance(listed, dict) else node).items()
        if (name := _exit_name(str(key))) and value not in ("", None) and not (key == "w" and "h" in node)
        if isinstance(value, str | list) or len(key) > 1 or str(value) in builder.index
        if isinstance(listed, dict) or parse_exit(str(key)) or _names_vertices(value, builder)
    }


def _exit_name(key: str) -> str | None:
    return direction_name(direction) if (direction := parse_exit(key)) else parse_stairs(key)


def _names_vertices(value: object, builder: Builder) -> bool:
    """Keys such as “in” and “d” may mean anything, so a number or an unknown name under them is no exit."""
    names = value if isinstance(value, list) else [value]
    return all(isinstance(name, str) and name in builder.index for name in names)
