"""Measure the solver against its targets, and print the tables of docs/solver-performance.md.

Run as `python benchmarks/solver DATA [PART ...]`. The exit status is 1 if a target is missed.
"""

import argparse
import os
import platform
import sys
from pathlib import Path

import approximation
import exact_speed
import hard_families
import knapsacks
import many_agents
import optima

PARTS = {
    "optima": optima.run,
    "hard": hard_families.run,
    "exact": exact_speed.run,
    "fptas": knapsacks.run,
    "command": many_agents.run,
    "approx": approximation.run,
}


def main() -> int:
    parser = argparse.ArgumentParser(prog="python benchmarks/solver", description=__doc__)
    parser.add_argument("data", type=Path, help="a folder with knapsack/optima.csv, its files, and coverage/scp41.txt")
    parser.add_argument("parts", nargs="*", help=f"some of {', '.join(PARTS)}; all by default")
    options = parser.parse_args()
    for name in set(options.parts) - PARTS.keys():
        parser.error(f"unknown part {name!r}")
    for needed in ("knapsack/optima.csv", "coverage/scp41.txt"):
        if not (options.data / needed).is_file():
            parser.error(f"{options.data} has no {needed}")
    print(f"Python {platform.python_version()}, {platform.system()} {platform.machine()}, {os.cpu_count()} cores.")
    missed = [name for name in options.parts or PARTS if not PARTS[name](options.data)]
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
