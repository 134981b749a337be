"""The command ``python -m nx_introvert precompile``."""

import argparse
import sys

from ._precompile import compile_all


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m nx_introvert")
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("precompile", help="compile all loops now, so that no later call has to")
    parser.parse_args()
    problem = compile_all(progress=sys.stderr.isatty())
    if problem is not None:
        sys.exit(problem)  # so that the build of a container fails
    print("All loops of nx-introvert are compiled and cached.")


if __name__ == "__main__":
    main()
