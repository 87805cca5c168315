"""A reverse proxy on loopback that serves the app under a prefix, and nothing outside it."""

import re
import select
import socket
import socketserver
import threading
from contextlib import contextmanager, suppress
from urllib.parse import urlsplit


@contextmanager
def proxy(target, prefix):
    """Serve the app at the URL `target` under `prefix`, and give the proxy's own URL."""
    request_line = re.compile(rb"^(GET|POST|PUT|DELETE) (\S+) HTTP/")

    def strip_prefix(line):
        path = line[2].decode()
        inner = path.removeprefix(prefix) if path.startswith(f"{prefix}/") else "/static/outside-the-prefix"
        return b"%s %s HTTP/" % (line[1], inner.encode())

    class Relay(socketserver.BaseRequestHandler):
        def handle(self):
            with socket.create_connection(("127.0.0.1", urlsplit(target).port)) as app, suppress(OSError):
                while True:
                    readable, _, _ = select.select([self.request, app], [], [])
                    source = readable[0]
                    data = source.recv(1 << 16)
                    if not data:
                        return
                    if source is app:
                        self.request.sendall(data)
                    else:
                        app.sendall(request_line.sub(strip_prefix, data))

    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Relay) as relay:
        # The browser keeps connections open, and closing must not wait for them.
        relay.daemon_threads = True
        relay.block_on_close = False
        threading.Thread(target=relay.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{relay.server_address[1]}"
        relay.shutdown()
