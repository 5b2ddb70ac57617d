"""What messages tell users to do when the installation is at fault."""

from __future__ import annotations

import os
import shlex
import sys

CHECK_IN_PRAAT = 'In Praat, choose Help > "Check Fujisaki installation"'
REPAIR_IN_PRAAT = 'In Praat, choose Help > "Repair Fujisaki installation"'


def python_command(arguments: str) -> str:
    """This Python with its full path, to paste into a terminal: nothing of ours is on the PATH."""
    python = os.path.abspath(sys.executable)
    if sys.platform != "win32":
        return f"{shlex.quote(python)} {arguments}"
    # PowerShell runs no quoted path by itself, so quotes are left out where they can be.
    plain = all(sign.isalnum() or sign in "\\:._-" for sign in python)
    return f"{python} {arguments}" if plain else f'"{python}" {arguments}'


def missing_cpp_runtime() -> str:
    """What to do if Windows lacks the runtime that several libraries need; else empty."""
    if sys.platform == "win32":
        import ctypes

        try:
            ctypes.CDLL("msvcp140.dll")
        except OSError:
            return (
                "Microsoft's Visual C++ runtime (MSVCP140.dll) is missing. Run the installer in the download's folder "
                "'installers', which brings it, or install it from https://aka.ms/vs/17/release/vc_redist.x64.exe"
            )
    return ""


def how_to_check() -> str:
    return f"{CHECK_IN_PRAAT}, or run: {python_command('-m praat_fujisaki doctor')}"
