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
from .output import Exit, complain


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a Windows pipe has no ω
    if arguments is None:  # the process is ours: spare the collector the modules, now and at the end
        gc.freeze()
        atexit.register(gc.freeze)
    options = parser().parse_args(arguments)
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that planners are ended too
    try:
        return options.run(options)
    except InputError as error:
        return complain(error, Exit.BAD_INPUT)
    except LimitReached as error:
        return complain(error, Exit.LIMIT)
    except MemoryError:
        return complain("The machine ran out of memory.", Exit.LIMIT)
    except PlannerError as error:
        return complain(error, Exit.PLANNER)
    except KeyboardInterrupt:
        return complain("Interrupted.", Exit.INTERRUPTED)
    except BrokenPipeError:  # the reader, such as `head`, has had enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return Exit.OK
    except OSError as error:
        return complain(f"{error.filename or 'A file'} cannot be used: {error.strerror}.", Exit.BAD_INPUT)
    finally:
        signal.signal(signal.SIGTERM, before)
