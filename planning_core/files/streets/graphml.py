"""GraphML, as OSMnx and NetworkX save it."""

from collections import defaultdict

from ...domains.streets.maps.from_graph import Edge, from_edges
from ...domains.streets.maps.network import StreetMap, check_size
from ...model.errors import InputError
from .xml_parsing import parse

Data = dict[str, str]


def read_graphml(data: bytes) -> tuple[StreetMap, tuple[str, ...]]:
    graph = _Graph()
    try:
        parse(data, graph.start, graph.end, graph.text.append)
    except KeyError as missing:
        raise InputError(f"An element of the GraphML file lacks its attribute {missing}.") from None
    return from_edges(graph.edges, graph.nodes, graph.about)


class _Graph:
    """Gathers the elements as they stream past: a tree of them takes ten times the file's size."""

    def __init__(self) -> None:
        self.nodes: dict[str, Data] = {}
        self.edges: list[Edge] = []
        self.about: Data = {}
        self.text: list[str] = []
        self._names: Data = {}  # by key
        self._defaults: dict[str, Data] = defaultdict(dict)  # by what they are for
        self._open = [self.about]
        self._key = self._key_for = ""
        self._undirected = False

    def start(self, element: str, given: Data) -> None:
        self.text.clear()
        match element.rpartition(":")[2]:
            case "data":
                self._key = self._names.get(given["key"], given["key"])
            case "node":
                self._begin("node")
                self.nodes[given["id"]] = self._open[-1]
            case "edge":
                self._begin("edge")
                both_ways = {"true": False, "false": True}.get(given.get("directed", ""), self._undirected)
                self.edges.append(Edge(given["source"], given["target"], self._open[-1], both_ways))
                check_size(len(self.edges))
            case "key":
                self._key = self._names[given["id"]] = given.get("attr.name", given["id"])
                self._key_for = given.get("for", "all")
            case "graph":
                self._undirected = given.get("edgedefault") == "undirected"
            case "hyperedge":
                raise InputError("The graph has hyperedges, which are no streets.")

    def end(self, element: str) -> None:
        match element.rpartition(":")[2]:
            case "data" if value := "".join(self.text).strip():
                self._open[-1][self._key] = value
            case "node" | "edge":
                self._open.pop()
            case "default":
                self._defaults[self._key_for][self._key] = "".join(self.text).strip()

    def _begin(self, element: str) -> None:
        self._open.append(self._defaults["all"] | self._defaults[element])
