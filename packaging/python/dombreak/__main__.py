"""The `dombreak` command of the wheel, which hands over to the program."""

import os
import signal
import subprocess
import sys

from . import program


def main() -> None:
    command = [str(program()), *sys.argv[1:]]
    if sys.platform == "win32":  # There, exec does not wait. Ctrl-C reaches the program by itself.
        signal.signal(signal.SIGINT, lambda number, frame: None)
        sys.exit(subprocess.call(command))
    else:
        for number in signal.SIGPIPE, signal.SIGXFSZ:  # Python ignores them, which exec passes on.
            signal.signal(number, signal.SIG_DFL)
        os.execv(command[0], command)


if __name__ == "__main__":
    main()
