"""The `cryoflame` command of an installed package."""

import os
import signal
import sys

from .program import PROGRAM, environment, require_libraries


def main() -> None:
    """Become the program."""
    try:
        require_libraries()
    except ImportError as error:
        sys.exit(f"error: {error}")
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # Python ignores it, and the program would too
    os.execve(PROGRAM, [str(PROGRAM), *sys.argv[1:]], environment())


if __name__ == "__main__":
    main()
