"""NetworkX graphs, GraphML, edge tables and traffic files."""

import io

import networkx as nx
import openpyxl
import pytest

from planning_core import InputError, Streets, pareto_front
from planning_core.domains.streets import to_gpx

from .maps import ROUND, fastest, main_road, opened, osm, plans, points

ROWS = [("Mill", "Bridge", 400, 30), ("Bridge", "Market", 1500, 70), ("Market", "School", 300, 30)]
ROWS += [("Mill", "Farm", 900, 40), ("School", "Farm", 1100, 40)]
FRONT = [(161.14, 2), (180, 0)]


def table(header, row=lambda *cells: cells, separator=",", start="Mill", goal="School", **options):
    lines = [header, *(separator.join(map(str, row(*cells))) for cells in ROWS)]
    return opened("\n".join(lines), "links.csv", start, goal, **options)


def osmnx_graph():
    graph = nx.MultiDiGraph(crs="epsg:4326", created_with="OSMnx 2")
    graph.add_nodes_from(
        [(1, {"x": 8.52, "y": 47.31}), (2, {"x": 8.53, "y": 47.31}), (3, {"x": 8.54, "y": 47.31})]
    )
    graph.add_edge(1, 2, length=1000.0, speed_kph=30.0, travel_time=125.0, name="['A', 'B']")
    bent = "LINESTRING (8.52 47.31, 8.525 47.315, 8.53 47.31)"
    graph.add_edge(1, 2, length=1400.0, highway="primary", maxspeed="['70', '90']", geometry=bent)
    graph.add_edge(2, 3, length=500.0, highway="['primary', 'residential']")
    graph.add_edge(1, 3, length=10.0, highway="steps", speed_kph=30.0)
    return graph


def test_graphml_and_networkx_agree_and_keep_parallel_edges_apart():
    trip = Streets(osmnx_graph(), 1, (47.31, 8.5401))
    assert trip == opened("\n".join(nx.generate_graphml(osmnx_graph())), "g.graphml", "1", "3")
    assert points(trip) == [(132, 1), (185, 0)] and "not for cars were left out: 1." in trip.notes[1]
    quick, steady = map(trip.route, plans(trip))
    assert quick.track.lat.tolist() == [47.31, 47.315, 47.31, 47.31] and quick.track.seconds[
        1
    ] == pytest.approx(36)
    assert steady.directions[0].instruction == "Head east on A / B" and "OpenStreetMap" in trip.network.credit
    assert pareto_front(Streets(trip.network, 3, 1), engine="graph").status == "unsolvable"


def test_a_weighted_graph_is_the_papers_task_detours_included():
    graph = nx.Graph()
    graph.add_weighted_edges_from([((0, 0), (0, 1), 1), ((0, 1), (0, 2), 5), ((0, 1), (1, 1), 3)])
    assert points(Streets(graph, (0, 0), (0, 2)), "delta") == [(6, 4), (12, 2)]


def test_a_projected_graph_is_solved_but_has_no_latitudes():
    graph = osmnx_graph()
    graph.graph["crs"] = "EPSG:32632"
    trip = Streets(graph, 1, 3)
    with pytest.raises(InputError, match="no latitudes"):
        to_gpx({"A": trip.route(plans(trip)[0])})
    with pytest.raises(InputError, match="no latitudes"):
        Streets(graph, (47.31, 8.52), 3)


@pytest.mark.parametrize(
    ("attributes", "words"),
    [
        ({}, "has no length"),
        ({"length": -1}, "from 0"),
        ({"weight": "x"}, "not a number"),
        ({"cost": 0.12345}, "decimals"),
    ],
)
def test_a_faulty_edge_is_named(attributes, words):
    with pytest.raises(InputError, match=words):
        Streets(nx.DiGraph([("a", "b", attributes)]))


def test_graphml_cut_short_or_with_entities():
    text = "\n".join(nx.generate_graphml(osmnx_graph()))
    for faulty, words in (text[:-40], "cut short"), ('<!DOCTYPE g [<!ENTITY a "b">]>' + text, "entities"):
        with pytest.raises(InputError, match=words):
            opened(faulty, "g.graphml")


