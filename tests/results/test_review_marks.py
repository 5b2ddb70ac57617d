"""A person's marks on a result, and the order in which results are offered for review."""

import pytest

from praat_fujisaki.results.reviewing import Marks, is_reviewed, marked, marks_in, review_rank


@pytest.mark.parametrize("marks", [Marks(checked=True), Marks(rejected=True, reason="cough"), Marks(note="ask Zoë")])
def test_every_mark_is_read_back_and_counts_as_work(marks):
    earlier = {"provenance": {"speaker": "anna"}, "versions": {"praat-fujisaki": "0.2.0"}}
    document = {"provenance": marked(earlier, marks, edited=False)}
    assert marks_in(document) == marks
    assert is_reviewed(document) and not is_reviewed(earlier)
    assert document["provenance"]["speaker"] == "anna"


def test_open_doubts_come_first_with_the_worst_fit_leading():
    results = [
        ("a", (), 3.0, Marks()),
        ("b", ("noisy",), 9.0, Marks(checked=True)),
        ("c", ("noisy",), 1.0, Marks()),
        ("d", ("noisy",), 2.0, Marks(note="later")),
        ("e", ("noisy",), 9.0, Marks(rejected=True)),
    ]
    assert [each[0] for each in sorted(results, key=lambda each: review_rank(*each))] == list("dcabe")
