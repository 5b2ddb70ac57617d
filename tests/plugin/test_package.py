"""The package as users get it: installed outside the checkout, from a wheel and from a git URL."""

import os
import shutil
import site
import subprocess
import sys
import sysconfig
import venv

import pytest

from praat_fujisaki.plugin import installation
from tests.praat_harness import read
from tests.support import ROOT, require_program

_SOURCES = ("praat_fujisaki", "praat_plugin", "pyproject.toml", "README.md", "LICENSE", ".gitignore")


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def pip(*arguments):
    """Offline: the build backend and the libraries are those of the environment that runs the tests."""
    run(sys.executable, "-m", "pip", *arguments, "--no-deps", "--no-index", "--no-build-isolation", "--no-cache-dir")


def from_wheel(folder):
    pip("wheel", ROOT, "--wheel-dir", folder)
    return next(folder.glob("*.whl"))


def from_git(folder):
    git = [require_program("git"), "-C", folder, "-c", "user.name=test", "-c", "user.email=test@example.org"]
    folder.mkdir()
    for name in _SOURCES:
        if (ROOT / name).is_dir():
            shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
        else:
            shutil.copy(ROOT / name, folder)
    run(*git, "init")
    run(*git, "add", ".")
    run(*git, "commit", "--no-gpg-sign", "-m", "The sources")
    return f"git+{folder.as_uri()}"


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    """An empty virtual environment that borrows the libraries, but not an editable install of this package."""
    folder = tmp_path_factory.mktemp("package") / "Zoë's python"
    venv.create(folder, symlinks=True)
    packages = folder / os.path.relpath(sysconfig.get_path("purelib", "posix_prefix", {"base": "/x"}), "/x")
    (packages / "libraries.pth").write_text("\n".join(site.getsitepackages()))
    return folder / "bin" / "python", packages


@pytest.mark.parametrize("source", [from_wheel, from_git])
def test_the_installed_package_runs_the_main_job_in_praat(source, environment, plugin, tmp_path):
    python, packages = environment
    shutil.rmtree(packages / "praat_fujisaki", ignore_errors=True)
    pip("install", source(tmp_path / "source"), "--upgrade", "--target", packages)
    installed = {path.relative_to(packages) for path in (packages / "praat_fujisaki").rglob("*")}
    wanted = {
        path.relative_to(ROOT) for path in (ROOT / "praat_fujisaki").rglob("*") if "__pycache__" not in path.parts
    }
    assert wanted <= installed

    plugin.environment.pop("PYTHONPATH", None)
    outside = {"env": plugin.environment, "cwd": plugin.work}
    assert run(python, "-c", "import praat_fujisaki as p; print(p.__file__)", **outside).startswith(str(packages))
    run(python, "-m", "praat_fujisaki", "install", "--no-compile", **outside)
    assert (plugin.folder / "python.txt").read_text(encoding="utf-8") == str(python)
    assert all((plugin.folder / file).is_file() for file in installation.shipped_files())

    _borrow_compiled_kernels(packages)
    assert "Aa=" in run(python, "-m", "praat_fujisaki", "demo", **outside)
    fit = 'runScript: plugin$ + "/scripts/fit.praat", "joint", "unknown", 0, 0, "no", ""'
    assert len(plugin.run(read(plugin.work / "demo" / "example.wav") + "\n" + fit).selected) == 3


def _borrow_compiled_kernels(packages):
    """Spare two compilations: numba accepts a cache if the source file has the same size and time."""
    for index in (ROOT / "praat_fujisaki").rglob("*.nb[ic]"):
        source = index.parent.with_name(index.name.split(".")[0] + ".py")
        if source.is_file():
            target = packages / index.relative_to(ROOT)
            target.parent.mkdir(exist_ok=True)
            shutil.copy(index, target)
            shutil.copystat(source, packages / source.relative_to(ROOT))
