"""Install or update praat-fujisaki, with a Python that suits. Usage: install.py APPLICATION_FOLDER

Each run builds a new virtual environment and tries it. Only then does Praat's plugin change over to it.
"""

from __future__ import annotations

import io
import os
import platform
import re
import shutil
import ssl
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from extras import wants_japanese

PROJECT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(PROJECT))

from praat_fujisaki.plugin import application  # noqa: E402

_KEPT = ("praat_fujisaki", "praat_plugin", "installers", "docs", "pyproject.toml", "README.md", "LICENSE")
_STEPS = 5
_EVERYTHING, _NOTHING = "(.+)", "$^"
_PIP_PROGRESS = r"( *)Downloading (\w+)-\S+\.whl( .+)|(Installing) collected"
_METHOD_PROGRESS = r"(  \S.*)"
_LAST_WORDS = 8  # lines
_NO_LIBRARIES = (
    "Check the internet connection and the free space (1 GB). "
    "If both are in order, docs/install.md lists the computers that the libraries exist for."
)
_NO_TRUST = (
    "This network's certificate is not trusted, as happens behind a university's proxy. Use another network, "
    "or ask your IT department for the certificate's file, and name it in the environment variable PIP_CERT."
)


class Failure(Exception):
    """What went wrong, and the way out."""


class Installer:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.old = application.environments(folder)
        # One that still holds its source is from a run that was cut off.
        self.finished = [old for old in self.old if not (old / application.SOURCE).exists()]
        self.new = application.next_environment(folder)
        self.log = folder / application.LOG
        self.last_output: list[str] = []

    def install(self) -> bool:
        """True if the closing check finds no problem."""
        self.log.write_text("")
        try:
            self.build()
            self.try_out()
            self.change_over()
        except BaseException:
            shutil.rmtree(self.new, ignore_errors=True)
            raise
        self.take_over()
        self.step(5, "Checking")
        return self.product(self.new, "doctor", show=_EVERYTHING)

    def build(self) -> None:
        japanese = wants_japanese(self.finished)
        self.step(1, f"Setting up, with Python {platform.python_version()} ({sys.executable})")
        _copy_project(self.new / application.SOURCE)
        self.require(self.run(sys.executable, "-m", "venv", self.new), "Python could not be set up.")
        self.step(2, "Downloading the libraries from PyPI (about 200 MB)")
        if not self.pip(self.new / application.SOURCE):
            advice = _NO_TRUST if self.certificate_was_refused() else _NO_LIBRARIES
            self.require(False, f"The libraries could not be installed. {advice}")
        if sys.platform == "win32":
            self.add_cpp_runtime()
        if japanese and not self.pip(f"{self.new / application.SOURCE}[japanese]"):
            self.say(f"The library for Japanese could not be installed; see {self.log}. All else will work.")

    def pip(self, wanted: str | Path) -> bool:
        # Without --only-binary, pip would try to compile a library that is not ready-made.
        options = ("--no-input", "--no-user", "--no-cache-dir", "--disable-pip-version-check", "--only-binary", ":all:")
        command = (_program(self.new), "-m", "pip", "install", *options, wanted)
        if self.run(*command, show=_PIP_PROGRESS):
            return True
        if not self.certificate_was_refused() or "PIP_CERT" in os.environ:
            return False
        # pip before 24.2 knows only its own certificates, and so not that of a university's proxy.
        self.say("Trying again with this computer's own certificates.")
        certificates = ssl.create_default_context().get_ca_certs(binary_form=True)
        bundle = self.new / "certificates.pem"
        bundle.write_text("".join(map(ssl.DER_cert_to_PEM_cert, certificates)), encoding="ascii")
        os.environ["PIP_CERT"] = str(bundle)  # An option would not reach the pip that pip starts.
        return bool(certificates) and self.run(*command, show=_PIP_PROGRESS)

    def certificate_was_refused(self) -> bool:
        return any("CERTIFICATE_VERIFY_FAILED" in line or "SSLCertVerification" in line for line in self.last_output)

    def add_cpp_runtime(self) -> None:
        """parselmouth, numba and eSpeak need MSVCP140.dll, which neither Windows nor Python brings."""
        if self.pip("msvc-runtime"):  # It puts the files where a virtual environment's Python does not look.
            line = "import os, sys; os.add_dll_directory(sys.prefix)\n"
            (self.new / "Lib" / "site-packages" / "cpp_runtime.pth").write_text(line, encoding="ascii")

    def try_out(self) -> None:
        self.step(3, "Preparing each method for this computer, which takes a few minutes")
        trial = ("--praat-dir", self.new / "trial")
        self.require(self.product(self.new, "install", *trial, show=_METHOD_PROGRESS), "The new version does not run.")
        # A problem that the old version has too, such as an old Praat, is no reason to keep that version.
        if self.finished and not self.product(self.new, "doctor", *trial):
            findings = self.last_output
            if self.product(self.finished[-1], "doctor"):
                raise Failure("\n".join([*findings, "", "The new version fails its check, which the old one passes."]))
        shutil.rmtree(self.new / "trial")

    def change_over(self) -> None:
        self.step(4, "Putting the plugin into Praat")
        try:
            self.require(self.product(self.new, "install", "--no-compile"), "The plugin could not be put in place.")
        except BaseException:
            if self.finished:  # The plugin may name the new Python already.
                self.product(self.finished[-1], "install", "--no-compile")
            raise

    def take_over(self) -> None:
        """Keep the download for repairs, give the command a path that lasts, and remove older versions."""
        source = self.folder / application.SOURCE
        if source.resolve() != PROJECT:  # A repair runs from there.
            shutil.rmtree(source, ignore_errors=True)
            _copy_project(source)
        with suppress(OSError):  # On Windows it may be running.
            shutil.copy(_program(self.new, "praat-fujisaki"), self.folder / application.COMMAND)
        for folder in (self.new / application.SOURCE, *self.old):
            shutil.rmtree(folder, ignore_errors=True)

    def step(self, number: int, title: str) -> None:
        self.say(f"\nStep {number} of {_STEPS}: {title}")

    def say(self, text: str) -> None:
        _show(text)
        self.note(text)

    def note(self, text: str) -> None:
        with suppress(OSError), self.log.open("a", encoding="utf-8") as log:
            print(text, file=log)

    def product(self, environment: Path, *arguments: str | Path, show: str = _NOTHING) -> bool:
        return self.run(_program(environment), "-m", "praat_fujisaki", *arguments, show=show)

    def run(self, *command: str | Path, show: str = _NOTHING) -> bool:
        """Run a command into the log, and print the groups that `show` finds in its lines. True if it succeeds."""
        environment = {name: value for name, value in os.environ.items() if name not in ("PYTHONPATH", "PYTHONHOME")}
        environment |= {"PYTHONIOENCODING": "utf-8", "PYTHONUNBUFFERED": "1"}
        self.last_output = []
        try:
            process = subprocess.Popen(
                command,
                env=environment,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                encoding="utf-8",
                errors="replace",
            )
        except OSError as error:
            self.last_output.append(f"{command[0]}: {error}")
            return False
        with process:
            for line in filter(None, map(str.rstrip, process.stdout or ())):
                self.last_output.append(line)
                self.note(line)
                if match := re.match(show, line):
                    _show("".join(match.groups("")))
        return process.returncode == 0

    def require(self, succeeded: bool, message: str) -> None:
        if not succeeded:
            raise Failure("\n".join([*self.last_output[-_LAST_WORDS:], "", message]))


