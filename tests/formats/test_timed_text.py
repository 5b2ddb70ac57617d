"""One sentence as each recogniser, aligner and transcription program writes it."""

import json

import numpy as np
import pytest
import soundfile

from praat_fujisaki.analysis import load
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.formats.annotation_files import annotations_beside, is_annotation, transcripts_beside
from praat_fujisaki.formats.textgrid import read_grid

WORDS = [(0.2, 0.5, "Anna"), (0.5, 0.9, "sold"), (1.2, 1.6, "melons")]
PIECES = [(0.2, 0.3, " An"), (0.3, 0.5, "na"), (0.5, 0.9, " sold"), (1.2, 1.2, " mel"), (1.2, 1.6, "ons")]


def each(template, labels=WORDS, between="\n"):
    """`a` and `b` are seconds, `A` and `B` milliseconds, and `d` is the duration."""
    return between.join(
        template.format(i=i, a=a, b=b, d=round(b - a, 3), A=round(a * 1000), B=round(b * 1000), w=w)
        for i, (a, b, w) in enumerate(labels)
    )


def objects(start="start", end="end", text="word", time=float, labels=WORDS):
    return [{text: w, start: time(a), end: time(b)} for a, b, w in labels]


def offsets(a, b, text):
    return {"offsets": {"from": round(a * 1000), "to": round(b * 1000)}, "text": text}


CUE = "00:00:0{a:.3f} --> 00:00:0{b:.3f}"
TOKENS = [offsets(0, 0, "[_BEG_]"), *(offsets(*piece) for piece in PIECES), offsets(1.6, 1.9, "[_TT_95]")]
JSON = {
    "whisper": {
        "text": "x",
        "segments": [{"start": 0.2, "end": 1.6, "text": "x y", "tokens": [7], "words": objects()}],
    },
    "whisperx": {
        "segments": [{"start": 0.2, "end": 1.6, "text": "x y", "words": objects()}],
        "word_segments": objects(),
    },
    "openai": {"task": "transcribe", "text": "x", "words": objects()},
    "cpp": {"transcription": [offsets(*piece) for piece in PIECES]},
    "cpp_full": {"transcription": [offsets(0, 1.9, " Anna sold melons") | {"tokens": TOKENS}]},
    "pipeline": {"text": "x", "chunks": [{"text": f" {w}", "timestamp": [a, b]} for a, b, w in WORDS]},
    "vosk": {"result": objects(), "text": "x"},
    "bare": objects(),
    "milliseconds": {"words": objects(text="text", time=lambda t: round(t * 1000))},
    "google": {"results": [{"alternatives": [{"words": objects("startTime", "endTime", time="{}s".format)}] * 2}]},
    "amazon": {
        "results": {
            "items": [{"start_time": str(a), "end_time": str(b), "alternatives": [{"content": w}]} for a, b, w in WORDS]
        }
    },
    "mfa": {"start": 0, "end": 2, "tiers": {"words": {"type": "interval", "entries": WORDS}}},
}
FILES = {f"{name}.json": json.dumps(value) for name, value in JSON.items()} | {
    "vosk_lines.json": "\n".join(json.dumps({"result": [word], "text": "x"}) for word in objects()),
    "mfa.csv": "Begin,End,Label,Type,Speaker\n" + each("{a},{b},{w},words,S1"),
    "excel.csv": "Take 1\nword;start (s);duration\n" + each("{w};{a};{d}").replace(".", ","),
    "cpp.csv": "start,end,text\n" + each('{A},{B},"{w}"', PIECES),
    "whisper.tsv": "start\tend\ttext\n" + each("{A}\t{B}\t{w}"),
    "audacity.txt": each("{a:.6f}\t{b:.6f}\t{w}\n\\\t100.0\t4000.0"),
    "comma.txt": each("{a:.6f}\t{b:.6f}\t{w}").replace(".", ","),
    "printout.txt": each(f"[{CUE}]  {{w}}"),
    "htk.lab": each("{A}0000 {B}0000 {w}"),
    "hvite.rec": each("{A}0000 {B}0000 ah -512.25 {w}"),
    "take.mlf": '#!MLF!#\n"*/other.lab"\n0 9000000 no\n.\n"*/take.lab"\n' + each("{A}0000 {B}0000 {w}") + "\n.",
    "timit.wrd": "3200 8000 Anna\n8000 14400 sold\n19200 25600 melons",
    "xwaves.lab": "signal take\nnfields 1\n#\n0.2 121 <sil>\n0.5 121 Anna\n0.9 121 sold\n1.2 121 <sil>\n1.6 121 melons",
    "take.ctm": ";; comment\nother 1 0.0 0.3 no\n" + each("take 1 {a} {d} {w} 0.98"),
    "words.srt": each(f"{{i}}\n{CUE}\n<i>{{w}}</i>\n").replace(".", ","),
    "pieces.srt": each(f"{{i}}\n{CUE}\n{{w}}\n", PIECES).replace(".", ","),
    "highlight.srt": "".join(
        each(f"1\n{CUE}\n", [word]) + "Anna sold melons\n\n".replace(word[2], f"<u>{word[2]}</u>") for word in WORDS
    ),
    "words.vtt": "WEBVTT\n\n" + each("cue-{i}\n00:0{a:.3f} --> 00:0{b:.3f} align:start\n{w}\n\nNOTE checked\n"),
    "inner.vtt": "WEBVTT\n\n00:00.200 --> 00:01.600\nAnna<00:00.500><c> sold</c><00:00.900> <00:01.200><c>melons</c>",
    "maus.par": "LHD: Partitur 1.3\nSAM: 1000\nLBD:\n"
    + each("ORT:\t{i}\t{w}")
    + "\nMAU:\t0\t199\t-1\t<p:>\nMAU: 200 99 0 a\nMAU: 300 199 0 n\nMAU: 500 399 1 o\nMAU: 1200 399 2 E",
    "wor.cha": "@UTF8\n@Begin\n*PAR:\tAnna sold melons . \x15200_1600\x15\n%mor:\tn|Anna\n%wor:\t"
    + each("{w} \x15{A}_{B}\x15", between="\n\t")
    + " .\n@End",
    "partitur.exb": "<basic-transcription>"
    + each('<tli id="a{i}" time="{a}"/><tli id="b{i}" time="{b}"/>')
    + '<tier type="a" category="en"><event start="a0" end="b2">a translation</event></tier><tier type="t">'
    + each('<event start="a{i}" end="b{i}">{w} </event>')
    + "</tier></basic-transcription>",
}


