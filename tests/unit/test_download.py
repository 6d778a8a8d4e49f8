import http.server
import socket
import threading
import time
from types import SimpleNamespace

import pytest
from PyQt5 import QtNetwork

from reprise.qt.download import Download
from reprise.qt.event_loop import run_timers

FILE = bytes(range(250)) * 8000


@pytest.fixture
def server():
    """Promises the whole file, and sends `reply`."""

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(200)
            self.send_header("Content-Length", str(len(FILE)))
            self.end_headers()
            self.wfile.write(host.reply)

    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as host:
        threading.Thread(target=host.serve_forever, args=[0.01], daemon=True).start()
        yield host
        host.shutdown()


def fetch(server):
    outcomes, deadline = [], time.monotonic() + 30
    download = Download(f"http://127.0.0.1:{server.server_port}/", len(FILE), outcomes.append)
    while not outcomes:
        assert time.monotonic() < deadline, f"it stopped at {download.progress():.0%}"
        time.sleep(0.001)
        run_timers()
    return outcomes[0]


def test_a_whole_file_arrives(server):
    server.reply = FILE
    assert fetch(server) == FILE


@pytest.mark.parametrize("length", [0, 200_000, 1_000_000])
def test_a_file_that_is_cut_off_is_a_failure_every_time(server, length):
    """Whether Qt notices depends on when the connection closes."""
    server.reply = FILE[:length]
    assert [type(fetch(server)) for _ in range(30)] == [str] * 30


def test_the_systems_proxy_is_used(server, monkeypatch):
    """The server stands in for the proxy, and the address is of a port that takes no connection."""
    own = QtNetwork.QNetworkProxy(
        QtNetwork.QNetworkProxy.HttpProxy, "127.0.0.1", server.server_port
    )
    monkeypatch.setattr(QtNetwork.QNetworkProxyFactory, "systemProxyForQuery", lambda _: [own])
    server.reply = FILE
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        assert fetch(SimpleNamespace(server_port=closed.getsockname()[1])) == FILE
