from dataclasses import replace
from itertools import pairwise

import pytest

import windrose_core as windrose
from tests.support.diagrams import diagram
from windrose_core.geometry.check import Fault
from windrose_core.geometry.layered import crossings_or_fault
from windrose_core.model.directions import ANY, direction_between
from windrose_core.model.drawing import Frame, Route


def drawn(text, **options):
    return windrose.draw(windrose.parse(text), "layered", **options)


def dot(body):
    return drawn(f"digraph {{ node [shape=box]; {body} }}")


def stated(instance):
    return [edge.direction if edge.stated else ANY for edge in instance.as_written]


@pytest.mark.parametrize("seed", range(40))
def test_directions_and_frames_that_can_all_hold_do(seed):
    instance = diagram(seed, 3 + seed % 12)
    result = windrose.draw(instance, "layered")
    points = result.drawing.points
    assert not result.changes
    assert None not in result.drawing.frames
    assert crossings_or_fault(instance, result.drawing, result.sizes, stated(instance)) == result.crossings
    for edge in instance.as_written:
        if edge.stated and edge.source != edge.target:
            assert direction_between(points[edge.source], points[edge.target]) & ~edge.direction == 0
    assert result.verdict == windrose.decide(instance).verdict


def test_a_cycle_is_turned_at_its_return_edge_without_a_word():
    result = dot("open -> ask -> check -> done; check -> ask [label=again]")
    at = result.positions
    assert at["open"][1] > at["ask"][1] > at["check"][1] > at["done"][1]
    assert (result.verdict, result.changes, result.notices, result.crossings) == ("no", (), (), 0)


@pytest.mark.parametrize(("rankdir", "axis", "sign"), [("TB", 1, -1), ("BT", 1, 1), ("LR", 0, 1), ("RL", 0, -1)])
def test_a_chain_runs_straight_along_the_flow(rankdir, axis, sign):
    result = dot(f'rankdir={rankdir}; a -> b -> c -> d; b [label="A much longer name"]')
    points = result.drawing.points
    assert all(sign * (after[axis] - before[axis]) > 0 for before, after in pairwise(points))
    assert len({point[1 - axis] for point in points}) == 1
    assert all(len(route.points) == 2 for route in result.drawing.routes)


def test_a_chain_snakes_with_level_and_upright_edges():
    words = ["E", "E", "S", "W", "W", "S", "E"]
    points = drawn("\n".join(f"step{i} -> step{i + 1} {word}" for i, word in enumerate(words))).drawing.points
    for word, (before, after) in zip(words, pairwise(points)):
        assert before[word in "EW"] == after[word in "EW"]


def test_a_branch_leaves_a_diamond_sideways():
    text = "flowchart TD\n a --> ask{Paid?}\n ask -->|yes| ship\n ask -->|no| remind\n %% windrose: ask -> remind E"
    at = windrose.draw(windrose.parse(text)).positions
    assert at["remind"][1] == at["ask"][1] and at["remind"][0] > at["ask"][0]
    assert at["a"][0] == at["ask"][0] == at["ship"][0]


def test_a_way_back_does_not_keep_a_sideways_edge_from_lying_level():
    at = dot("a -> b; b -> side [quadrant=E]; side -> b; b -> c").positions
    assert at["side"][1] == at["b"][1]


def test_where_only_one_of_two_can_lie_level_the_other_slants_with_the_flow():
    at = dot("a -> end [quadrant=E]; a -> b; b -> side [quadrant=E]; side -> end").positions
    assert at["a"][1] > at["b"][1] == at["side"][1] > at["end"][1]


@pytest.mark.parametrize("rankdir", ["TB", "LR"])
def test_a_stated_diagonal_shows_although_it_bends_a_chain(rankdir):
    at = dot(f"rankdir={rankdir}; a -> b; b -> c [quadrant=SE]; c -> d").positions
    assert min(at["c"][0] - at["b"][0], at["b"][1] - at["c"][1]) > 40


def test_the_main_path_of_a_state_machine_is_straight_beside_its_ways_back():
    edges = "a -> b [label=go]; b -> c [label=on]; c -> d [label=end]; d -> b [label=again]; d -> a [label=reset]"
    assert len({y for _, y in dot(f"rankdir=LR; {edges}; c -> c [label=wait]").positions.values()}) == 1


def test_of_two_on_one_side_both_lie_there():
    at = drawn("till -- server E\nkiosk -- server E\nserver -- disk S").positions
    assert max(at["till"][0], at["kiosk"][0]) < at["server"][0] == at["disk"][0]


def test_same_rank_shares_a_row_and_each_edge_has_its_own_route():
    result = dot("up -> left; up -> right; left -> right; right -> left; { rank=same; left; right }")
    assert result.positions["left"][1] == result.positions["right"][1]
    there, back = (route.points for route in result.drawing.routes[2:])
    assert abs(there[0][1] - back[0][1]) > 8


