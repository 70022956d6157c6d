"""The order methods that a venue and a replay's market share."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping
from decimal import Decimal
from typing import Generic, TypeVar

Price = Decimal | str | int | float
Result = TypeVar("Result")


def spelled(value: object) -> str:
    """A value as the scenario language writes it. A float means its shortest decimal, so 10.05 is exact."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, (float, Decimal)):
        return format(Decimal(str(value)), "f")
    if isinstance(value, (list, tuple)):
        return ",".join(map(spelled, value))
    return str(value)


def pairs_of(settings: Mapping[str, object]) -> list[tuple[str, str]]:
    return [(name.replace("_", "-"), spelled(value)) for name, value in settings.items() if value is not None]


def _terms(qty: int | None, price: Price | None) -> list[object]:
    return ([] if qty is None else [qty]) + ([] if price is None else ["@", price])


class OrderEntry(ABC, Generic[Result]):
    """Keywords are attributes, with underscores for hyphens: `peg="midpoint", min_each=True`."""

    @abstractmethod
    def _send(self, verb: str, words: list[str], pairs: list[tuple[str, str]]) -> Result:
        ...

    def command(self, verb: str, /, *words: object, **settings: object) -> Result:
        """Any command of the scenario language, as in `command("risk", "FIRM", max_shares=500)`."""
        return self._send(verb, [spelled(word) for word in words], pairs_of(settings))

    def buy(self, id: str, qty: int, price: Price | None = None, **attributes: object) -> Result:
        return self.command("buy", id, *_terms(qty, price), **attributes)

    def sell(self, id: str, qty: int, price: Price | None = None, **attributes: object) -> Result:
        return self.command("sell", id, *_terms(qty, price), **attributes)

    def short(self, id: str, qty: int, price: Price | None = None, **attributes: object) -> Result:
        return self.command("short", id, *_terms(qty, price), **attributes)

    def replace(self, id: str, qty: int | None = None, price: Price | None = None, **attributes: object) -> Result:
        """`qty` is the new total, filled shares included."""
        return self.command("replace", id, *_terms(qty, price), **attributes)

    def cancel(self, id: str, qty: int | None = None) -> Result:
        return self.command("cancel", id, *_terms(qty, None))
