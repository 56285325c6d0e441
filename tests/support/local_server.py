"""A web server on this machine that gives scripted replies."""

import threading
from contextlib import contextmanager
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


@dataclass(frozen=True)
class Reply:
    body: bytes = b""
    status: int = 200
    headers: dict = field(default_factory=dict)
    cut_after: int | None = None
    stall_after: int | None = None
    hang_up: bool = False


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(self.path)
        script = self.server.scripts.get(self.path, [Reply(status=404)])
        reply = script.pop(0) if len(script) > 1 else script[0]
        if reply.hang_up:
            return
        if reply.stall_after != 0:
            self.send_response(reply.status)
            for name, value in {"Content-Length": len(reply.body), **reply.headers}.items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(reply.body[: reply.cut_after or reply.stall_after])
        if reply.stall_after is not None:
            self.server.closing.wait()

    def log_message(self, *_):
        pass


class Server(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.scripts, self.requests, self.closing = {}, [], threading.Event()

    def offer(self, path, *replies):
        """Answer `path` with the replies in turn, the last one for good. Returns the address."""
        self.scripts[path] = list(replies)
        return f"http://127.0.0.1:{self.server_port}{path}"


@contextmanager
def serve():
    with Server() as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield server
        finally:
            server.closing.set()
            server.shutdown()
