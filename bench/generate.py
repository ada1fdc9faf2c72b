#!/usr/bin/env python3
"""Prints a random instance for examples/FAMILY.mzn. The same arguments give the same file."""

import argparse

from families import FAMILIES


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("family", choices=FAMILIES, metavar="FAMILY", help=", ".join(FAMILIES))
    parser.add_argument("size", type=int, metavar="SIZE")
    parser.add_argument("seed", type=int, metavar="SEED")
    arguments = parser.parse_args()
    try:
        print(FAMILIES[arguments.family].dzn(arguments.size, arguments.seed), end="")
    except ValueError as error:
        parser.error(str(error))


if __name__ == "__main__":
    main()