@pytest.mark.parametrize(
    ("header", "row", "separator"),
    [
        ("from,to,length,speed", lambda *cells: cells, ","),
        (
            "Streets of the village\nSource\tTarget\tDistance (km)\tkm/h",
            lambda a, b, m, v: (a, b, m / 1000, v),
            "\t",
        ),
        ("u;v;Länge [km];Tempo", lambda a, b, m, v: (a, b, str(m / 1000).replace(".", ","), v), ";"),
        (
            "from,to,length,speed\n,,km,km/h",
            lambda a, b, m, v: (a, b.upper() if b == "Farm" else b, m / 1000, v),
            ",",
        ),
        ("from,to,miles,speed_mph", lambda a, b, m, v: (a, b, m / 1609.344, v / 1.609344), ","),
        ("from,to,length,speed", lambda a, b, m, v: (a, b, f"{m / 1000} km", f"{v} km/h"), ","),
        ("id,to,from,minutes,length_m", lambda a, b, m, v: (7, b, a, m / v * 0.06, m), ","),
        ("from,to,length_m,speed,cost", lambda a, b, m, v: (a, b, f'"{m:,}"', v, 1), ","),
        ("from,to,length,highway,maxspeed", lambda a, b, m, v: (a, b, m, "road", "" if v == 30 else v), ","),
    ],
)
def test_edge_tables(header, row, separator):
    assert points(table(header, row, separator)) == FRONT


def test_an_edge_table_in_a_workbook():
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in ("From", "To", "Cost"), (1, 2, 1.5), (2, 4, 6), (1, 3, 4), (3, 4, 4):
        book.active.append(row)
    book.save(data)
    assert points(opened(data.getvalue(), "links.xlsx"), "range") == [(7.5, 4.5), (8, 0)]


def test_which_way_rows_run():
    assert "both ways" in " ".join(table("from,to,length,speed").notes)
    marked = table("from,to,length,speed,oneway", lambda a, b, m, v: (a, b, m, v, "yes" * (a == "School")))
    assert points(marked) == FRONT[:1]
    listed = opened("from,to,cost\na,b,1\nb,a,2\nb,c,3", "t.csv", "c", "a")
    assert not points(listed) and "one way only" in listed.notes[0]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("from,length,speed\na,1,2", "no 'to' column"),
        ("from,to,length\na,b,1", "no speeds"),
        ("from,to,length_furlongs,speed\na,b,1,2", "no unit"),
        ("from,to,length,speed\na,b,1,", "Row 2, column 4"),
        ("from,to,length,speed\na,,1,2", "should name a node"),
        ("from,to,length,speed\na,b,-1,2", "0 or more"),
        ("from,to,length,speed\na,b,1,5,20", "more cells"),
        ("from;to;length;speed\na;b;1.500;20", "may be 1.5 or 1500"),
        ("from,to,cost,oneway\na,b,1,maybe", "yes or no"),
        ("from,to,length,speed,speed_mph\na,b,1,2,3", "Keep only one"),
    ],
)
def test_faulty_edge_tables(text, words):
    with pytest.raises(InputError, match=words):
        opened(text, "t.csv", None, None)


@pytest.mark.parametrize(
    "lines",
    [
        "2,3,45\n3,2,5",
        "from_node,to_node,km/h\n2,3,45,1.5",
        "mph;target;source\n28;3;2",
        "2\t3\t5\n2\t3\t45,0",
    ],
)
def test_traffic_sets_the_speed_of_one_direction(lines):
    assert fastest(opened(osm(), traffic=lines)) == [30, 45, 30]


def test_traffic_closes_but_never_opens_and_counts_what_matched_nothing():
    trip = opened(osm(), traffic="2,3,0\n1,4,50\n77,78,50")
    assert fastest(trip) == ROUND and "1 set a speed and 2 matched nothing" in trip.notes[0]
    assert fastest(opened(osm(ways=main_road({"oneway": "-1"})), traffic="2,3,90")) == ROUND
    assert points(table("from,to,length,speed", traffic="Bridge,Market,30")) == [(180, 0)]


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ("2,3,50\n2,3,fast", "Row 2"),
        ("2,3,-5", "0 or more"),
        ("2,3,n/a\n3,2,5", "Row 1"),
        ("2,3", "Row 1"),
        ("speeds", "No line"),
    ],
)
def test_faulty_traffic(lines, words):
    with pytest.raises(InputError, match=f"traffic.csv.*{words}"):
        opened(osm(), traffic=lines)


def test_a_one_way_edge_of_an_undirected_graph_must_say_where_it_starts():
    graph = nx.Graph([("a", "b", {"weight": 1, "oneway": True})])
    with pytest.raises(InputError, match="does not say which way"):
        Streets(graph)
    graph["a"]["b"]["from"] = "b"
    assert points(Streets(graph, "b", "a")) == [(1, 0)] and not points(Streets(graph, "a", "b"))
