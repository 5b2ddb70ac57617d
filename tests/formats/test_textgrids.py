"""Reading and writing TextGrids: the shared awkward files, and what they do not cover."""

import json

import parselmouth
import pytest
import tgt

from praat_fujisaki.core.errors import InputError, UsageError
from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.formats import limits
from praat_fujisaki.formats.encodings import read_text
from praat_fujisaki.formats.textgrid import read_grid, write_grid

REPAIRED = {
    *("utf16le_nobom", "latin1", "macroman", "undoubled_quote", "undoubled_quote_inside", "two_points_same_time"),
    *("zero_length_labelled", "overlap_0.5ms", "unsorted", "items_beyond_xmax", "size_too_small", "size_too_big"),
    *("size_too_small_last_tier", "size_too_big_last_tier", "tier_count_too_small"),
}
HEAD = 'File type = "ooTextFile"\nObject class = "TextGrid"\n\n0\n2\n<exists>\n1\n"IntervalTier"\n"words"\n0\n2\n'


def listed(grid):
    return [
        ["P" if t.is_points else "I", t.name, [[i.start, i.label] if t.is_points else list(i) for i in t.items]]
        for t in grid.tiers
    ]


def labels(grid):
    return [(tier.name, [item.label for item in tier.items if item.label]) for tier in grid.tiers]


@pytest.fixture
def grids(shared):
    folder = shared / "inputs" / "textgrids"
    expected = json.loads((folder / "expected.json").read_text(encoding="utf-8"))
    return {name: (folder / f"{name}.TextGrid", verdict) for name, verdict in expected.items()}


def saved(tmp_path, text):
    path = tmp_path / "a.TextGrid"
    path.write_bytes(text if isinstance(text, bytes) else text.encode())
    return path


def test_every_shared_grid_gets_its_verdict(grids):
    refused = {}
    for name, (path, expected) in grids.items():
        try:
            grid = read_grid(path)
        except InputError as error:
            refused[name] = (error.source, error.line)
            continue
        assert listed(grid) == expected["tiers"], name
        assert bool(grid.warnings) == (name in REPAIRED), name
    assert refused == {
        name: (str(grids[name][0]), line) for name, line in [("bad_truncated", 76), ("reversed_interval", 20)]
    }


def test_praat_finds_every_label_in_what_we_write(grids, tmp_path):
    for name, (path, _) in grids.items():
        if name not in ("bad_truncated", "reversed_interval"):
            grid = read_grid(path)
            write_grid(grid, tmp_path / "out.TextGrid")
            assert labels(read_grid(parselmouth.read(str(tmp_path / "out.TextGrid")))) == labels(grid), name


@pytest.mark.parametrize("name", ["reference", "short", "chronological_utf8"])
def test_a_file_cut_anywhere_is_never_read_in_silence(grids, tmp_path, name):
    whole = read_grid(grids[name][0])
    data = grids[name][0].read_bytes()
    silent = []
    for size in range(len(data.rstrip())):
        try:
            grid = read_grid(saved(tmp_path, data[:size]))
        except InputError as error:
            assert size == 0 or error.line
            continue
        # A cut between two tiers, or between points, looks just like a wrong count, which is read with a warning.
        assert all(tier in whole.tiers for tier in grid.tiers if not tier.is_points), size
        silent += [size] * (not grid.warnings)
    # Only the chronological form has no count that would tell of a last point which is gone without a trace.
    assert all(name == "chronological_utf8" and size > len(data) - 30 for size in silent)


@pytest.mark.parametrize(
    ("body", "line", "cause"),
    [
        ('2\n0\n1\n"a"\n1\n"b"\n', 16, "expected two times and a label"),
        ('2\n0\n1\n"a"\n1\n--undefined--\n"b"\n', 16, "expected two times and a label"),
        ('2\n0\n1\n"a"\n1\n2s\n"b"\n', 17, "'2s' is neither a number"),
        ('2\n0\n1\n"a"\n1\n1.000,5\n"b"\n', 17, "neither a number"),
        ('2\n0\n1\n"a\n1\n2\n"b"\n', 15, "quotes of a label"),
        ('2\n0\n1\n"a"\n', 15, "the file ends in the tier 'words'"),
    ],
)
def test_a_refusal_names_file_line_and_cause(tmp_path, body, line, cause):
    with pytest.raises(InputError, match=cause) as caught:
        read_grid(saved(tmp_path, HEAD + body))
    assert str(caught.value).startswith(f"{tmp_path / 'a.TextGrid'}, line {line}: ")