def test_the_order_of_the_file_is_kept_where_it_is_asked_for():
    days = ["mon", "tue", "wed", "thu", "fri"]
    at = dot(f"ordering=out; week -> {{{' '.join(days)}}}; mon -> gym; thu -> gym").positions
    assert sorted(days, key=at.get) == days


def test_an_edge_without_a_constraint_moves_no_row():
    at = dot("a -> b; c -> d; b -> c [constraint=false]").positions
    assert at["a"][1] == at["c"][1]


def test_only_the_fewest_stated_directions_change():
    result = drawn("a -> b E\nb -> c E\nc -> a E\nc -> d N")
    assert len(result.changes) == 1 and result.fewest_changes
    assert result.positions["d"][1] > result.positions["c"][1]


def test_frames_with_directions_both_ways_between_them_are_stacked():
    instance = windrose.parse(
        "digraph { subgraph cluster_p { a; b } subgraph cluster_q { c; d } a -> c [quadrant=SE]; b -> d [quadrant=SW] }"
    )
    upper, lower = windrose.draw(instance, "layered").drawing.frames
    assert lower.high[1] < upper.low[1]


def test_a_frame_that_the_directions_rule_out_is_left_out_with_a_notice():
    result = dot("subgraph cluster_p { label=Pair; a; c } a -> b [quadrant=NE]; b -> c [quadrant=NE]")
    assert result.drawing.frames == [None] and not result.changes
    assert any("Pair" in notice for notice in result.notices)


def test_a_closed_group_has_its_own_flow_and_an_edge_stops_at_its_frame():
    result = drawn("flowchart TD\n start --> G\n subgraph G\n direction LR\n a --> b\n a --> c\n end")
    (frame,), at = result.drawing.frames, result.positions
    assert at["a"][0] < at["b"][0] == at["c"][0]
    assert result.drawing.routes[0].points[-1][1] == pytest.approx(frame.high[1], abs=0.1)


def test_another_row_saves_a_crossing():
    assert dot("a -> x; a -> y; b -> x; b -> y").crossings == 0


def test_a_new_leaf_changes_little():
    body = "a -> b; a -> c; b -> d; c -> d; c -> e; d -> f; e -> f; f -> a"
    before, after = dot(body).positions, dot(body + "; e -> g").positions
    for one, other in pairwise(before):
        assert direction_between(before[one], before[other]) & direction_between(after[one], after[other])


def test_out_of_time_there_is_still_a_checked_picture():
    instance = diagram(3, 40, stated=0)
    result = windrose.draw(instance, "layered", time_limit=0)
    assert crossings_or_fault(instance, result.drawing, result.sizes, stated(instance)) == result.crossings
    assert any("Time ran short" in notice for notice in result.notices)


def test_a_result_is_drawn_the_same_again():
    result = dot("a -> b [label=go]; b -> a; b -> b; b -> c")
    assert drawn(result.to_json()).positions == result.positions


def test_a_given_embedding_is_said_to_be_left_free():
    instance = windrose.parse("a at 0, 0\nb at 1, 1\nc at 2, 0\nd at 1, 3\na b\nb c\nb d")
    assert any("embedding" in notice for notice in windrose.draw(instance, "layered", keep_embedding=True).notices)


class TestTheChecker:
    RESULT = "digraph { node [shape=box]; subgraph cluster_g { b } a -> b [quadrant=S, label=go]; a -> c; a -> c }"

    def fault(self, **changes):
        result = drawn(self.RESULT)
        fields = {name: change(result.drawing) for name, change in changes.items()}
        found = crossings_or_fault(
            result.instance, replace(result.drawing, **fields), result.sizes, stated(result.instance)
        )
        assert isinstance(found, Fault)
        return found.message

    def rerouted(self, index, route):
        return self.fault(routes=lambda d: [route(d) if i == index else each for i, each in enumerate(d.routes)])

    def test_a_route_that_turns_back(self):
        assert "against" in self.rerouted(0, lambda d: Route([*d.routes[0].points, d.points[1], d.points[0]]))

    def test_a_route_through_a_vertex(self):
        assert "through" in self.rerouted(1, lambda d: Route([d.routes[1].points[0], d.points[0], d.points[2]]))

    def test_a_shared_stretch(self):
        assert "share" in self.rerouted(2, lambda d: d.routes[1])

    def test_a_label_on_a_vertex(self):
        assert "lies on" in self.rerouted(0, lambda d: d.routes[0]._replace(label=d.points[2]))

    def test_a_frame_round_a_stranger(self):
        assert "frame" in self.fault(frames=lambda d: [Frame((-999, -999), (999, 999))])
