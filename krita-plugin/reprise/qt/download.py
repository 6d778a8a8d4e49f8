"""Fetches one file from the web. Qt does it, since Krita's Python may lack certificates."""

import importlib
from collections.abc import Callable
from functools import partial
from typing import Any

from ..language import tr
from . import QtCore
from .event_loop import call_soon

_SILENCE_MS = 30_000


class Download(QtCore.QObject):
    """Calls `finished` once, with the bytes or with why there are none, unless it is cancelled."""

    def __init__(self, address: str, size: int, finished: Callable[[bytes | str], None]) -> None:
        super().__init__()
        # Only now: nothing else needs this module, and a system's PyQt may lack it.
        network: Any = importlib.import_module(QtCore.__name__.replace("QtCore", "QtNetwork"))
        request = network.QNetworkRequest(QtCore.QUrl(address))
        policy = request.RedirectPolicy.NoLessSafeRedirectPolicy
        request.setAttribute(request.Attribute.RedirectPolicyAttribute, policy)
        if hasattr(request, "setTransferTimeout"):  # from Qt 5.15
            request.setTransferTimeout(_SILENCE_MS)
        self._size, self._finished, self._is_wanted = size, finished, True
        self._manager = network.QNetworkAccessManager(self)
        # Krita's Qt does not ask for the system's proxy by itself.
        query = network.QNetworkProxyQuery(request.url())
        self._manager.setProxy(network.QNetworkProxyFactory.systemProxyForQuery(query)[0])
        self._reply = self._manager.get(request)
        self._reply.readyRead.connect(self._stop_if_too_long)
        self._reply.finished.connect(partial(call_soon, self._finish))

    def progress(self) -> float:
        return float(min(self._reply.bytesAvailable() / self._size, 1))

    def cancel(self) -> None:
        self._is_wanted = False
        self._reply.abort()

    def _stop_if_too_long(self) -> None:
        if self._reply.bytesAvailable() > self._size:
            self._reply.abort()

    def _finish(self) -> None:
        reply = self._reply
        promised = reply.header(reply.request().KnownHeaders.ContentLengthHeader) or 0
        if not self._is_wanted:
            return
        if reply.error() != reply.NetworkError.NoError:
            self._finished(reply.errorString())
        elif reply.bytesAvailable() < promised:
            # Qt may take a connection that closes early for the end of the file.
            self._finished(tr("the connection closed too early"))
        else:
            self._finished(bytes(reply.readAll()))
