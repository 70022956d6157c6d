"""For batch tests. Workers import it by name."""

import os
import signal
from pathlib import Path


def take_once(size, trap=None):
    """Buys at the first offer. The first job of size 3 to find `trap` kills its own worker."""
    if trap and size == 3 and Path(trap).exists():
        Path(trap).unlink()
        os.kill(os.getpid(), signal.SIGKILL)
    sent = []

    def strategy(market):
        if market.ask and not sent:
            sent.append(market.buy("take", size, market.ask))

    return strategy
