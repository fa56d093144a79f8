"""The page's server, which listens on this computer only."""

import socket
import threading
from importlib import import_module

from werkzeug.serving import WSGIRequestHandler, make_server

from exap.web.app import create_app
from exap.web.runs import Runs

HOST = "127.0.0.1"
_SLOW_IMPORTS = ("exap.report.writers.html", "lmfit", "matplotlib.figure")


class _Quiet(WSGIRequestHandler):
    def log(self, type: str, message: str, *args: object) -> None:
        """Requests are not logged: their addresses hold the ids of jobs."""


class Server:
    """Listening as soon as it is made, or `OSError`. Port 0 is any free one."""

    def __init__(self, port: int = 0) -> None:
        self.runs = Runs()
        # Werkzeug's own bind exits the program if it fails, and on Windows would share a port that is in use.
        with socket.create_server((HOST, port)) as listener:
            self.port: int = listener.getsockname()[1]
            app = create_app(self.port, self.runs)
            self._server = make_server(HOST, self.port, app, True, request_handler=_Quiet, fd=listener.fileno())
        self.address = f"http://{HOST}:{self.port}/"

    def serve(self) -> None:
        """Answer until Ctrl+C or `stop`."""
        threading.Thread(target=self._warm_up, daemon=True).start()
        try:
            self._server.serve_forever(0.2)
        finally:
            self.runs.close()

    def stop(self) -> None:
        self._server.shutdown()

    def _warm_up(self) -> None:
        """Load the libraries while the user is finding the files."""
        for name in _SLOW_IMPORTS:
            with self.runs.turn:
                import_module(name)
