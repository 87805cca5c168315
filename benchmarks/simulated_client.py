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
TIMEOUT_SECONDS = 120


class SimulatedClient:
    """One session of the app, which opens `page` with `query` when it is made.

    `components` holds the newest data of each component, by the name of its script, such as "grid".
    """

    def __init__(self, url: str, page: str, query: str = "") -> None:
        self._url = url
        self._page = page
        self._page_hash = ""
        self._seq = 0  # of the last snapshot
        self._socket = connect(f"{url.replace('http', 'ws')}/_stcore/stream", max_size=None, compression=None)
        self._http = HTTPConnection(urlsplit(url).netloc, timeout=TIMEOUT_SECONDS)
        self._component_ids: dict[str, str] = {}
        self._widget_states: dict[str, str] = {}
        # While a solve is running, the page asks for this fragment to be rerun at this interval.
        self._poll_fragment = ""
        self._poll_seconds = 0.0
        self.components: dict[str, Any] = {}
        self._rerun(query)

    def close(self) -> None:
        """End the session."""
        self._socket.close()
        self._http.close()

    def ask_live(self, state: dict[str, Any]) -> dict[str, Any]:
        """Return the live answer for a grid, as in the middle of a stroke."""
        data = self.components["grid"]
        body = {"token": data["live"]["token"], "epoch": data["epoch"], "state": json.dumps(state)}
        headers = {"Content-Type": "application/json", "Origin": self._url}
        self._http.request("POST", f"/{data['live']['url']}", json.dumps(body).encode(), headers)
        return json.loads(self._http.getresponse().read())

    def reconnect(self) -> None:
        """Open a new HTTP connection. The server closes an idle one, and a browser would do the same."""
        self._http.close()
        self._http.connect()

    def send_snapshot(self, state: dict[str, Any]) -> None:
        """Send a grid as at the end of a stroke, and wait for the rerun."""
        self._seq += 1
        snapshot = {"epoch": self.components["grid"]["epoch"], "seq": self._seq, "state": json.dumps(state)}
        self._widget_states[self._component_ids["grid"]] = json.dumps({"snapshot": snapshot})
        self._rerun()

    def wait_for_final_answer(self) -> float:
        """Poll until the page has its answer of record, and return that moment's `perf_counter`."""
        while not self.components["choice"]["final"]:
            sleep(self._poll_seconds)
            self._rerun(fragment=self._poll_fragment)
        return perf_counter()

    def _rerun(self, query: str = "", fragment: str = "") -> None:
        """Have the page or one of its fragments run, and read the messages until it has finished."""
        request = BackMsg()
        rerun = request.rerun_script
        rerun.page_name, rerun.query_string, rerun.fragment_id = self._page, query, fragment
        rerun.page_script_hash = self._page_hash
        for id_, value in self._widget_states.items():
            rerun.widget_states.widgets.add(id=id_, json_value=value)
        self._socket.send(request.SerializeToString())
        while True:
            frame = self._socket.recv(TIMEOUT_SECONDS)
            assert isinstance(frame, bytes)
            message = ForwardMsg.FromString(frame)
            if message.HasField("script_finished") and message.script_finished in FINISHED:
                return
            self._receive(message)

    def _receive(self, message: ForwardMsg) -> None:
        """Keep what a message says about the page, its polling and its components."""
        self._page_hash = message.navigation.page_script_hash or self._page_hash
        if message.HasField("auto_rerun"):
            self._poll_seconds = message.auto_rerun.interval
            self._poll_fragment = message.auto_rerun.fragment_id
        component = message.delta.new_element.bidi_component
        if component.id:
            data = json.loads(component.json or component.mixed.json)
            name = data["script"].rpartition("/")[2].removesuffix(".js")
            self.components[name] = data
            self._component_ids[name] = component.id
