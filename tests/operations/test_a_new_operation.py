"""An operation that is only a module works on the command line, in Python and in Praat."""

import re
import sys
from pathlib import Path

import pytest

import praat_fujisaki as fujisaki
from praat_fujisaki import operations
from praat_fujisaki.cli.main import main
from praat_fujisaki.plugin.handlers import operation
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request
from tests.support import ROOT
from tools import praat_side, python_side

MODULE = '''"""Count the long files in a folder."""

from dataclasses import dataclass
from pathlib import Path

from praat_fujisaki.core.parameters import REQUIRED, declared, included, parameter
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.operations import Audience, Form, Outcome

FORM = Form("Count files", ("folder", "least", "unit", "loudly"))
FUNCTION = "count_files"


@dataclass(frozen=True, kw_only=True)
class Parameters:
    folder: Path = parameter(REQUIRED, "where they lie", names="folder", positional=True, label="Files folder")
    least: int = parameter(1, "the length from which a file counts", least=1, most=9)
    unit: str = parameter("files", "what to call them", choices=("takes", "files"))
    loudly: bool = parameter(False, "warn too")
    chosen: dict = included(declared(Settings, "language"))


def run(parameters: Parameters, audience: Audience) -> Outcome[int]:
    """
    Returns
    -------
    int
        How many.
    """
    count = sum(path.stat().st_size >= parameters.least for path in parameters.folder.iterdir())
    text = f"{count} {parameters.unit} in {parameters.chosen.get('language')}"
    return Outcome(count, text, warnings=["Counted."] if parameters.loudly else [])
'''


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """It holds files of 1, 3 and 5 bytes; and the operation `count-files` exists."""
    for name in ("code", "files"):
        (tmp_path / name).mkdir()
    (tmp_path / "code" / "count_files.py").write_text(MODULE)
    for size in (1, 3, 5):
        (tmp_path / "files" / str(size)).write_text("x" * size)
    monkeypatch.setattr(operations, "__path__", [*operations.__path__, str(tmp_path / "code")])
    monkeypatch.setitem(fujisaki._HOMES, "api.generated", fujisaki._HOMES["api.generated"])
    yield tmp_path / "files"
    for name in ("count_files", "count"):
        sys.modules.pop(f"praat_fujisaki.operations.{name}", None)


def test_on_the_command_line(folder, capsys):
    assert main(["count-files", str(folder), "--least", "3", "--language", "de", "--loudly"]) == 0
    assert capsys.readouterr() == ("2 files in de\n", "praat-fujisaki: warning: Counted.\n")
    assert main(["count-files", str(folder), "--least", "10"]) == 2
    assert "least=10 must lie between 1 and 9" in capsys.readouterr().err
    assert main(["--help"]) == 0 and "Count the long files" in capsys.readouterr().out


def test_the_recipe_works_as_it_is_printed(folder, capsys):
    recipe = re.search(r"```python\n(.*?)```", (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8"), re.S)
    (folder.parent / "code" / "count.py").write_text(recipe[1])
    fujisaki.save(fujisaki.sample(1), folder, name="one")
    assert main(["count", str(folder), "--least", "2"]) == 0
    assert capsys.readouterr() == ("1 results\n", "praat-fujisaki: warning: There are few.\n")


def test_in_python(folder):
    names = {}
    exec(dict(python_side.files())["praat_fujisaki/api/generated.py"], names)
    count_files = names["count_files"]
    assert count_files(folder, least=4, language="de") == 1
    assert "least : int, default 1" in count_files.__doc__ and "How many." in count_files.__doc__
    with pytest.warns(fujisaki.FujisakiWarning, match="Counted"):
        count_files(folder, loudly=True)
    with pytest.raises(fujisaki.UsageError, match="Did you mean 'least'"):
        count_files(folder, laest=4)


def test_in_praat(folder, plugin):
    """Praat runs the generated form; what that hands over is answered here, where the operation exists."""
    made = dict(praat_side.files(ROOT))
    assert '"Count files...", "dialogs/count_files"' in made["praat_plugin/procedures/generated.proc"]
    script = re.sub(r"@python: .*", "writeInfo: bridge.fields$", made["praat_plugin/scripts/count_files.praat"])
    (plugin.folder / "scripts" / "count_files.praat").write_text(script)
    call = f'runScript: plugin$ + "/scripts/count_files.praat", "{folder}", 3, "takes", "no", "--language es --least 4"'
    fields = dict(re.findall(r"^field\t(\w+)\t(.*)", plugin.run(call).info, re.M))
    reply, shown = Reply(folder.parent / "request"), []
    reply.info = shown.append
    operation.handle(Request("operation", fields, (), Path(), Path()), reply)
    assert shown == ["1 takes in es"]  # More options go before the form's 3.
