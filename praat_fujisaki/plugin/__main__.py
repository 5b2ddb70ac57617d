"""What Praat starts: `python -m praat_fujisaki.plugin FILE`. A request is answered; a reply is tidied away.

With a role before its arguments, it is the resident worker, a long job, or the relay of a dialog.
"""

import os
import sys
from contextlib import suppress
from pathlib import Path

from praat_fujisaki.core.startup import hasten


def main(first: str, *rest: str) -> None:
    if first == "worker":
        from praat_fujisaki.plugin.worker import serve

        serve(Path(rest[0]), int(rest[1]))
    elif first == "job":
        from praat_fujisaki.plugin.bridge import do_long_job

        do_long_job(Path(rest[0]), int(rest[1]))
    elif first == "relay":
        from praat_fujisaki.plugin.praat_process import send_script

        send_script(os.getppid(), Path(rest[0]), rest[1])
    elif first.endswith("reply"):
        from praat_fujisaki.plugin.reply import Reply

        Reply(Path(first.removesuffix("reply") + "request")).remove_files()
    else:
        _click(Path(first))


def _click(request: Path) -> None:
    praat = 0
    with suppress(Exception):  # Whatever is wrong with the worker, this process can answer, or say why not.
        from praat_fujisaki.plugin.handing_over import hand_over
        from praat_fujisaki.plugin.praat_process import praat_id

        praat = praat_id()
        if not os.environ.get("PRAAT_FUJISAKI_DEBUG") and hand_over(request, praat):
            return
    from praat_fujisaki.plugin.bridge import do_request

    do_request(request, praat)
    os._exit(0)  # Taking numba apart in good order would add a tenth to the click.


def _be_quiet() -> None:
    """Some versions of Praat hang if a child fills the pipe of its error stream."""
    nowhere = os.open(os.devnull, os.O_WRONLY)
    os.dup2(nowhere, 1)
    os.dup2(nowhere, 2)


if __name__ == "__main__":
    hasten()
    if not os.environ.get("PRAAT_FUJISAKI_DEBUG"):
        _be_quiet()
    main(*sys.argv[1:])
