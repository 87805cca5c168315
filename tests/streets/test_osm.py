import bz2
import gc
import gzip
import json
import lzma

import osmium
import pytest

from planning_core import InputError, pareto_front
from planning_core.files.streets import compression

from .maps import NODES, WAYS, fastest, main_road, opened, osm, plans, points

FRONT = [(99.52, 2), (165.96, 0)]


def pbf(text, tmp_path):
    with osmium.SimpleWriter(tmp_path / "town.osm.pbf") as writer:
        osmium.apply(osmium.io.FileBuffer(text.encode(), "osm"), writer)
    return (tmp_path / "town.osm.pbf").read_bytes()


def test_the_village():
    assert points(opened(osm())) == FRONT


@pytest.mark.parametrize(
    ("tags", "level"),
    [
        ({"maxspeed": "80"}, 80),
        ({"maxspeed": "45 mph"}, 70),
        ({"maxspeed": "52.5"}, 55),
        ({"maxspeed": "100|70"}, 70),
        ({"maxspeed": "90;50"}, 50),
        ({"maxspeed": "none"}, 130),
        ({"maxspeed": "DE:urban"}, 50),
        ({"maxspeed": "GB:nsl_single"}, 95),
        ({"maxspeed": "DE:zone:40"}, 40),
        ({"maxspeed": "signals"}, 60),
        ({"maxspeed": "0"}, 60),
        ({"maxspeed": "50", "maxspeed:forward": "90", "maxspeed:backward": "20"}, 90),
        ({"highway": "trunk_link"}, 50),
        ({"access": "no", "motorcar": "yes"}, 60),
        ({"highway": "motorway", "oneway": "no"}, 110),
    ],
)
def test_speeds(tags, level):
    assert fastest(opened(osm(ways=main_road(tags)))) == [30, level, 30]


def lines_in(order):
    head, root, *lines, end, _ = osm().split("\n")
    return "\n".join([head, root, *order(lines), end])


def with_inline_nodes(text):
    for number, (lat, lon) in NODES.items():
        text = text.replace(f'<nd ref="{number}"', f'<nd ref="{number}" lat="{lat}" lon="{lon}"')
    return text


def as_json():
    nodes = [{"type": "node", "id": number, "lat": lat, "lon": lon} for number, (lat, lon) in NODES.items()]
    ways = [{"type": "way", "id": way, "nodes": refs, "tags": tags} for way, (refs, tags) in WAYS.items()]
    return json.dumps({"version": 0.6, "generator": "Overpass API", "elements": ways + nodes})


SAME = {
    "Overpass's JSON": as_json(),
    "gzip": gzip.compress(osm().encode()),
    "bzip2": bz2.compress(osm().encode()),
    "xz": lzma.compress(osm().encode()),
    "ways first": lines_in(reversed),
    "everything twice": lines_in(lambda lines: lines * 2),
    "nodes inside the ways": with_inline_nodes(osm(nodes={})),
    "utf-16": osm().encode("utf-16"),
    "a mark and a blank line": ("\n" + osm()).encode("utf-8-sig"),
    "no version": osm().replace(' version="0.6"', ""),
    "clipped": osm(ways=WAYS | {5: ([1, 98, 4], {"highway": "motorway"}), 6: ([], {"highway": "road"})}),
    "deleted in JOSM": osm(ways=WAYS | {5: ([1, 4], {"highway": "motorway"})}).replace(
        '<way id="5"', "<way id='5' action='delete'"
    ),
}


@pytest.mark.parametrize("form", SAME)
def test_files_as_they_come(form):
    assert points(opened(SAME[form], name="map")) == FRONT


def test_pbf_and_negative_ids(tmp_path):
    drawn = osm().replace('id="', 'id="-').replace('ref="', 'ref="-')
    assert points(opened(pbf(osm(), tmp_path), name="download")) == FRONT
    assert points(opened(drawn, start="-1", goal=-4)) == FRONT


