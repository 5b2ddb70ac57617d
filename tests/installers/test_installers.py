"""This system's installer, offline, on the real package less its libraries and methods."""

import os
import re
import runpy
import shutil
import site
import ssl
import subprocess
import sys
import threading
import zipfile
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler
from pathlib import Path

import pytest

import praat_fujisaki
from praat_fujisaki.plugin import application, installation
from tests.praat_gui import wait_until
from tests.praat_harness import run_in_parselmouth
from tests.support import ROOT, require_program

WINDOWS = sys.platform == "win32"
STEPS = ROOT / "installers" / "steps"
UV = re.search(r"FETCH_UV=(.+)", (STEPS / "versions.txt").read_text())[1]
_PROJECT = """
[build-system]
requires = []
build-backend = "backend"
backend-path = ["installers"]
[project]
name = "praat-fujisaki"
version = "0"
dependencies = []
optional-dependencies = { japanese = ["pyopenjtalk"] }
scripts = { praat-fujisaki = "praat_fujisaki.__main__:run" }
[tool.hatch.build.targets.wheel]
packages = ["praat_fujisaki"]
force-include = { "praat_plugin" = "praat_fujisaki/praat_plugin" }
"""
_NO_LIBRARIES = """
_libraries = _speller = lambda: []
_trial_fit = lambda: Finding(OK, "Trial fit")
find_praat = lambda: None
"""


