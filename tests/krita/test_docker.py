"""The docker, the look of the ghosts, and starting up."""

import json
from pathlib import Path

import numpy as np
from conftest import assert_log_is_clean
from sketching import alpha, assert_same_place, draw_hatches, hatch, miss, screen, use_every_medium

from harness import RemoteKrita
from scripts.dist import zip_path

FIXTURES = Path(__file__).parents[1] / "fixtures"


def test_ghosts_follow_the_view(krita):
    draw_hatches(krita)
    krita.look_at(450, 200, zoom=1.4, rotation=200, mirror=True)
    krita.drag([(450, 200), (460, 220), (470, 240)], holding="space")
    haunted = screen(krita)
    krita.key("a")
    krita.key("Escape")
    inked = screen(krita)
    krita.key("ctrl+z")
    krita.key("Escape")
    bare = screen(krita)
    assert_same_place((bare - haunted)[..., 0], (bare - inked)[..., 0])


def test_ghosts_are_faded_or_tinted(krita):
    def shows(color):
        faded = 255 - 0.45 * (255 - np.array(color))
        return (abs(screen(krita) - faded).max(2) < 3).sum() > 1000

    krita.set_brush(color=(200, 30, 10))
    draw_hatches(krita)
    assert shows((200, 30, 10))
    krita.click("Tint")
    assert shows((0x2F, 0x9B, 0xFF))
    assert not shows((200, 30, 10))


def test_dismissed_ghosts_return_with_the_next_stroke(krita):
    draw_hatches(krita, 5)
    krita.click("Dismiss")
    assert krita.status() == "Draw a few similar strokes"
    before = krita.pixels()
    krita.key("a")
    assert krita.pixels() == before
    krita.drag(hatch(5))
    assert krita.ghosts()
    krita.trigger("reprise_toggle")
    assert not krita.is_ticked("Autocomplete")
    assert not krita.ghosts()


def test_the_docker_is_narrow(krita):
    assert krita.docker_state()["width"] <= 240


def test_a_first_session_on_a_scaled_display_outlasts_an_upgrade():
    with RemoteKrita(zip_path(), environment={"QT_SCALE_FACTOR": "2"}, screen="2600x1800") as krita:
        krita.new_document()
        krita.look_at(400, 300, zoom=1.5, rotation=20)
        assert krita.docker_state()["visible"]
        krita.click("Autocomplete")
        krita.click("Tint")
        krita.set_brush(size=4)
        bare = screen(krita)
        draw_hatches(krita)
        assert max(miss(alpha(krita), stroke) for stroke in krita.recorded()) < 1
        haunted = screen(krita)
        krita.key("a")
        krita.key("Escape")
        assert_same_place(
            *(
                1.0 * ((bare - shot)[..., 0] > level)
                for shot, level in ((haunted, 45), (screen(krita), 127))
            )
        )

        use_every_medium(krita)
        krita.answer("New…", name="Mine")

        assert krita.quit_krita() == 0
        krita.import_plugin(zip_path())
        krita.start_krita()
        assert krita.evaluate("result = session().ink.style.current_set().name()") == "Mine"
        assert krita.is_ticked("Autocomplete")
        assert krita.is_ticked("Tint")
        assert_log_is_clean(krita)


def test_a_broken_library_is_explained_and_krita_goes_on():
    remote = RemoteKrita(zip_path())
    (remote.resources / "pykrita/reprise/native/libreprise.so").write_bytes(b"MZ for Windows")
    with remote as krita:
        krita.new_document()
        krita.look_at(400, 300)
        assert "does not load here" in krita.status()
        assert "Import Python Plugin" in krita.status()
        krita.click("Copy Diagnostics")
        assert "does not load here" in krita.workplace()["clipboard"]
        krita.drag(hatch(0))
        assert alpha(krita).any()
        assert_log_is_clean(krita)


def test_diagnostics_name_the_versions_and_quote_the_log(krita):
    krita.evaluate("import logging; logging.getLogger('reprise.session').warning('out of paper')")
    krita.click("Copy Diagnostics")
    report = krita.workplace()["clipboard"]
    assert f"Krita: {krita.evaluate('result = app.version()')}" in report
    assert "800 x 600" in report and report.endswith("WARNING out of paper")


def test_settings_of_a_later_release_are_left_as_they_are(krita):
    later = {"version": "2", "opacity": "[0.2, 0.6]"}
    krita.evaluate(f"for key, value in {later}.items(): app.writeSetting('reprise', key, value)")
    krita.configure(eagerness=30)
    keys = [*later, "eagerness"]
    stored = krita.evaluate(f"result = {{k: app.readSetting('reprise', k, '') for k in {keys}}}")
    assert stored == {**later, "eagerness": "30"}


def test_stored_settings_open_and_the_canvas_needs_no_opengl():
    stored = (FIXTURES / "settings-1.ini").read_text()
    remote = RemoteKrita(zip_path(), settings=f"useOpenGL=false\nOpenGLRenderer=none\n\n{stored}")
    (remote.home / ".config/kritadisplayrc").write_text("[General]\nOpenGLRenderer=none\n")
    with remote as krita:
        loaded = krita.evaluate("result = vars(services().settings.current)")
        for key, value in (line.split("=") for line in stored.splitlines()[2:]):
            assert loaded[key] == json.loads(value)
        krita.reset_settings()
        krita.new_document()
        krita.look_at(400, 300)
        assert (
            krita.evaluate("result = qt.class_name(Canvas.active().widget)") == "KisQPainterCanvas"
        )
        krita.set_brush(size=4)
        draw_hatches(krita, 5)
        haunted = screen(krita)
        krita.key("Escape")
        assert abs(screen(krita) - haunted).max(2).astype(bool).sum() > 500
        krita.trigger("clear")
        use_every_medium(krita)
        assert_log_is_clean(krita)