def _show(text: str) -> None:
    """A window that cannot be written to is no reason to stop: the log has it all."""
    with suppress(OSError):
        print(text, flush=True)


def _program(environment: Path, name: str = "python") -> Path:
    return environment / "Scripts" / f"{name}.exe" if sys.platform == "win32" else environment / "bin" / name


def _copy_project(target: Path) -> None:
    """Contents only: the copies must not bear the mark of a download, which Gatekeeper and SmartScreen ask about."""
    for name in _KEPT:
        for file in (PROJECT / name, *(PROJECT / name).rglob("*")):
            if file.is_file() and "__pycache__" not in file.parts:
                copy = target / file.relative_to(PROJECT)
                copy.parent.mkdir(parents=True, exist_ok=True)
                copy.write_bytes(file.read_bytes())
                if copy.suffix in (".sh", ".command"):
                    copy.chmod(0o755)


@contextmanager
def _alone(folder: Path) -> Iterator[None]:
    """Hold a lock, which the system frees however this process ends."""
    with (folder / application.LOCK).open("w") as file:
        try:
            if sys.platform == "win32":
                import msvcrt

                msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
            else:
                import fcntl

                fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except (BlockingIOError, PermissionError):
            raise Failure("The installer is running already, in another window. Wait for it to end.") from None
        except OSError:
            pass  # Some network drives have no locks.
        yield


def main(folder: Path) -> int:
    _show(f"Installing praat-fujisaki in {folder}")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        os.chdir(folder)  # Away from the download, whose package Python would find first.
        with _alone(folder):
            return _install(Installer(folder))
    except Failure as error:
        _show(f"\n{error}")
    except OSError as error:
        _show(f"\n{error}\nCheck the free space and the permissions, and run the installer again.")
    except KeyboardInterrupt:
        _show("\nInterrupted. Run the installer again when it suits you.")
    return 1


def _install(installer: Installer) -> int:
    try:
        healthy = installer.install()
    except Failure as error:
        outcome = "The version that you had is still in place." if installer.finished else "Nothing was installed."
        installer.say(f"\n{error}\n{outcome} The details are in {installer.log}")
        return 1
    if not healthy:
        installer.say("\nIt is installed, but mend what is marked PROBLEM above.")
        return 1
    installer.say(f"\nThe command for a terminal is {installer.folder / application.COMMAND}")
    installer.say("Done; the download can be deleted. Start Praat again, select a Sound, and click Fujisaki.")
    return 0


if __name__ == "__main__":
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    sys.exit(main(Path(sys.argv[1]).absolute()))
