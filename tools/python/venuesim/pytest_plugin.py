"""pytest finds this by itself once the package is installed."""

from collections.abc import Iterator

import pytest

from ._live import LiveVenue


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line("markers", "venuesim(*flags): the flags of `venuesim serve` for the live_venue fixture")


@pytest.fixture
def live_venue(request: pytest.FixtureRequest) -> Iterator[LiveVenue]:
    """A fresh venue on free loopback ports."""
    marker = request.node.get_closest_marker("venuesim")
    with LiveVenue(*(marker.args if marker else ())) as venue:
        yield venue
    print(venue.log(), end="")  # pytest shows it if the test has failed.