@pytest.mark.parametrize("label", ['"', 'a"', '"a:', 'say "no" now', 'say "!H*"', '5" x'])
def test_undoubled_quotes_are_repaired(tmp_path, label):
    grid = read_grid(saved(tmp_path, f'{HEAD}3\n0\n1\n"{label}"\n1\n1.5\n"{label}"\n1.5\n2\n""\n'))
    assert [item.label for item in grid.tiers[0].items] == [label, label, ""]
    assert "not doubled" in grid.warnings[0]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "the file is empty"),
        (b"RIFF\x00\x01\x02\x00\x07WAVEfmt \x10", "not a text file"),
        (b"name,age\nAnna,1\n", "not a TextGrid|neither a number"),
        (b'File type = "ooTextFile"\nObject class = "PitchTier"\n0 1 0', "a Praat PitchTier, not a TextGrid"),
        (b"ooBinaryFile\x08TextGrid\x00\x00", "Praat cannot read it"),
    ],
)
def test_other_files_are_refused(tmp_path, content, cause):
    with pytest.raises(InputError, match=cause):
        read_grid(saved(tmp_path, content))


def test_objects_of_other_libraries(grids):
    path = grids["reference"][0]
    assert read_grid(parselmouth.read(str(path))) == read_grid(path)
    assert read_grid(tgt.read_textgrid(str(path), include_empty_intervals=True)) == read_grid(path)
    with pytest.raises(UsageError, match="this is a Sound"):
        read_grid(parselmouth.Sound([0.0] * 10))


def test_writing_keeps_digits_spaces_and_empty_boundaries(tmp_path):
    items = (
        Item(0.0, 0.1 + 0.2, ""),
        Item(0.1 + 0.2, 1 / 3, ""),
        Item(1 / 3, 0.33334, ' "a"\n'),
        Item(0.33334, 1.0, ""),
    )
    grid = Grid(0.0, 1.0, (Tier('my "tier"', items), Tier("", (Item(0.5, 0.5, ""), Item(0.50001, 0.50001, "x")), True)))
    write_grid(grid, tmp_path / "a.TextGrid")
    assert read_grid(tmp_path / "a.TextGrid") == grid


def test_writing_widens_the_grid_and_fills_gaps(tmp_path):
    grid = Grid(
        0.0, 1.0, (Tier("a", (Item(0.2, 0.7, "x"), Item(0.5, 0.8, "y"))), Tier("p", (Item(-0.25, -0.25, "z"),), True))
    )
    write_grid(grid, tmp_path / "a.TextGrid")
    assert read_grid(tmp_path / "a.TextGrid").tiers[0].items == (
        (-0.25, 0.2, ""),
        (0.2, 0.5, "x"),
        (0.5, 0.8, "y"),
        (0.8, 1, ""),
    )


@pytest.mark.parametrize("encoding", ["cp1252", "mac_roman"])
@pytest.mark.parametrize(
    "text", ["Größe für Äpfel", "¿qué pasó, niño?", "não é coração", "I’ll say “no”", "très tôt à côté"]
)
def test_legacy_encodings_are_told_apart(tmp_path, text, encoding):
    read, warnings = read_text(saved(tmp_path, text.encode(encoding)))
    assert read == text
    assert "guessed" in warnings[0]


def test_a_stray_byte_does_not_garble_the_rest(tmp_path):
    read, warnings = read_text(saved(tmp_path, "ˈæŋgəl ".encode() + "Zoë".encode("latin-1")))
    assert read == "ˈæŋgəl Zoë"
    assert "mixes" in warnings[0]


def test_limits(tmp_path, monkeypatch):
    with (tmp_path / "huge.TextGrid").open("wb") as file:
        file.truncate(limits.TEXT_BYTES + limits.MEGABYTE)
    with pytest.raises(InputError, match="301 MB, over the limit of 300 MB"):
        read_grid(tmp_path / "huge.TextGrid")
    with pytest.raises(InputError, match="over the limit of 24 hours"):
        read_grid(saved(tmp_path, HEAD + '1\n0\n90000\n"a"\n'))
    monkeypatch.setattr(limits, "GRID_ITEMS", 100)
    with pytest.raises(InputError, match="more than 100 intervals"):
        read_grid(saved(tmp_path, HEAD + "6000\n" + '0\n1\n"a"\n' * 6000))
