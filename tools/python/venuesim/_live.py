"""A live venue in a process of its own."""

from __future__ import annotations

import http.client
import json
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from ._events import exact
from ._native import InputError

PROGRAM = Path(__file__).with_name("venuesim")
_PROTOCOLS = ("ouch5", "ouch42", "rash", "fix", "itch-tcp", "http")


class LiveVenue:
    """Runs `venuesim serve` on free loopback ports, with any more flags given. Use it in a `with` block."""

    host = "127.0.0.1"

    def __init__(self, *flags: object) -> None:
        ports = [word for protocol in _PROTOCOLS for word in (f"--{protocol}", "0")]
        with tempfile.TemporaryFile("w+") as errors:
            self._process = subprocess.Popen(
                [PROGRAM, "serve", *ports, *map(str, flags)], stdout=subprocess.PIPE, stderr=errors, text=True
            )
            ready = self._process.stdout.readline() if self._process.stdout else ""
            if not ready.startswith("{"):
                self.stop()
                errors.seek(0)
                raise InputError(errors.read().strip())
        self.ports: dict[str, int] = {name: port for name, port in json.loads(ready).items() if type(port) is int}
        """By protocol: ouch5, ouch42, rash, fix, itch_tcp and http."""

    def run(self, text: str) -> list[dict[str, Any]]:
        """Carries out lines of a scenario, and returns their events as `run --format jsonl` has them."""
        return [exact(event) for event in self._request("/commands", text)["events"]]

    def get(self, route: str) -> Any:
        """The JSON of a route such as "/book"."""
        return self._request(route, None)

    def _request(self, route: str, body: str | None) -> Any:
        connection = http.client.HTTPConnection(self.host, self.ports["http"], timeout=60)
        try:
            connection.request("GET" if body is None else "POST", route, None if body is None else body.encode())
            answer = json.load(connection.getresponse())
        finally:
            connection.close()
        if "error" in answer:
            raise InputError(answer["error"])
        return answer

    def stop(self) -> None:
        with self._process:
            self._process.terminate()

    def __enter__(self) -> LiveVenue:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()
