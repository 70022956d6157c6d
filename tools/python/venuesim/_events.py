"""Events and tables, with exact prices."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas

_DECIMALS = frozenset(
    "price shown average_price arrival_midpoint slippage time_to_first_fill time_to_fill "
    "fee fees realized unrealized pnl mark markout_1s markout_10s markout_60s".split()
)


def exact(record: Mapping[str, Any]) -> dict[str, Any]:
    return {key: Decimal(value) if key in _DECIMALS and value is not None else value for key, value in record.items()}


def frame(records: Iterable[Mapping[str, Any]], columns: Sequence[str]) -> pandas.DataFrame:
    import pandas  # It takes a while to load, and most tests never need it.

    return pandas.DataFrame([exact(record) for record in records], columns=list(columns))


@dataclass(frozen=True)
class Event:
    """Something that the venue did. `text` is the event as a scenario would expect it."""

    kind: str
    text: str
    time: str
    symbol: str | None = None
    id: str | None = None
    taker: str | None = None
    maker: str | None = None
    side: str | None = None
    qty: int | None = None
    price: Decimal | None = None
    reason: str | None = None
    rule: str | None = None
    why: str | None = None
    fields: Mapping[str, Any] = field(default_factory=dict, compare=False)
    """Everything in the event's JSON."""
    standing: str | None = None
    """How well `why` is sourced: "filing", "published", "reported" or "assumed"."""
    date: str | None = None

    def __repr__(self) -> str:
        mark = f" [{self.standing}]" if self.standing in ("reported", "assumed") else ""
        return f"<{self.text} | {self.rule}{mark}: {self.why}>" if self.why else f"<{self.text}>"


def events_from(told: Iterable[tuple[str, str]]) -> list[Event]:
    events = []
    for text, data in told:
        fields = exact(json.loads(data))
        known = {key: value for key, value in fields.items() if key in Event.__dataclass_fields__}
        events.append(Event(kind=fields["event"], text=text, fields=fields, **known))
    return events
