"""Read GraphML, as OSMnx and NetworkX save it."""

from collections import defaultdict

from ...domains.streets.maps.from_graph import Edge, network_from_edges
from ...domains.streets.maps.network import StreetMap, check_size
from ...model.errors import InputError
from .xml_parsing import parse_xml

Attributes = dict[str, str]


def read_graphml(data: bytes) -> tuple[StreetMap, tuple[str, ...]]:
    """Return the network in a UTF-8 GraphML document, and notes on what was assumed."""
    handler = _GraphHandler()
    try:
        parse_xml(data, handler.start, handler.end, handler.text.append)
    except KeyError as missing:
        raise InputError(f"An element of the GraphML file lacks its attribute {missing}.") from None
    return network_from_edges(handler.edges, handler.nodes, handler.graph)


class _GraphHandler:
    """Gathers the elements as they stream past, since a tree of them takes ten times the file's size."""

    def __init__(self) -> None:
        self.nodes: dict[str, Attributes] = {}
        self.edges: list[Edge] = []
        self.graph: Attributes = {}
        self.text: list[str] = []  # the pieces since the last opening tag
        self._names_by_key: dict[str, str] = {}
        self._defaults: dict[str, Attributes] = defaultdict(dict)  # for "node", "edge" or "all"
        self._stack = [self.graph]  # the attributes of the open elements; <data> goes to the last
        self._attribute = ""  # the name of the one that the current <data> or <key> is about
        self._key_scope = ""  # what the current <key> is for
        self._undirected = False

    def start(self, element: str, xml_attributes: Attributes) -> None:
        """Handle an opening tag. Raise KeyError if it lacks a required attribute."""
        self.text.clear()
        match element.rpartition(":")[2]:  # without its namespace
            case "data":
                key = xml_attributes["key"]
                self._attribute = self._names_by_key.get(key, key)
            case "node":
                self.nodes[xml_attributes["id"]] = self._push("node")
            case "edge":
                self._add_edge(xml_attributes)
            case "key":
                key = xml_attributes["id"]
                self._attribute = xml_attributes.get("attr.name", key)
                self._names_by_key[key] = self._attribute
                self._key_scope = xml_attributes.get("for", "all")
            case "graph":
                self._undirected = xml_attributes.get("edgedefault") == "undirected"
            case "hyperedge":
                raise InputError("The graph has hyperedges, which are no streets.")

    def end(self, element: str) -> None:
        """Handle a closing tag."""
        match element.rpartition(":")[2]:  # without its namespace
            case "data":
                if value := "".join(self.text).strip():
                    self._stack[-1][self._attribute] = value
            case "node" | "edge":
                self._stack.pop()
            case "default":
                self._defaults[self._key_scope][self._attribute] = "".join(self.text).strip()

    def _add_edge(self, xml_attributes: Attributes) -> None:
        directed = xml_attributes.get("directed")
        both_ways = directed == "false" or (self._undirected and directed != "true")
        source, target = xml_attributes["source"], xml_attributes["target"]
        self.edges.append(Edge(source, target, self._push("edge"), both_ways))
        check_size(len(self.edges))

    def _push(self, element: str) -> Attributes:
        """Open a node or an edge, and return its attributes, which begin as the defaults."""
        attributes = self._defaults["all"] | self._defaults[element]
        self._stack.append(attributes)
        return attributes
