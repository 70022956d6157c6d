"""A network between a client and a venue that can fail on request."""

from __future__ import annotations

import contextlib
import socket
import threading


class Line:
    """Passes each connection to one of its `ports` on to the venue's port of the same name."""

    def __init__(self, host: str, venue_ports: dict[str, int]) -> None:
        self.is_down = False
        """While it is, what the venue sends is lost, and a new connection is closed."""
        self.bytes_lost = 0
        self.clients: list[socket.socket] = []
        self._listeners = {name: socket.create_server((host, 0)) for name in venue_ports}
        self.ports = {name: int(listener.getsockname()[1]) for name, listener in self._listeners.items()}
        for name, listener in self._listeners.items():
            threading.Thread(target=self._accept, args=(listener, (host, venue_ports[name])), daemon=True).start()

    def close(self) -> None:
        for listener in self._listeners.values():
            with contextlib.suppress(OSError):
                listener.shutdown(socket.SHUT_RDWR)  # Closing it would not wake its thread.
            listener.close()

    def _accept(self, listener: socket.socket, venue: tuple[str, int]) -> None:
        with contextlib.suppress(OSError):
            while True:
                threading.Thread(target=self._serve, args=(listener.accept()[0], venue), daemon=True).start()

    def _serve(self, client: socket.socket, address: tuple[str, int]) -> None:
        with client, contextlib.suppress(OSError):
            if self.is_down:
                return
            with socket.create_connection(address) as venue:
                self.clients.append(client)
                requests = threading.Thread(target=self._copy, args=(client, venue, False), daemon=True)
                requests.start()
                self._copy(venue, client, True)
                requests.join()
                self.clients.remove(client)

    def _copy(self, source: socket.socket, target: socket.socket, can_lose: bool) -> None:
        with contextlib.suppress(OSError):
            target.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            while data := source.recv(65536):
                if can_lose and self.is_down:
                    self.bytes_lost += len(data)
                else:
                    target.sendall(data)
        with contextlib.suppress(OSError):
            target.shutdown(socket.SHUT_RDWR)
