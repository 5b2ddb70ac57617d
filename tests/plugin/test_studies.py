from tests.corpus_support import model_of
from tests.study_support import save_utterance


def test_a_design_a_contrast_and_an_overlay_in_praat(plugin):
    for speaker, fb in (("anna", 200), ("ben", 100)):
        for name, aa in (("plain", 0.2), ("focus", 0.5)):
            save_utterance(plugin.work / "results", f"{speaker}_{name}", model_of(fb, aa=aa))
    done = plugin.run(
        'runScript: plugin$ + "/scripts/design.praat", work$ + "/results", "{speaker}_{condition}", "", ""\n'
        'runScript: plugin$ + "/scripts/contrast.praat", work$ + "/results", "condition", "", "", "--words garden"\n'
        'appendInfoLine: "found ", object$ [selected (), 3, "measure"], " ", object [selected (), 3, "difference"]\n'
        'runScript: plugin$ + "/scripts/overlay.praat", work$ + "/results/anna_plain.fujisaki.json", '
        'work$ + "/results/ben_focus.fujisaki.json", work$ + "/overlay", "", ""\n'
        'appendInfoLine: "garden ", object [selected (), 2, "aa_difference"]\n'
    )
    assert "condition, 2 levels: focus (2), plain (2)" in done.info
    assert "found aa 0.3" in done.info and "garden 0.3" in done.info and done.selected == ["Table overlay"]
    assert (plugin.work / "results" / "by-condition" / "contrasts.fujisaki.html").is_file()
