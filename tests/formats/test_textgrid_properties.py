"""Seeded property tests: make a grid, spell it in some way, read it, and compare."""

import random
from itertools import pairwise

import parselmouth
import pytest

from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.formats.textgrid import read_grid, write_grid

PIECES = [*"ab ë=!\"[]<>\n\t\\',;", "ˈæ", "声", "😀", "e\u0308", " = ", "1.5", "IntervalTier", "xmin = 3", "item [2]:"]
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
NUMBERS = [repr, "{:.17e}".format, lambda x: repr(x).replace(".", ","), "np.float64({!r})".format, "{:+.17G}".format]


def random_grid(chance):
    def label():
        return "".join(chance.choices(PIECES, k=chance.choice([0, 1, 1, 2, 5])))

    start, end = chance.choice([0.0, -0.5, 12.25]), chance.uniform(13, 5000)
    tiers = []
    for _ in range(chance.randint(1, 4)):
        times = sorted(chance.uniform(start, end) for _ in range(chance.randint(0, 8)))
        if chance.random() < 0.3:
            tiers.append(Tier(label(), tuple(Item(time, time, label()) for time in times), True))
        else:
            tiers.append(Tier(label(), tuple(Item(a, b, label()) for a, b in pairwise([start, *times, end]))))
    return Grid(start, end, tuple(tiers))


def respelled(grid, form, chance, *, miscount=0):
    number, equals = chance.choice(NUMBERS), chance.choice([" = ", "=", "\t=  "])
    tail, indent = chance.choice(["", " ", " ! 2 notes"]), chance.choice(["", "\t", "    "])

    def field(name, value):
        text = '"' + value.replace('"', '""') + '"' if isinstance(value, str) else str(value)
        text = number(value) if isinstance(value, float) else text
        return f"{indent}{name}{equals}{text}{tail}" if form == "long" else text + tail

    def head(tier):
        kind = "TextTier" if tier.is_points else "IntervalTier"
        return [field("class", kind), field("name", tier.name), field("xmin", grid.start), field("xmax", grid.end)]

    def entry(tier, item):
        if tier.is_points:
            return [field(chance.choice(["number", "time"]), item.start), field("mark", item.label)]
        return [field("xmin", item.start), field("xmax", item.end), field("text", item.label)]

    lines = [field("xmin", grid.start), field("xmax", grid.end)]
    if form == "chronological":
        lines = ['"Praat chronological TextGrid text file"', *lines, str(len(grid.tiers))]
        lines += [line for tier in grid.tiers for line in head(tier)]
        for item, index in sorted((item, index) for index, tier in enumerate(grid.tiers) for item in tier.items):
            lines += ["", "! a tier:", str(index + 1), *entry(grid.tiers[index], item)]
    else:
        lines = ['File type = "ooTextFile"', 'Object class = "TextGrid"', "", *lines]
        lines += ["tiers? <exists>" if form == "long" else "<exists>", field("size", len(grid.tiers))]
        for index, tier in enumerate(grid.tiers, 1):
            size = max(0, len(tier.items) + miscount * (index == 1))
            lines += [f"item [{index}]:"] * (form == "long") + head(tier) + [field("intervals: size", size)]
            for count, item in enumerate(tier.items, 1):
                lines += [f"intervals [{count}]:"] * (form == "long") + entry(tier, item)
    text = chance.choice(["", "\n"]) + "\n".join(lines) + chance.choice(["", "\n", "\n\n"])
    return text.replace("\n", chance.choice(["\n", "\r\n", "\r"])).encode(chance.choice(ENCODINGS))


@pytest.mark.parametrize("form", ["long", "short", "chronological"])
def test_any_spelling_reads_the_same(form, tmp_path):
    path = tmp_path / "a.TextGrid"
    for seed in range(300):
        chance = random.Random(seed)
        grid = random_grid(chance)
        path.write_bytes(respelled(grid, form, chance))
        read = read_grid(path)
        assert (read.start, read.end, read.tiers) == (grid.start, grid.end, grid.tiers), seed
        assert all("byte-order mark" in warning for warning in read.warnings), seed


@pytest.mark.parametrize("form", ["long", "short"])
@pytest.mark.parametrize("miscount", [-2, -1, 1, 3])
def test_a_wrong_count_loses_nothing(form, miscount, tmp_path):
    path = tmp_path / "a.TextGrid"
    for seed in range(60):
        chance = random.Random(seed)
        grid = random_grid(chance)
        if grid.tiers[0].items:
            path.write_bytes(respelled(grid, form, chance, miscount=miscount))
            read = read_grid(path)
            assert read.tiers == grid.tiers, seed
            assert any("announces" in warning for warning in read.warnings), seed


def test_what_we_write_comes_back_from_us_and_from_praat(tmp_path):
    text, binary = tmp_path / "a.TextGrid", tmp_path / "b.TextGrid"
    for seed in range(100):
        grid = random_grid(random.Random(seed))
        write_grid(grid, text)
        assert read_grid(text) == grid, seed
        parselmouth.read(str(text)).save_as_binary_file(str(binary))
        assert read_grid(binary) == grid, seed
