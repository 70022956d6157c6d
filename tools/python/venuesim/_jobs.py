"""The pieces that a batch is split into, and the folder that keeps the finished ones."""

from __future__ import annotations

import hashlib
import json
import os
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import _native
from ._market import Strategy
from ._replay import replay

Row = dict[str, Any]

FILE_SETTINGS = ("orders", "quotes")
REPLAY_SETTINGS = (*FILE_SETTINGS, "venue", "latency", "rank", "start", "end", "fees", "feed_latency", "reply_latency")
_FORMAT = 2


@dataclass(frozen=True)
class Job:
    """One day, in one symbol or all, with one choice of each setting."""

    day: tuple[str, ...]
    symbol: str | None
    settings: dict[str, Any]
    make_strategy: Callable[..., Strategy] | None

    def key(self) -> str:
        """It changes if any input file does."""
        names = [*self.day, *(self.settings.get(name, "") for name in (*FILE_SETTINGS, "venue"))]
        stamps = [(os.stat(name).st_size, os.stat(name).st_mtime_ns) for name in names if os.path.isfile(name)]
        maker = getattr(self.make_strategy, "__qualname__", repr(self.make_strategy))
        identity = [_FORMAT, _native.version, self.day, self.symbol, sorted(self.settings.items()), stamps, maker]
        return hashlib.sha256(json.dumps(identity, default=str).encode()).hexdigest()[:32]

    def labelled(self, **results: object) -> Row:
        return {"day": self.day[0], "symbol": self.symbol, **self.settings, **results}

    def run(self) -> list[Row]:
        """A row for each of the user's orders, or one row if there are none."""
        options = {name: value for name, value in self.settings.items() if name in REPLAY_SETTINGS}
        rest = {name: value for name, value in self.settings.items() if name not in REPLAY_SETTINGS}
        strategy = self.make_strategy(**rest) if self.make_strategy else None
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # They go in the table.
            report = replay(self.day, symbols=self.symbol or (), strategy=strategy, **options).report
        totals = {name: report[name] for name in ("messages", "executions", "agreed")}
        orders = [
            each
            for each in report.get("orders", [])
            if not self.symbol or each["symbol"].upper() == self.symbol.upper()
        ]
        return [
            self.labelled(**totals, **order, warning="; ".join(report["warnings"]) or None) for order in orders or [{}]
        ]


class Shelf:
    """Finished jobs, one file each. With no folder it keeps nothing."""

    def __init__(self, folder: Path | None) -> None:
        self._folder = folder
        if folder:
            folder.mkdir(parents=True, exist_ok=True)

    def get(self, key: str) -> list[Row] | None:
        try:
            rows: list[Row] | None = json.loads((self._folder / f"{key}.json").read_text()) if self._folder else None
        except (FileNotFoundError, ValueError):
            return None
        return rows

    def put(self, key: str, rows: list[Row]) -> None:
        if self._folder:
            unfinished = self._folder / f"{key}.{os.getpid()}.part"
            unfinished.write_text(json.dumps(rows, default=str))
            unfinished.replace(self._folder / f"{key}.json")
