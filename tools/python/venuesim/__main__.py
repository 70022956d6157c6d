"""The `venuesim` command that the package installs. `batch` runs here, and all else in the program itself."""

import argparse
import os
import sys

from ._batch import batch
from ._live import PROGRAM
from ._native import InputError


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "venuesim batch",
        description="Replay many days, symbols and settings on a Dask cluster, and print one CSV table.",
        epilog="Example:\n  venuesim batch days/*.gz --with orders.csv --latency 0,1ms --resume done > results.csv",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("days", nargs="+", metavar="FILE", help="a recording for each day")
    parser.add_argument("--symbols", default="", metavar="A,B", help="a job for each of these")
    parser.add_argument("--with", dest="orders", action="append", metavar="ORDERS", help="your orders; may be repeated")
    parser.add_argument("--quotes", action="append", metavar="FILE", help="the other markets' quotes")
    for flag, name in [("venue", "venue"), ("latency", "latency"), ("rank", "rank"), ("from", "start"), ("to", "end")]:
        parser.add_argument(
            f"--{flag}",
            dest=name,
            action="extend",
            type=lambda text: text.split(","),
            metavar="A,B",
            help="as for replay; a job for each",
        )
    parser.add_argument("--fees", action="append", metavar="LIST", help="as for replay; may be repeated")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="your Dask scheduler; by default a local cluster")
    parser.add_argument("--workers", type=int, metavar="N", help="for the local cluster; 0 runs in this process")
    parser.add_argument("--resume", metavar="DIR", help="keep finished jobs here, and skip those that are here")
    return parser


def _as_text(cell: object) -> object:
    """A spreadsheet must not take a user's text for a formula."""
    return "'" + cell if isinstance(cell, str) and cell.startswith(tuple("=+-@\t\r")) else cell


def _run_batch(arguments: list[str]) -> int:
    given = {name: value for name, value in vars(_parser().parse_args(arguments)).items() if value is not None}
    given["symbols"] = [symbol.strip() for symbol in given["symbols"].split(",") if symbol.strip()]
    try:
        table = batch(**given)
    except (InputError, OSError) as error:
        print(f"venuesim: {error}", file=sys.stderr)
        return 2
    errors = table["error"].dropna().unique()
    for name in table.select_dtypes("object"):
        table[name] = table[name].map(_as_text)
    table.to_csv(sys.stdout, index=False)
    for message in errors:
        print(f"venuesim: {message}", file=sys.stderr)
    return 2 if len(errors) > 0 else 0


def main() -> int:
    if sys.argv[1:2] == ["batch"]:
        return _run_batch(sys.argv[2:])
    os.execv(PROGRAM, ["venuesim", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
