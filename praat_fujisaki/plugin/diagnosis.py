"""What `doctor` checks: Python and its libraries, a trial fit, the plugin, and a fit by Praat itself."""

from __future__ import annotations

import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from importlib import import_module, metadata
from pathlib import Path
from typing import NamedTuple

from praat_fujisaki import example
from praat_fujisaki.core.repair_advice import REPAIR_IN_PRAAT, missing_cpp_runtime, python_command
from praat_fujisaki.formats.praat_script import command
from praat_fujisaki.plugin import application, installation, warm_up
from praat_fujisaki.plugin.bridge import explain
from praat_fujisaki.version import __version__

OK, NOTE, PROBLEM = "ok", "note", "PROBLEM"
_LIBRARIES = {
    "numpy": "numpy",
    "scipy": "scipy",
    "numba": "numba",
    "parselmouth": "praat-parselmouth",
    "tgt": "tgt",
    "soundfile": "soundfile",
    "matplotlib": "matplotlib",
    "psutil": "psutil",
    "av": "av",
    "python_calamine": "python-calamine",
    "filelock": "filelock",
    "pysubs2": "pysubs2",
    "soundswallower": "soundswallower",
    "pypinyin": "pypinyin",
    "rjieba": "rjieba",
}
_WORST_TRIAL = 1.0  # semitones
_PATIENCE = 600  # seconds; the first fit may have to compile
_INSTALL = f"Run: {python_command('-m praat_fujisaki install')}"
_REPAIR = f"{REPAIR_IN_PRAAT}, or run: {python_command('-m praat_fujisaki install')}"


class Finding(NamedTuple):
    state: str
    text: str
    remedy: str = ""

    def __str__(self) -> str:
        line = f"{self.state:8}{self.text}"
        return f"{line}\n{'':8}{self.remedy}" if self.remedy else line


def verdict(findings: Sequence[Finding]) -> str:
    problems = sum(finding.state == PROBLEM for finding in findings)
    return {0: "No problem found.", 1: "1 problem found."}.get(problems, f"{problems} problems found.")


def examine(folders: Sequence[Path], praat: Path | None = None) -> Iterator[Finding]:
    """Each finding as soon as it is known. `folders` are Praat's preferences folders, the oldest first."""
    sound = True
    for finding in examine_product(folders):
        sound = sound and finding.state != PROBLEM
        yield finding
    yield from _praat(praat, _copies(folders)[0] if sound else None)


def examine_product(folders: Sequence[Path]) -> Iterator[Finding]:
    """The findings that need no Praat."""
    yield Finding(OK, f"praat-fujisaki {__version__} on Python {platform.python_version()} ({sys.executable})")
    libraries = list(_libraries())
    yield from libraries
    if all(finding.state == OK for finding in libraries):
        yield from _speller()
        yield _trial_fit()
    copies = _copies(folders)
    yield from map(_plugin, copies)
    if not copies:
        yield Finding(PROBLEM, f"The plugin is not installed in {folders[0]}.", _INSTALL)
    elif len(copies) > 1:
        yield Finding(PROBLEM, f"Praat 7 loads {copies[1]} and passes over {copies[0]}.", _INSTALL)
    elif copies[0].parent != folders[0]:
        yield Finding(NOTE, f"Only Praat 7 looks in {copies[0].parent}.", f"For Praat 6 too: {_INSTALL}")


def _copies(folders: Sequence[Path]) -> list[Path]:
    return [folder / installation.NAME for folder in folders if (folder / installation.NAME).exists()]


def _renewing(package: str) -> str:
    """How to get a fresh copy of a library, or of the runtime that it lacks."""
    if remedy := missing_cpp_runtime():
        return remedy
    if home := application.folder():
        return f"{REPAIR_IN_PRAAT}, or run: {application.installer(home)}"
    return f"Run: {python_command(f'-m pip install --force-reinstall --only-binary :all: {package}')}"


def _speller() -> Iterator[Finding]:
    from praat_fujisaki.text import espeak

    try:
        espeak.phonemes("yellow", "en")
    except espeak.Unavailable as error:
        yield Finding(
            PROBLEM, f"eSpeak NG, which predicts stress, did not start: {error}", _renewing("espeakng-loader")
        )


def _libraries() -> Iterator[Finding]:
    versions = []
    for module, package in _LIBRARIES.items():
        try:
            import_module(module)
            versions.append(f"{package} {metadata.version(package)}")
        except Exception as error:
            yield Finding(PROBLEM, f"{package} cannot be loaded: {error}", _renewing(package))
    if versions:
        yield Finding(OK, ", ".join(versions))


def _trial_fit() -> Finding:
    remedy = "Run the installer in the download's folder 'installers'."
    try:
        statistics = warm_up.fit_example().statistics
    except Exception as error:
        return Finding(PROBLEM, f"The trial fit failed: {type(error).__name__}: {error}", remedy)
    text = f"Trial fit: RMSE {statistics.rmse_st:.2f} semitones with {statistics.phrases + statistics.accents} commands"
    if statistics.rmse_st < _WORST_TRIAL:
        return Finding(OK, text)
    return Finding(PROBLEM, f"{text}, which is far worse than it should be.", remedy)


