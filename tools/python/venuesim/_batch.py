"""Many replays at once, on Dask."""

from __future__ import annotations

import itertools
import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ._events import frame
from ._jobs import FILE_SETTINGS, REPLAY_SETTINGS, Job, Row, Shelf
from ._market import Strategy
from ._native import InputError
from ._replay import ORDER_COLUMNS, File, as_list

if TYPE_CHECKING:
    import pandas

MOST_JOBS = 100_000
_WHOLE_NUMBERS = "messages executions agreed qty filled shares_ahead orders_ahead shares_ahead_at_end position".split()


def _attempt(job: Job) -> list[Row]:
    try:
        return job.run()
    except Exception as error:  # One bad day must not cost the rest.
        return [job.labelled(error=str(error) if isinstance(error, InputError) else repr(error))]


def _on_cluster(jobs: Mapping[str, Job], scheduler: str | None, workers: int | None) -> Iterator[tuple[str, list[Row]]]:
    try:
        from distributed import Client, LocalCluster, as_completed
    except ImportError as error:
        raise InputError("a batch needs Dask distributed: install python3-distributed, or use workers=0") from error
    with ExitStack() as stack:
        count = min(workers or os.cpu_count() or 1, len(jobs))
        cluster = scheduler or stack.enter_context(
            LocalCluster(n_workers=count, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)
        )
        client = stack.enter_context(Client(cluster))
        keys = {client.submit(_attempt, job, pure=False): key for key, job in jobs.items()}
        for future, result in as_completed(list(keys), with_results=True, raise_errors=False):
            key = keys.pop(future)
            # An error here is Dask's own, as when a job has killed several workers.
            yield key, result if isinstance(result, list) else [
                jobs[key].labelled(error=f"the cluster gave up: {result!r}")
            ]


def _split(
    days: Sequence[File | Sequence[File]],
    symbols: Sequence[str],
    grid: Mapping[str, list[Any]],
    strategy: Callable[..., Strategy] | None,
) -> list[Job]:
    if unknown := [name for name in grid if name not in REPLAY_SETTINGS and strategy is None]:
        raise InputError(f"unknown setting {unknown[0]!r}; the settings are {', '.join(REPLAY_SETTINGS)}")
    paths = [tuple(os.path.abspath(file) for file in as_list(day)) for day in days]
    each_symbol: list[str | None] = [*symbols] if symbols else [None]
    choices = itertools.product(paths, each_symbol, itertools.product(*grid.values()))
    jobs = [
        Job(day, symbol, dict(zip(grid, values)), strategy)
        for day, symbol, values in itertools.islice(choices, MOST_JOBS + 1)
    ]
    if not 0 < len(jobs) <= MOST_JOBS:
        raise InputError(f"a batch must have from 1 to {MOST_JOBS:,} jobs")
    return jobs


def _choices(name: str, given: object) -> list[Any]:
    """A worker may run in another folder, so it is given whole paths."""
    values: list[Any] = list(given) if isinstance(given, (list, tuple, range)) else [given]
    return [
        os.path.abspath(each) if name in FILE_SETTINGS or (name == "venue" and os.path.isfile(each)) else each
        for each in values
    ]


def batch(
    days: File | Sequence[File | Sequence[File]],
    *,
    symbols: str | Sequence[str] = (),
    strategy: Callable[..., Strategy] | None = None,
    scheduler: str | None = None,
    workers: int | None = None,
    resume: File | None = None,
    progress: bool = True,
    **settings: object,
) -> pandas.DataFrame:
    """Replays each day in each symbol with each combination of settings, and gives one table.

    A setting is one of replay()'s keywords, with a value or a list. Any other is passed to `strategy`,
    which makes a fresh strategy for each job. A job that fails gives a row with an `error`.
    """
    from tqdm.auto import tqdm

    grid = {name: _choices(name, given) for name, given in settings.items()}
    jobs = {
        job.key(): job
        for job in _split([days] if isinstance(days, (str, os.PathLike)) else days, as_list(symbols), grid, strategy)
    }
    shelf = Shelf(Path(resume) if resume else None)
    done = {key: kept for key in jobs if (kept := shelf.get(key)) is not None}
    left = {key: job for key, job in jobs.items() if key not in done}
    results = (
        _on_cluster(left, scheduler, workers)
        if left and workers != 0
        else ((key, _attempt(job)) for key, job in left.items())
    )
    for key, rows in tqdm(results, total=len(jobs), initial=len(done), unit="job", disable=None if progress else True):
        done[key] = rows
        if "error" not in rows[0]:
            shelf.put(key, rows)

    about_orders = ORDER_COLUMNS if strategy or "orders" in grid else []
    columns = dict.fromkeys(
        ["day", "symbol", *grid, "messages", "executions", "agreed", *about_orders, "warning", "error"]
    )
    table = frame(({**dict.fromkeys(columns), **row} for key in jobs for row in done[key]), list(columns))
    return table.astype({name: "Int64" for name in _WHOLE_NUMBERS if name in columns and name not in grid})