def read(tmp_path, name, text, encoding="utf-8", newline="\n"):
    (tmp_path / name).write_text(text, encoding, newline=newline)
    assert is_annotation(tmp_path / name)
    return read_grid(tmp_path / name, end=2.0)


def tiers(grid):
    return {tier.name: [tuple(item) for item in tier.items] for tier in grid.tiers}


@pytest.mark.parametrize("saved", [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r")])
@pytest.mark.parametrize("name", FILES)
def test_the_words_are_read(tmp_path, name, saved):
    grid = read(tmp_path, name, FILES[name], *saved)
    (words,) = (items for tier, items in tiers(grid).items() if tier.endswith(("words", "labels")))
    assert [(a, b, label.rstrip(".")) for a, b, label in words if label != "<sil>"] == WORDS
    assert (grid.end, grid.warnings) == (2, ())


def test_samples_are_counted_at_the_recordings_rate(tmp_path):
    soundfile.write(tmp_path / "a.wav", np.zeros(16000), 8000)
    (tmp_path / "a.wrd").write_text("1600 4000 Anna\n4000 7200 sold")
    assert tiers(read_grid(tmp_path / "a.wrd", recording=tmp_path / "a.wav", end=2.0)) == {"labels": WORDS[:2]}


TURNS = {
    "x.json": json.dumps(
        {
            "segments": [
                {"start": 0.2, "end": 0.9, "text": " Who came?", "speaker": "A"},
                {"start": 1.2, "end": 1.6, "text": " Anna did.", "speaker": "B"},
            ]
        }
    ),
    "x.srt": "1\n00:00:00,200 --> 00:00:00,900\n[A]: Who\ncame?\n\n2\n00:00:01,200 --> 00:00:01,600\n[B]: Anna did.",
    "x.vtt": "WEBVTT\n\n00:00.200 --> 00:00.900\n<v A>Who came?</v>\n\n00:01.200 --> 00:01.600\n<v B>Anna did.",
    "zoom.vtt": "WEBVTT\n\n00:00.200 --> 00:00.900\nA: Who came?\n\n00:01.200 --> 00:01.600\nB: Anna did.",
    "x.stm": "x 1 A 0.2 0.9 <o,f0,male> Who came?\nx 1 B 1.2 1.6 Anna did.",
    "x.cha": "@Begin\n*A:\t<Who> [!] &=laughs came? \x15200_900\x15\n*B:\t+< An:na@c 0has (.) did. \x151200_1600\x15",
    "x.trs": '<Trans><Speaker id="s" name="A"/><Speaker id="t" name="B"/><Turn speaker="s" startTime="0" endTime="0.9">'
    '<Sync time="0.2"/>Who <Event desc="b"/>came?</Turn>'
    '<Turn speaker="t" startTime="1.2" endTime="1.6"><Sync time="1.2"/>Anna did.</Turn></Trans>',
}


@pytest.mark.parametrize("name", TURNS)
def test_each_speaker_gets_a_tier_of_utterances(tmp_path, name):
    expected = {"A - utterances": [(0.2, 0.9, "Who came?")], "B - utterances": [(1.2, 1.6, "Anna did.")]}
    assert tiers(read(tmp_path, name, TURNS[name])) == expected


@pytest.mark.parametrize("times", [{}, {"start": None, "end": None}, {"start": 0.9, "end": 0.9}])
def test_a_word_without_times_fills_its_gap(tmp_path, times):
    words = objects()
    words.insert(2, {"word": "42", **times})
    grid = read(tmp_path, "a.json", json.dumps({"segments": [{"words": words}]}))
    assert tiers(grid) == {"words": [*WORDS[:2], (0.9, 1.2, "42"), WORDS[2]]}
    assert "no times are given for '42'" in grid.warnings[0]


def test_without_a_gap_it_shares_its_neighbours_time_and_at_an_edge_it_takes_its_segments(tmp_path):
    words = objects()
    words = [words[0], {"word": "1455"}, *words[1:], {"word": "7"}]
    grid = read(tmp_path, "a.json", json.dumps({"segments": [{"start": 0.2, "end": 1.9, "words": [*words]}]}))
    found = np.array([item[:2] for item in grid.tiers[0].items])
    assert found[:, 0] == pytest.approx([0.2, 0.433, 0.667, 1.2, 1.6], abs=0.001) and found[-1, 1] == 1.9


def test_a_partitur_segment_lasts_one_sample_longer_than_its_number(tmp_path):
    text = "LHD: Partitur 1.3\nSAM: 100\nLBD:\nORT: 0 Anna\nMAU: 20 9 0 a\nMAU: 30 19 0 n"
    assert tiers(read(tmp_path, "a.par", text))["words"] == [(0.2, 0.5, "Anna")]


@pytest.mark.parametrize(
    ("name", "text"),
    [("a.par", "LHD: Partitur 1.3\nLBD:\nORT: 0 Anna\nORT: 1 sold"), ("a.cha", "@Begin\n*PAR:\tAnna sold\n@End")],
)
def test_text_without_any_times_is_one_utterance(tmp_path, name, text):
    assert tiers(read(tmp_path, name, text)) == {"utterances": [(0, 2, "Anna sold")]}


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("a.json", FILES["whisper.json"][:-9], "damaged or cut off"),
        ("a.json", '{"words": [1, 2]}', "no words with times"),
        ("a.csv", "start,end,word\n0.1,0.2,a\n0.2,soon,b", "line 3: 'soon' is not a time"),
        ("a.ctm", "b 1 0 1 x\nc 1 0 1 y", "labels 2 recordings.*none is named 'a'"),
        ("a.ctm", "a 1 0 1 x\na 1 y", "line 2: this line does not hold"),
        ("a.par", "LHD: Partitur 1.3\nMAU: 0 99 0 a", "no sampling rate"),
        ("a.exb", "<basic-transcription><tier>", "damaged or cut off"),
        ("a.vtt", "WEBVTT\n", "holds no labels"),
    ],
)
def test_a_damaged_file_is_refused(tmp_path, name, text, cause):
    with pytest.raises(InputError, match=f"{name}.*{cause}"):
        read(tmp_path, name, text)


