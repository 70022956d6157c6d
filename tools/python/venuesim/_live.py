"""A live venue in a process of its own."""

from __future__ import annotations

import http.client
import json
import os
import socket
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from ._events import exact
from ._native import InputError

PROGRAM = Path(__file__).with_name("venuesim")
_PORT_FLAGS = ("--ouch5", "--ouch42", "--rash", "--fix", "--itch-tcp", "--itch-requests", "--glimpse", "--http")
_OPTIONS_PORT_FLAGS = ("--boe", "--pitch-gap", "--pitch-spin")


def _free_datagram_port(host: str) -> int:
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as probe:
        probe.bind((host, 0))
        return int(probe.getsockname()[1])


def _value_of(flag: str, words: list[str]) -> str | None:
    """From `--flag value` or `--flag=value`."""
    for word, following in zip(words, [*words[1:], ""]):
        name, equals, value = word.partition("=")
        if name == flag:
            return value if equals else following
    return None


class LiveVenue:
    """Runs `venuesim serve` with the flags given, and on a free loopback port wherever they name none.

    Use it in a `with` block.
    """

    host = "127.0.0.1"

    def __init__(self, *flags: object) -> None:
        words = [str(flag) for flag in flags]
        has_options = str(_value_of("--venue", words)).lower() == "cboe"
        feeds = ("itch", "pitch") if has_options else ("itch",)
        defaults = {flag: "0" for flag in _PORT_FLAGS + (_OPTIONS_PORT_FLAGS if has_options else ())}
        defaults |= {f"--{feed}": f"{self.host}:{_free_datagram_port(self.host)}" for feed in feeds}
        words = [f"{flag}={value}" for flag, value in defaults.items() if _value_of(flag, words) is None] + words
        self._log_file = _value_of("--log", words)
        self._errors = tempfile.TemporaryFile()
        self._last_errors = ""
        self._process = subprocess.Popen(
            [PROGRAM, "serve", *words], stdout=subprocess.PIPE, stderr=self._errors, text=True
        )
        ready = self._process.stdout.readline() if self._process.stdout else ""
        if not ready.startswith("{"):
            self.stop()
            raise InputError(self._last_errors.strip())
        self.ports: dict[str, int] = {name: port for name, port in json.loads(ready).items() if type(port) is int}
        """By the names of the `ready` line, such as ouch5, fix and itch_requests. UDP goes to `itch` and `pitch`."""
        for feed in ("itch", "pitch"):
            if destination := _value_of(f"--{feed}", words):
                self.ports[feed] = int(destination.rpartition(":")[2])

    def log(self) -> str:
        """The venue's log so far. A line may take a moment to reach it; after stop() it is whole."""
        return Path(self._log_file).read_text(errors="replace") if self._log_file else self._read_errors()

    def _read_errors(self) -> str:
        if not self._errors.closed:
            # The venue shares the file's position, so that must not move.
            descriptor = self._errors.fileno()
            self._last_errors = os.pread(descriptor, os.fstat(descriptor).st_size, 0).decode(errors="replace")
        return self._last_errors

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
        self._read_errors()
        self._errors.close()

    def __enter__(self) -> LiveVenue:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()