@pytest.mark.parametrize("encoding", ["utf-8", "iso-8859-1"])
def test_names_keep_every_character(encoding):
    name = "Allée 50%, <b>=@ %20%"
    text = osm(ways=main_road({"name": name})).replace("UTF-8", encoding)
    assert plans(opened(text.encode(encoding)))[0].steps[1].action == f"drive 2 3 along {name}"


def test_a_note_gives_the_share_of_guessed_speeds():
    notes = pareto_front(opened(osm(ways=main_road({"maxspeed": "60"}))), "changes", engine="graph").notes
    assert "on 38% of the fastest route and 100% of the steadiest" in notes[-1]


def test_a_file_cut_short_says_so(tmp_path):
    text = osm().encode()
    for name, whole in ("a.osm", text), ("a.osm.gz", gzip.compress(text)), ("a.pbf", pbf(osm(), tmp_path)):
        for kept in 0.5, 0.99:
            with pytest.raises(InputError, match="cut short"):
                opened(whole[: int(len(whole) * kept)], name)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (osm(ways={1: ([1, 2], {"highway": "footway"})}), "no streets that a car may drive"),
        (osm(nodes={}), "none of their nodes"),
        (
            osm().replace("</osm>", "<remark> runtime error: Query timed out. </remark></osm>"),
            "Overpass gave up",
        ),
        (osm().replace("<osm", '<!DOCTYPE osm [<!ENTITY a "b">]><osm'), "entities"),
        (osm().replace("47.314", "north"), "damaged"),
        ("<html><body>Too many nodes</body></html>", "error page"),
        ("You requested too many nodes (limit is 50000).", "too many nodes"),
        (as_json()[:-30], "cut short"),
        ("", "empty"),
    ],
)
def test_refusals(text, words):
    with pytest.raises(InputError, match=words):
        opened(text)


def test_the_size_limit_counts_what_a_file_unpacks_to(monkeypatch, tmp_path):
    text = osm(node_tags={1: {"note": "x" * 250}, 2: {"note": "y" * 250}, 3: {"note": "z" * 250}})
    monkeypatch.setattr(compression, "MAX_STREET_BYTES", 800)
    for name, data in ("a.osm.gz", gzip.compress(text.encode())), ("a.pbf", pbf(text, tmp_path)):
        assert len(data) < 800
        with pytest.raises(InputError, match="Unpacked, the file is larger"):
            opened(data, name)


def test_a_name_that_is_not_utf8_in_a_pbf_is_refused_and_the_process_lives(tmp_path):
    with osmium.SimpleWriter(osmium.io.File(str(tmp_path / "a.pbf"), "pbf,pbf_compression=none")) as writer:
        osmium.apply(osmium.io.FileBuffer(osm().encode(), "osm"), writer)
    with pytest.raises(InputError, match="damaged"):
        opened((tmp_path / "a.pbf").read_bytes().replace(b"Mill Lane", b"Mill Lan\xff"), "a.pbf")
    gc.collect()


@pytest.mark.parametrize(
    "content",
    [
        '<osm><way id="1"><nd lat="1" lon="2"/><nd lat="1" lon="3"/><tag k="highway" v="road"/></way></osm>',
        '<osm><way id="1"><center lat="1" lon="2"/><tag k="highway" v="road"/></way></osm>',
        '<osm><way id="1"><tag k="highway" v="road"/></way></osm>',
        """{"generator": "Overpass API", "elements": [{"type": "way", "id": 1, "tags": {"highway": "road"},
            "geometry": [{"lat": 1, "lon": 2}, {"lat": 1, "lon": 3}]}]}""",
    ],
)
def test_overpass_output_without_node_ids_gets_the_query_to_use(content):
    with pytest.raises(InputError, match=r"do not list the ids of their nodes.*\(\._;>;\); out;"):
        opened(content)
