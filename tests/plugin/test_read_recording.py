"""What Praat cannot open itself reaches it through the plugin."""

from tests.formats.test_elan import eaf
from tests.formats.test_media import write

READ = 'runScript: plugin$ + "/scripts/read_recording.praat", work$ + "/{}", "{}"\n'


def test_a_video_and_its_elan_file_become_a_sound_and_a_textgrid(plugin):
    write(plugin.work / "take.mp4", "aac", picture=True)
    eaf(plugin.work / "take.eaf")
    query = """
        sound = selected ("Sound")
        grid = selected ("TextGrid")
        selectObject: grid
        word$ = Get label of interval: 1, 2
        appendInfoLine: word$, " ", object [sound].ny, " ", object [grid].xmax = object [sound].xmax
        plusObject: sound
    """
    out = plugin.run(READ.format("take.eaf", "--channel 2") + query)
    assert out.selected == ["Sound take", "TextGrid take"]
    assert "R&B 1 1" in out.info


def test_a_table_becomes_a_pitch_in_hertz(plugin):
    (plugin.work / "f0.csv").write_text("time,st\n" + "".join(f"{i / 100},12\n" for i in range(50)))
    assert "--f0-unit" in plugin.run(READ.format("f0.csv", ""), fails=True).error
    query = 'mean = Get mean: 0, 0, "Hertz"\nappendInfoLine: "mean ", round (mean)\n'
    assert "mean 200" in plugin.run(READ.format("f0.csv", "--f0-unit st100") + query).info