def write_wheel(folder, name, version="1", programs=""):
    path, info = folder / f"{name}-{version}-py3-none-any.whl", f"{name}-{version}.dist-info"
    with zipfile.ZipFile(path, "w") as wheel:
        wheel.writestr(f"{name}/__init__.py", "")
        wheel.writestr(f"{info}/METADATA", f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n")
        wheel.writestr(f"{info}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n")
        wheel.writestr(f"{info}/entry_points.txt", f"[console_scripts]\n{programs}")
        wheel.writestr(f"{info}/RECORD", "")
    return path


@pytest.fixture(scope="module")
def stand_ins(tmp_path_factory):
    """A folder with a wheel that passes for uv, and in `bin` the programs of stand_ins.py."""
    folder = tmp_path_factory.mktemp("stand-ins")
    programs = "".join(f"{name} = stand_ins:{name}\n" for name in ("uv", "curl", "powershell"))
    wheel = write_wheel(folder, "uv", UV, programs)
    shutil.copy(Path(__file__).with_name("stand_ins.py"), folder)
    pip = [sys.executable, "-m", "pip", "install", "-q", "--no-index", "--target", folder, wheel]
    subprocess.run(pip, input=b"", check=True)
    return folder


class Computer:
    """A user's home with an unpacked download in it, and a PATH that holds only the stand-ins and perhaps Python."""

    def __init__(self, folder, stand_ins):
        self.home = folder / "Zoë & Al"
        self.download = self.home / "download (1)"
        self.calls = folder / "calls"
        self.calls.touch()
        self._unpack()
        system = Path(os.environ["SYSTEMROOT"], "System32") if WINDOWS else folder / "bin"
        if not WINDOWS:
            system.mkdir()
            for name in ("sh", "dirname", "uname", "mkdir", "cp"):
                (system / name).symlink_to(shutil.which(name))
        self.path = [stand_ins / "bin", system, Path(sys.executable).parent]
        self.environment = {
            name: value for name, value in os.environ.items() if not re.match("XDG_|PIP_|.*DISPLAY", name)
        }
        self.environment |= dict.fromkeys(("HOME", "USERPROFILE", "LOCALAPPDATA"), str(self.home))
        self.environment |= {"PIP_CONFIG_FILE": os.devnull, "PIP_NO_INDEX": "1", "PIP_FIND_LINKS": stand_ins.as_uri()}
        self.environment |= {"PYTHONPATH": str(stand_ins), "STAND_IN_CALLS": str(self.calls), "PYTHONUTF8": "1"}
        places = {"win32": "", "darwin": "Library/Application Support"}
        self.application = self.home / places.get(sys.platform, ".local/share") / "praat-fujisaki"
        self.plugin = installation.praat_folders(home=self.home, environment={})[0] / installation.NAME

    def _unpack(self):
        unwanted = shutil.ignore_patterns("__pycache__", "praat_plugin", "estimators")
        shutil.copytree(Path(praat_fujisaki.__file__).parent, self.download / "praat_fujisaki", ignore=unwanted)
        shutil.copytree(installation.source_folder(), self.download / "praat_plugin")
        shutil.copytree(ROOT / "installers", self.download / "installers")
        self.add("pyproject.toml", _PROJECT)
        self.add("installers/backend.py", f"import sys\nsys.path += {_libraries()}\nfrom hatchling.build import *\n")
        self.add("praat_fujisaki/plugin/warm_up.py", "compile_all = lambda: [('joint', None)]")
        self.add("praat_fujisaki/plugin/diagnosis.py", _NO_LIBRARIES)

    def add(self, name, text):
        with (self.download / name).open("a", encoding="utf-8") as file:
            print(text, file=file)

    def change(self, name, old, new):
        text = (self.download / name).read_text(encoding="utf-8")
        assert old in text
        (self.download / name).write_text(text.replace(old, new), encoding="utf-8")

    def variables(self):
        return self.environment | {"PATH": os.pathsep.join(map(str, self.path))}

    def run(self, *command, status=0):
        """Standard input stays open and silent, so that a question would hang."""
        with subprocess.Popen(
            command[0] if WINDOWS and len(command) == 1 else command,
            env=self.variables(),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
        ) as process:
            output = process.stdout.read().decode(errors="replace")
        assert process.returncode == status and "Traceback" not in output, output
        return output

    def install(self, status=0):
        script = self.download / "installers" / application.installer(self.application).name
        return self.run(f'cmd /c ""{script}" "' if WINDOWS else script, status=status)

    def python(self):
        return Path((self.plugin / "python.txt").read_text(encoding="utf-8"))

    def command(self, name):
        return self.run(self.application / application.COMMAND, name)


def _libraries():
    return [path for path in (*site.getsitepackages(), *sys.path) if path.endswith("site-packages")]


@pytest.fixture
def computer(tmp_path, stand_ins):
    return Computer(tmp_path, stand_ins)


@pytest.mark.slow
def test_an_update_replaces_the_old_version_only_if_it_works(computer):
    assert "No problem found." in computer.install()
    first = computer.python()
    assert computer.application in first.parents and not computer.calls.read_text()

    for name, good, bad, cause in [
        ("pyproject.toml", "dependencies = []", 'dependencies = ["not-to-be-had"]', "internet connection"),
        ("praat_fujisaki/plugin/diagnosis.py", '(OK, "Trial fit")', '(PROBLEM, "Trial fit")', "fails its check"),
    ]:
        computer.change(name, good, bad)
        assert "still in place" in computer.install(status=1).partition(cause)[2]
        assert computer.python() == first and application.environments(computer.application) == [first.parents[1]]
        computer.change(name, bad, good)

    computer.add("praat_plugin/new.txt", "")
    computer.install()
    shutil.rmtree(computer.download)
    assert (computer.plugin / "new.txt").is_file() and not first.exists()
    assert "No problem found." in computer.command("doctor")


@pytest.mark.slow
def test_without_python_uvs_makers_bring_one_and_praat_repairs_and_all_is_removed(computer):
    computer.path.pop()
    output = computer.install()
    assert re.search(rf"No Python.*Downloading uv {UV}.*Downloading Python 3.13.*No problem found", output, re.S)
    makers, uv = computer.calls.read_text().splitlines()
    assert f"https://astral.sh/uv/{UV}/install." in makers
    assert uv.startswith("uv python install") and uv.endswith("cpython-3.13-windows-x86_64-none" if WINDOWS else "3.13")

    shutil.rmtree(computer.download)
    shutil.rmtree(computer.python().parents[1])
    shutil.rmtree(computer.application / "python")
    (computer.application / application.LOG).unlink()
    assert "Repair" in run_in_parselmouth(
        computer.plugin / "scripts" / "check_installation.praat", computer.variables()
    )
    script = computer.home / "repair.praat"
    script.write_text(f'runScript: "{computer.plugin}/scripts/repair_installation.praat"\n', encoding="utf-8")
    run_in_parselmouth(script, computer.variables())
    log = computer.application / application.LOG
    wait_until(lambda: log.exists() and b"Done;" in log.read_bytes(), "the repair", timeout=300)
    assert computer.python().is_file()

    script.unlink()
    mine = computer.application / "my notes.txt"
    mine.touch()
    computer.command("uninstall")
    assert [path for path in computer.home.rglob("*") if path.is_file()] == [mine]


@pytest.mark.slow
def test_an_unsuitable_python_gets_uv_with_pip(computer):
    computer.change("installers/steps/check_python.py", "(3, 10), (3, 14)", "(3, 1), (3, 2)")
    assert re.search(r"will not do.*from PyPI.*Downloading Python.*No problem found", computer.install(), re.S)
    assert [call.split()[0] for call in computer.calls.read_text().splitlines()] == ["uv"]


@pytest.mark.slow
@pytest.mark.skipif(WINDOWS, reason="the certificate would have to go into the system's store")
def test_a_certificate_that_only_the_system_knows_and_japanese_on_request(computer, tmp_path):
    key, certificate, served = tmp_path / "key.pem", tmp_path / "certificate.pem", tmp_path / "served"
    making = [
        "req",
        "-x509",
        "-newkey",
        "rsa:2048",
        "-nodes",
        "-subj",
        "/CN=proxy",
        "-addext",
        "subjectAltName=IP:127.0.0.1",
    ]
    subprocess.run([require_program("openssl"), *making, "-keyout", key, "-out", certificate], check=True)
    served.mkdir()
    for name in ("behind_the_proxy", "pyopenjtalk"):
        write_wheel(served, name)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(certificate, key)
    server = HTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=served))
    server.socket = context.wrap_socket(server.socket, server_side=True)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    computer.change("pyproject.toml", "dependencies = []", 'dependencies = ["behind_the_proxy"]')
    computer.environment = {k: v for k, v in computer.environment.items() if not re.search("CA_BUNDLE|SSL_CERT", k)}
    computer.environment |= {"PIP_FIND_LINKS": f"https://127.0.0.1:{server.server_port}/", "PIP_RETRIES": "0"}
    try:
        output = computer.install(status=1)
        assert "certificate is not trusted" in output and "internet connection" not in output
        computer.environment |= {"SSL_CERT_FILE": str(certificate), "PRAAT_FUJISAKI_JAPANESE": "yes"}
        assert "No problem found." in computer.install()
    finally:
        server.shutdown()
        server.server_close()
    extras = runpy.run_path(STEPS / "extras.py")
    assert extras["wants_japanese"](application.environments(computer.application)), "an update would drop it"