def _plugin(folder: Path) -> Finding:
    if not installation.is_ours(folder):
        return Finding(PROBLEM, f"{folder} is not this plugin.", f"Move it away. Then: {_INSTALL}")
    python = _content(folder / "python.txt").decode("utf-8", errors="replace").strip()
    if not python or not Path(python).is_file():
        return Finding(PROBLEM, f"The plugin's Python is gone: {python or 'none is recorded'}", _INSTALL)
    source = installation.source_folder()
    stale = [file for file in installation.shipped_files() if _content(folder / file) != _content(source / file)]
    if stale:
        text = f"The plugin in {folder} is damaged or of another version: {stale[0]} is missing or differs."
        return Finding(PROBLEM, text, _REPAIR)
    status, output = _run([python, "-m", "praat_fujisaki", "--version"], folder)
    if status or output.split()[-1:] != [__version__]:
        said = output.strip().splitlines()[-1:] or ["nothing"]
        return Finding(PROBLEM, f"The plugin's Python ({python}) does not run this version: {said[0]}", _INSTALL)
    if Path(python).parent != Path(os.path.abspath(sys.executable)).parent:
        return Finding(NOTE, f"The plugin in {folder} uses another Python: {python}", f"To use this one: {_INSTALL}")
    return Finding(OK, f"Plugin in {folder}")


def _content(path: Path) -> bytes:
    return path.read_bytes() if path.is_file() else b""


def _praat(given: Path | None, plugin: Path | None) -> Iterator[Finding]:
    program = given or find_praat()
    if program is None:
        remedy = "If you have it, name it with --praat PROGRAM; if not, get it from praat.org."
        yield Finding(NOTE, "Praat was not found, so the plugin was not tried in it.", remedy)
        return
    if program.suffix == ".app":
        program = program / "Contents" / "MacOS" / "Praat"
    output = _run([str(program), "--version"])[1].strip()
    match = re.search(r"Praat (\d+)\.(\d+)[.\d]*", output)
    if match is None:
        yield Finding(PROBLEM, f"{program} does not answer as Praat: {output}", "Name Praat with --praat PROGRAM.")
    elif (int(match[1]), int(match[2])) < (6, 1):
        yield Finding(PROBLEM, f"{match[0]} ({program}) is too old.", "Get Praat 6.1 or newer from praat.org.")
    else:
        yield Finding(OK, f"{match[0]} ({program})")
        if plugin is not None:
            yield _fit_in_praat(program, int(match[1]), plugin)


def find_praat() -> Path | None:
    """Praat on the PATH, or where people usually put it."""
    home = Path.home()
    places = [Path("/Applications/Praat.app"), home / "Applications" / "Praat.app"]
    places += [home / folder / "Praat.exe" for folder in ("Desktop", "OneDrive/Desktop", "Downloads")]
    places += [Path("C:/Program Files") / name for name in ("Praat.exe", "Praat/Praat.exe")]
    found = shutil.which("praat")
    return Path(found) if found else next((place for place in places if place.exists()), None)


def batch_command(program: Path, major_version: int, script: Path) -> list[str]:
    """Praat 7 starts no process without --FULL-TRUST, and older versions refuse that flag."""
    trust = ["--FULL-TRUST"] if major_version >= 7 else []
    return [str(program), *trust, "--no-pref-files", "--run", str(script)]


def _fit_in_praat(program: Path, major_version: int, plugin: Path) -> Finding:
    with tempfile.TemporaryDirectory() as folder:
        script, answer = Path(folder, "trial.praat"), Path(folder, "answer")
        lines = [
            command("Read from file", str(example.SOUND)),
            command("runScript", str(plugin / "scripts" / "fit.praat"), "joint", "unknown", 0, 0, "no", ""),
            command("writeFile", str(answer)) + ", numberOfSelected ()",
        ]
        script.write_text("\n".join(lines) + "\n", encoding="utf-16")
        output = _run(batch_command(program, major_version, script))[1]
        if _content(answer) == b"3":
            return Finding(OK, "Praat ran the plugin and got a TextGrid, a PitchTier and a Manipulation")
    cause = (output.partition("Error: ")[2] or output).strip().splitlines()[:1] or ["it gave no reason"]
    remedy = f"A Praat from Flatpak or Snap may not see your Python: use the one from praat.org. Else: {_INSTALL}"
    return Finding(PROBLEM, f"The plugin failed in Praat: {cause[0]}", remedy)


def _run(arguments: list[str], folder: Path | None = None) -> tuple[int, str]:
    try:
        done = subprocess.run(arguments, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, timeout=_PATIENCE)
    except OSError as error:
        return 1, explain(error)
    except subprocess.TimeoutExpired:
        return 1, f"no answer within {_PATIENCE} s"
    # Praat on Windows writes UTF-16 to a pipe.
    return done.returncode, (done.stdout + done.stderr).replace(b"\0", b"").decode("utf-8", errors="replace")
