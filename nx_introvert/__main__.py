"""The command ``python -m nx_introvert precompile``."""

import argparse
import sys
import warnings

from . import precompile


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m nx_introvert")
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("precompile", help="compile all loops now, so that no later call has to")
    parser.parse_args()
    # The build of a container should fail if nothing was stored.
    warnings.filterwarnings("error", "the machine code could not be stored")
    try:
        precompile(progress=sys.stderr.isatty())
    except UserWarning as failure:
        sys.exit(str(failure))


if __name__ == "__main__":
    main()