@pytest.mark.skipif(WINDOWS, reason="it has no pseudo-terminals")
@pytest.mark.parametrize(("typed", "wanted"), [(b"y\n", 1), (b"\n", 0)])
def test_japanese_is_offered_in_a_terminal(typed, wanted):
    keyboard, terminal = os.openpty()
    os.write(keyboard, typed)
    program = "import extras; raise SystemExit(extras.wants_japanese([]))"
    done = subprocess.run([sys.executable, "-B", "-c", program], cwd=STEPS, stdin=subprocess.DEVNULL, stdout=terminal)
    assert done.returncode == wanted and b"Japanese" in os.read(keyboard, 1000)


@pytest.mark.slow
def test_without_python_and_network_the_way_out_is_named(computer):
    computer.path.pop()
    computer.environment["STAND_IN_OFFLINE"] = "1"
    assert "install Python 3.13" in computer.install(status=1)
    assert not computer.plugin.exists()


@pytest.mark.parametrize(
    ("version", "system", "processor", "build", "cause"),
    [
        ((3, 10), "linux", "x86_64", "linux-x86_64", ""),
        ((3, 14), "darwin", "arm64", "macosx-11-arm64", ""),
        ((3, 13), "darwin", "x86_64", "macosx-11-x86_64", ""),
        ((3, 13), "win32", "ARM64", "win-amd64", ""),
        ((3, 9), "linux", "x86_64", "linux-x86_64", "3.10 to 3.14"),
        ((3, 15), "win32", "AMD64", "win-amd64", "3.10 to 3.14"),
        ((3, 13), "darwin 12.7", "arm64", "macosx-11-arm64", ""),
        ((3, 14), "darwin 12.7", "arm64", "macosx-11-arm64", "3.10 to 3.13"),
        ((3, 14), "darwin", "x86_64", "macosx-11-x86_64", "3.10 to 3.13"),
        ((3, 13), "win32", "ARM64", "win-arm64", "x64"),
    ],
)
def test_which_pythons_suit(monkeypatch, version, system, processor, build, cause):
    objection = runpy.run_path(STEPS / "check_python.py")["objection"]
    objection()  # Python reads its own configuration once, by the name of its system.
    with monkeypatch.context() as patch:
        patch.setattr("platform.machine", lambda: processor)
        patch.setattr("sysconfig.get_platform", lambda: build)
        patch.setattr(sys, "version_info", version)
        patch.setattr(sys, "platform", system.partition(" ")[0])
        patch.setattr("platform.mac_ver", lambda: (system.partition(" ")[2] or "15.1", "", processor))
        found = objection()
    assert cause in found and bool(found) == bool(cause)


def test_pip_and_the_installer_accept_the_same_pythons():
    check = runpy.run_path(STEPS / "check_python.py")
    wanted = f'requires-python = ">=3.{check["OLDEST"][1]},<3.{check["NEWEST"][1] + 1}"'
    assert wanted in (ROOT / "pyproject.toml").read_text(encoding="utf-8")


def test_each_shell_gets_its_own_line_ends():
    batch = (ROOT / "installers" / "Install on Windows.bat").read_bytes()
    assert batch.isascii() and batch.count(b"\n") == batch.count(b"\r\n")
    for name in ("install-linux.sh", "Install on macOS.command", "steps/start.sh", "steps/versions.txt"):
        assert b"\r" not in (ROOT / "installers" / name).read_bytes()
