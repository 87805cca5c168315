"""The `evenplan` command."""

import atexit
import gc
import io
import os
import signal
import sys
from collections.abc import Sequence

from ..model.errors import InputError, LimitReached, PlannerError
from .arguments import parser
from .output import Exit, print_error


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command in `arguments`, or else in sys.argv, and return its exit code."""
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a Windows pipe has no ω
    if arguments is None:
        # We own the process, so save time: keep the garbage collector from scanning the imported
        # modules while the command runs, and from scanning anything at exit.
        gc.freeze()
        atexit.register(gc.freeze)
    options = parser().parse_args(arguments)
    # Treat SIGTERM like Ctrl-C, so that the planners' processes are ended too.
    previous_handler = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        return options.run(options)
    except InputError as error:
        return print_error(error, Exit.BAD_INPUT)
    except LimitReached as error:
        return print_error(error, Exit.LIMIT)
    except MemoryError:
        return print_error("The machine ran out of memory.", Exit.LIMIT)
    except PlannerError as error:
        return print_error(error, Exit.PLANNER)
    except KeyboardInterrupt:
        return print_error("Interrupted.", Exit.INTERRUPTED)
    except BrokenPipeError:  # the reader, such as `head`, has closed the pipe
        # Python flushes stdout again at exit, which must not fail too.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return Exit.OK
    except OSError as error:
        return print_error(f"{error.filename or 'A file'} cannot be used: {error.strerror}.", Exit.BAD_INPUT)
    finally:
        signal.signal(signal.SIGTERM, previous_handler)