@pytest.mark.parametrize(
    "text",
    [
        "Anna sold melons.",
        "1455 1456 were good years.\nSo was 1457.",
        "time,f0\n0.1,120",
        "0.01 120 true\n0.02 121 true\n0.03 122 true",
    ],
)
def test_plain_text_and_tables_of_f0_are_no_annotations(tmp_path, text):
    (tmp_path / "a.txt").write_text(text)
    assert not is_annotation(tmp_path / "a.txt")


def test_what_lies_beside_a_recording(tmp_path):
    files = {"take.srt": FILES["words.srt"], "take.wav.json": FILES["whisper.json"], "TAKE.txt": "Anna sold melons."}
    files |= {"take.en.vtt": "", "take_transcript.docx": "", "take.csv": "time,f0\n0.1,120", "take2.srt": ""}
    for name, text in (files | {"take.fujisaki.TextGrid": "", "take.wav": ""}).items():
        (tmp_path / name).write_text(text)
    assert [path.name for path in annotations_beside(tmp_path / "take.wav")] == ["take.wav.json", "take.srt"]
    assert {path.name for path in transcripts_beside(tmp_path / "take.wav")} == files.keys() - {"take.csv", "take2.srt"}


def test_a_grid_that_kept_its_times_is_shifted_only_for_a_sound_that_lost_them():
    grid = Grid(80.0, 82.0, (Tier("words", (Item(80.2, 80.5, "Anna"),)),))
    assert tiers(read_grid(grid, end=2.0)) == {"words": WORDS[:1]}
    assert read_grid(grid, end=82.0) == read_grid(grid, end=3.0) == grid


def test_a_fit_names_the_transcripts_that_it_does_not_use(tmp_path):
    times = np.arange(16000) / 8000
    soundfile.write(tmp_path / "take.wav", 0.3 * np.sin(900 * times + 9 * np.sin(9 * times)), 8000)
    (tmp_path / "take.docx").write_text("x")
    assert "looks like a transcript: take.docx" in load(tmp_path / "take.wav", Settings()).warnings[-1]
    assert load(tmp_path / "take.wav", Settings(no_text=True)).warnings == ()
    (tmp_path / "take.srt").write_text(FILES["words.srt"])
    assert load(tmp_path / "take.wav", Settings()).warnings[-1] == "The text is that of take.srt. Not used: take.docx."
