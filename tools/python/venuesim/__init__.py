"""An executable rulebook of US exchanges, which tells you which rule caused each outcome."""

from . import _native
from ._batch import batch
from ._events import Event
from ._live import LiveVenue
from ._market import Market
from ._native import InputError
from ._replay import Replay, replay
from ._venue import Venue

__all__ = ["Event", "InputError", "LiveVenue", "Market", "Replay", "Venue", "batch", "replay"]
__version__ = _native.version
