"""The resident worker: it keeps the libraries and kernels loaded, and answers one Praat's requests in turn."""

from __future__ import annotations

import gc
import os
import shutil
import sys
import time
from pathlib import Path

import psutil

from praat_fujisaki.plugin.bridge import do_request
from praat_fujisaki.plugin.handing_over import IDENTITY, TASK, installed_code, remove_abandoned_folders, write_whole
from praat_fujisaki.plugin.praat_process import find, is_alive
from praat_fujisaki.plugin.reply import Reply

IDLE_SECONDS = 600.0
_MOST_MEMORY = 1_000_000_000  # bytes; what a long recording took is not always given back
_ALERT_SECONDS = 2.0  # A script's next request comes soon, and is looked for more often.
_ALERT_POLL, _IDLE_POLL = 0.002, 0.02  # seconds


def serve(folder: Path, praat_id: int) -> None:
    """Until Praat quits, or asks nothing for ten minutes."""
    praat = find(praat_id)
    try:
        write_whole(folder / IDENTITY, f"{os.getpid()}\n{installed_code()}")
        remove_abandoned_folders(folder.parent)
        while request := _next_request(folder, praat):
            modules = len(sys.modules)
            do_request(request, praat_id)
            os.chdir(folder.anchor)
            _forget_request()
            if len(sys.modules) > modules:
                gc.freeze()  # Libraries stay for good, so later collections need not look at them.
            if not is_alive(praat):
                Reply(request).remove_files()
            if psutil.Process().memory_info().rss > _MOST_MEMORY:
                break
    finally:
        shutil.rmtree(folder, ignore_errors=True)
        os._exit(0)  # Nothing is left to save.


def _next_request(folder: Path, praat: psutil.Process | None) -> Path | None:
    task, since = folder / TASK, time.monotonic()
    while not task.exists():
        idle = time.monotonic() - since
        if idle > IDLE_SECONDS or not is_alive(praat) or not folder.exists():
            return None
        time.sleep(_ALERT_POLL if idle < _ALERT_SECONDS else _IDLE_POLL)
    request = Path(os.fsdecode(task.read_bytes()))
    task.unlink()
    return request


def _forget_request() -> None:
    """Empty the caches that have a limit, which are those of users' data. The others hold what the package ships."""
    modules = [module for name, module in sys.modules.items() if name.startswith("praat_fujisaki.")]
    for module in modules:
        for value in list(vars(module).values()):
            if type(value).__name__ == "_lru_cache_wrapper" and value.cache_info().maxsize is not None:
                value.cache_clear()
    gc.collect()
