"""A tab without a browser: it speaks Streamlit's protocol and the live route's, as the painter does."""

import json
from http.client import HTTPConnection
from time import perf_counter, sleep
from typing import Any
from urllib.parse import urlsplit

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect

FINISHED = ForwardMsg.FINISHED_SUCCESSFULLY, ForwardMsg.FINISHED_FRAGMENT_RUN_SUCCESSFULLY
PATIENCE = 120  # seconds


class Pupil:
    """`parts` holds the data of the page's components, by their scripts' names."""

    def __init__(self, url: str, page: str, query: str = "") -> None:
        self._url, self._page, self._page_hash, self._seq = url, page, "", 0
        self._socket = connect(f"{url.replace('http', 'ws')}/_stcore/stream", max_size=None, compression=None)
        self._http = HTTPConnection(urlsplit(url).netloc, timeout=PATIENCE)
        self._ids: dict[str, str] = {}
        self._widgets: dict[str, str] = {}
        self._poll = 0.0, ""  # how often the page asks for which fragment to be run
        self.parts: dict[str, Any] = {}
        self._run(query)

    def close(self) -> None:
        self._socket.close()
        self._http.close()

    def ask_live(self, state: dict[str, Any]) -> dict[str, Any]:
        data = self.parts["grid"]
        body = {"token": data["live"]["token"], "epoch": data["epoch"], "state": json.dumps(state)}
        headers = {"Content-Type": "application/json", "Origin": self._url}
        self._http.request("POST", f"/{data['live']['url']}", json.dumps(body).encode(), headers)
        return json.loads(self._http.getresponse().read())

    def pick_up_brush(self) -> None:
        """The server closes an idle connection, and a browser would open another."""
        self._http.close()
        self._http.connect()

    def let_go(self, state: dict[str, Any]) -> None:
        self._seq += 1
        snapshot = {"epoch": self.parts["grid"]["epoch"], "seq": self._seq, "state": json.dumps(state)}
        self._widgets[self._ids["grid"]] = json.dumps({"snapshot": snapshot})
        self._run()

    def await_record(self) -> float:
        """Returns the moment at which the page had its answer of record."""
        while not self.parts["choice"]["final"]:
            sleep(self._poll[0])
            self._run(fragment=self._poll[1])
        return perf_counter()

    def _run(self, query: str = "", fragment: str = "") -> None:
        request = BackMsg()
        rerun = request.rerun_script
        rerun.page_name, rerun.query_string, rerun.fragment_id = self._page, query, fragment
        rerun.page_script_hash = self._page_hash
        for id_, value in self._widgets.items():
            rerun.widget_states.widgets.add(id=id_, json_value=value)
        self._socket.send(request.SerializeToString())
        while True:
            frame = self._socket.recv(PATIENCE)
            assert isinstance(frame, bytes)
            message = ForwardMsg.FromString(frame)
            if message.HasField("script_finished") and message.script_finished in FINISHED:
                return
            self._page_hash = message.navigation.page_script_hash or self._page_hash
            if message.HasField("auto_rerun"):
                self._poll = message.auto_rerun.interval, message.auto_rerun.fragment_id
            if (component := message.delta.new_element.bidi_component).id:
                data = json.loads(component.json or component.mixed.json)
                name = data["script"].rpartition("/")[2].removesuffix(".js")
                self.parts[name], self._ids[name] = data, component.id
