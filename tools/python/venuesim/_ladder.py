"""The price ladder, for a notebook."""

from decimal import Decimal
from html import escape
from typing import Any

_OUTLINES = {"displayed": "solid", "reserve": "dotted", "hidden": "dashed"}
_MARKS = {"nbb": "NBB", "nbo": "NBO", "midpoint": "midpoint", "lower": "lower band", "upper": "upper band"}


def _chip(place: dict[str, Any]) -> str:
    colour = "#1791ad" if place["side"] == "buy" else "#d9661f"
    style = f"border:2px {_OUTLINES[place['kind']]} {colour};border-radius:{12 if place['pegged'] else 3}px"
    kind = "" if place["kind"] == "displayed" else f" <small>{place['kind']}</small>"
    return f'<span style="{style};padding:1px 6px;margin:0 2px">{escape(place["id"])} {place["qty"]}{kind}</span>'


def ladder_html(view: dict[str, Any]) -> str:
    """The order next to the price is first in line."""
    marks = [(view[key], name) for key, name in _MARKS.items() if view[key]]
    marks += [(quote["price"], f"{quote['market']} {quote['qty']}") for quote in view["away"]]
    rows = ""
    for price in sorted(
        {place["price"] for place in view["places"]} | {at for at, _ in marks}, key=Decimal, reverse=True
    ):
        bids, offers = (
            [_chip(p) for p in view["places"] if (p["price"], p["side"]) == (price, side)] for side in ("buy", "sell")
        )
        labels = escape(", ".join(name for at, name in marks if at == price))
        rows += f'<tr><td style="text-align:right">{"".join(bids[::-1])}</td><th>{price}</th>'
        rows += f'<td style="text-align:left">{"".join(offers)}</td><td style="text-align:left">{labels}</td></tr>'
    title = f"{escape(view['symbol'])} at {view['time']}" + (" (the best orders only)" if view["truncated"] else "")
    return f"<table><caption>{title}</caption>{rows}</table>"
