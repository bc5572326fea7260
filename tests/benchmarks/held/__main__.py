"""Hold `seatdesk allocate --keep-seats` against an exact model, on seeded flights with most seats held.

The exit code is 1 if a claim was beaten, a rule broken, or the exact model beaten.
"""

import argparse
import shlex
import sys
from pathlib import Path

from tests.benchmarks.held.exact import SECONDS
from tests.benchmarks.held.flights import make_flight
from tests.benchmarks.held.optima import optimum
from tests.benchmarks.held.passengers import list_text
from tests.benchmarks.held.referee import Verdict, ask, must_not_happen, report


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks.held", description=__doc__)
    add = parser.add_argument
    add("--flights", type=int, default=200, help="how many (default: 200)")
    add("--seed", type=int, default=0, help="of the first flight; the others count up from it")
    add("--cache", type=Path, metavar="FILE", help="keep the exact optima in this JSON file")
    add(
        "--command", type=shlex.split, default=[sys.executable, "-m", "seatdesk"], help="as one quoted string"
    )
    add("--exact-seconds", type=float, default=SECONDS, help="the limit a flight (default: %(default)s)")
    add("--exact-only", action="store_true", help="fill the cache, and run no command")
    add(
        "--dump", type=Path, metavar="FILE", help="only write the list of --seed, and print its layout's name"
    )
    arguments = parser.parse_args()
    if arguments.flights < 1:
        parser.error("--flights must be at least 1")
    return arguments


def main() -> int:
    arguments = parse_arguments()
    if arguments.dump:
        flight = make_flight(arguments.seed)
        arguments.dump.write_text(list_text(flight.people), encoding="utf-8")
        print(flight.layout)
        return 0
    verdicts = []
    for flight in map(make_flight, range(arguments.seed, arguments.seed + arguments.flights)):
        best = optimum(flight, arguments.exact_seconds, arguments.cache)
        if arguments.exact_only:
            print(f"seed {flight.seed} ({flight.layout}): {best.proved} measures proved", file=sys.stderr)
        else:
            verdicts.append(Verdict.of(flight, ask(arguments.command, flight), best))
            print(verdicts[-1], file=sys.stderr)
    if verdicts:
        print(report(verdicts))
    return int(any(must_not_happen(verdicts).values()))


if __name__ == "__main__":
    sys.exit(main())
