"""Say why the Python that runs this will not do, if so, and exit with 1. Python 3.6 can run it too."""

import importlib.util
import platform
import sys
import sysconfig

OLDEST, NEWEST = (3, 10), (3, 14)
NEWEST_ON_OLDER_MAC = (3, 13)  # numba has no later wheels for Intel Macs, and av none for macOS 12.


def objection() -> str:
    """Why the libraries cannot be had ready-made for this Python; empty if they can."""
    older_mac = sys.platform == "darwin" and (platform.machine() == "x86_64" or platform.mac_ver()[0].startswith("12."))
    newest = NEWEST_ON_OLDER_MAC if older_mac else NEWEST
    if not OLDEST <= sys.version_info[:2] <= newest:
        return f"the libraries are ready-made for Python {OLDEST[0]}.{OLDEST[1]} to {newest[0]}.{newest[1]} only"
    if platform.python_implementation() != "CPython" or sysconfig.get_config_var("Py_GIL_DISABLED"):
        return "the libraries are ready-made for the standard build of Python only"
    if sys.maxsize < 2**32:
        return "it is a 32-bit Python"
    if sys.platform == "win32" and sysconfig.get_platform() != "win-amd64":
        return "Windows needs a Python for x64, also on an ARM computer"
    if "WindowsApps" in sys.base_prefix:
        return "a Python from the Microsoft Store hides its files from Praat"
    for module in ("venv", "ensurepip", "_ssl", "_ctypes"):
        if importlib.util.find_spec(module) is None:
            return f"it lacks the module {module} (Debian and Ubuntu have venv and ensurepip in python3-venv)"
    return ""


if __name__ == "__main__" and objection():
    sys.exit(
        f"Python {platform.python_version()} ({sys.executable}) cannot run praat-fujisaki: {objection()}.\n"
        "Start this command with another Python, such as python3.13, "
        'or run the installer in the folder "installers", which fetches one.'
    )
