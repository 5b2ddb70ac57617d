"""Stand-ins for the programs that download: uv, and curl or PowerShell with the installer of uv's makers.

The tests put this module in a wheel, so that pip makes real programs of it on every system.
"""

import os
import shutil
import sys
from pathlib import Path


def _note():
    with open(os.environ["STAND_IN_CALLS"], "a", encoding="utf-8") as calls:
        print(Path(sys.argv[0]).stem, *sys.argv[1:], file=calls)
    if os.environ.get("STAND_IN_OFFLINE"):
        sys.exit("could not connect")


def uv():
    """`uv python install`: the Python that runs this appears where uv would put one."""
    _note()
    folder = Path(os.environ["UV_PYTHON_INSTALL_DIR"], "cpython-3.13.0-stand-in")
    if sys.platform == "win32":
        folder.mkdir(parents=True)
        shutil.copy(Path(sys.prefix, "Scripts", "python.exe"), folder)
        shutil.copy(Path(sys.prefix, "pyvenv.cfg"), folder)
    else:
        (folder / "bin").mkdir(parents=True)
        (folder / "bin" / "python3").symlink_to(os.path.realpath(sys.executable))


def curl():
    _note()
    print(f'mkdir -p "$UV_UNMANAGED_INSTALL" && cp "{Path(sys.argv[0]).with_name("uv")}" "$UV_UNMANAGED_INSTALL"')


def powershell():
    _note()
    os.makedirs(os.environ["UV_UNMANAGED_INSTALL"])
    shutil.copy(Path(sys.argv[0]).with_name("uv.exe"), os.environ["UV_UNMANAGED_INSTALL"])
