"""The server's guards and its life, without a browser."""

import base64
import io
import json
from dataclasses import replace

import numpy as np
import parselmouth
import pytest
import soundfile

from praat_fujisaki import edit
from praat_fujisaki.core.errors import FujisakiWarning
from praat_fujisaki.corpus.run_settings import split
from praat_fujisaki.editor.folders import edit_folder
from praat_fujisaki.editor.launching import Launch
from praat_fujisaki.editor.server import LARGEST_REQUEST
from tests import corpus_support as corpus
from tests.editor_support import Client, saved_take, served
from tests.stimuli_support import MODEL, cents_off


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with served(saved_take(tmp_path_factory.mktemp("server")), "take") as running:
        yield running


@pytest.fixture
def client(server):
    made = Client(server.address)
    with made.presence:
        yield made


def test_it_listens_on_this_computer_alone_and_serves_its_page(server, client):
    assert server.socket.getsockname()[0] == "127.0.0.1" and len(client.token) >= 32
    with client.response("GET", f"/{client.token}/", Origin=None) as page:
        assert b"<canvas" in page.read() and "default-src 'self'" in page.headers["Content-Security-Policy"]


@pytest.mark.parametrize("path", ["/", "/wrong/", "/{token}x/main.js", "/{token}/../server.py", "/{token}/take.wav"])
def test_only_the_page_is_handed_out_and_only_with_the_token(client, path):
    with client.response("GET", path.format(token=client.token)) as response:
        assert response.status == (404 if "{token}/" in path else 403)


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({}, 200),
        ({"Host": "elsewhere.invalid"}, 403),
        ({"Origin": "http://elsewhere.invalid"}, 403),
        ({"Origin": "null"}, 403),
        ({"Origin": None}, 403),
        ({"X-Tab": "an older one"}, 409),
        ({"Content-Length": str(LARGEST_REQUEST + 1)}, 413),
        ({"Content-Length": "-1"}, 411),
    ],
)
def test_a_request_must_come_from_the_page(client, headers, status):
    with client.response("POST", f"/{client.token}/start", b"{}" if status == 200 else b"", **headers) as response:
        assert response.status == status


def test_wrong_values_are_refused_and_change_nothing(server, client):
    values = client.ask("open", index=0)["saved"]["values"]
    backwards = {"id": "new", "kind": "accent", "onset": 1, "offset": 0.5, "amplitude": 0.1, "rate": None}
    for action, given in [
        ("open", {"index": -1}),
        ("open", {"index": "../other"}),
        ("change", {}),
        ("change", {"values": values | {"fb": float("nan")}, "put": [], "drop": []}),
        ("change", {"values": values, "put": [backwards], "drop": ["0"]}),
        ("change", {"values": values, "put": [backwards | {"offset": 1e9}], "drop": []}),
        ("stimulus", {"name": "../up", "overwrite": True}),
        ("sound", {"model": True, "start": 0, "end": 1e9}),
        ("fit", {"method": "magic"}),
    ]:
        status, body = client.post(action, given)
        assert status in (400, 422) and "Traceback" not in json.loads(body)["error"]
    assert not server.session.current.is_unsaved


def test_the_sound_has_the_edited_contour(client):
    client.change(fb=130)
    heard = {}
    for model in (True, False):
        samples, rate = soundfile.read(io.BytesIO(client.post("sound", {"model": model, "start": 0.4, "end": 1.7})[1]))
        heard[model] = parselmouth.Sound(samples, rate, 0.4)
    client.change(fb=MODEL.fb)
    assert heard[True].duration == pytest.approx(1.3, abs=1e-3)
    assert cents_off(heard[True], replace(MODEL, fb=130)) < 30 and cents_off(heard[False], MODEL) < 30


def test_the_model_is_heard_where_f0_was_removed(client):
    client.change(fb=130, shifts=[{"start": 0.7, "end": 1.7, "octaves": None}])
    samples, rate = soundfile.read(io.BytesIO(client.post("sound", {"model": True, "start": 0.8, "end": 1.6})[1]))
    client.change()
    assert cents_off(parselmouth.Sound(samples, rate, 0.8), replace(MODEL, fb=130)) < 30


def test_the_spectrogram_has_its_lowest_harmonic_at_f0(client):
    found = client.ask("spectrogram", start=0.2, end=1.8, columns=80)
    levels = np.frombuffer(base64.b64decode(found["levels"]), np.uint8).reshape(-1, found["columns"])
    hertz = np.geomspace(found["highest"], found["lowest"], len(levels))
    edges = np.linspace(found["start"], found["end"], found["columns"] + 1)
    f0 = MODEL.f0((edges[1:] + edges[:-1]) / 2)
    strongest = hertz[np.where(hertz[:, None] < 1.5 * f0, levels, 0).argmax(axis=0)]
    assert strongest == pytest.approx(f0, rel=0.05)


def test_a_cause_gets_a_capital_but_a_file_name_does_not(client):
    def error(action, **given):
        return json.loads(client.post(action, given)[1])["error"]

    assert error("refine", span={"start": 5, "end": 6}).startswith("There is no F0 in the selection")
    assert error("fit", method="tonal").startswith("take: the method")


def test_a_tab_that_was_replaced_does_not_take_over_when_its_link_comes_back(server, client):
    with client.response("GET", f"/{client.token}/presence/newer") as newer:
        assert newer.readline() == b"data: ready\n"
        with client.response("GET", f"/{client.token}/presence/{client.tab}") as again:
            assert again.readline() == b"data: replaced\n"
        assert client.post("start", **{"X-Tab": "newer"})[0] == 200


def test_it_ends_when_the_page_has_gone_and_tells_of_unsaved_edits(out):
    addresses = []

    def visit(address):
        addresses.append(address)
        client = Client(address)
        with client.presence:
            client.change(fb=120)
            client.ask("leave")

    review = edit_folder([], out, *split({}), Launch(visit, browser=False, patience=0.4))
    assert review.saved == [] and "take are not saved" in review.warnings[0]
    with pytest.raises(ConnectionError):
        Client(addresses[0])


def test_python_fits_what_has_no_result_and_lists_the_doubtful_first(tmp_path, monkeypatch):
    source, out = tmp_path / "in", saved_take(tmp_path / "in", "z", replace(MODEL, fb=150))
    corpus.write_contour(source / "a.f0_ascii")
    (source / "bad.wav").touch()
    listed = []

    def browse(address):
        client = Client(address)
        with client.presence:
            try:
                listed.extend(row["name"] for row in client.ask("start")["rows"])
                client.change(checked=True)
                client.ask("save")
            finally:
                client.ask("done")

    monkeypatch.setattr("webbrowser.open", browse)
    with pytest.warns(FujisakiWarning, match="bad.wav"):
        assert edit(source, out, jobs=1, method="mixdorff", tables=True) == [out / "z.fujisaki.json"]
    assert listed == ["z", "a"] and corpus.document(out, "z")["fb"] == 150
    assert [row["checked"].lower() for row in corpus.table(out, "recordings")] == ["false", "true"]
