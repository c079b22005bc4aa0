"""The `starcut` command."""

import signal
import sys

from . import _native


def main() -> int:
    """Runs the command line in `sys.argv`, and returns its exit status."""
    # The command has its own answer to Ctrl-C: it writes the results so far.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.command(["starcut", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
