"""The docker, the look of the ghosts, and starting up."""

import json
import re
from pathlib import Path

import numpy as np
import pytest
from conftest import assert_log_is_clean, cases
from sketching import (
    alpha,
    assert_same_place,
    draw_hatches,
    hatch,
    miss,
    pen_hatches,
    screen,
    use_every_medium,
)

from harness import FEW_FRAMES, RemoteKrita
from scripts.dist import zip_path

FIXTURES = Path(__file__).parents[1] / "fixtures"
ACTIONS = Path(__file__).parents[2] / "krita-plugin/reprise.action"
GLOW = (0x2F, 0x9B, 0xFF)


@pytest.mark.every_krita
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
    # The glow has all the blue of the paper.
    assert_same_place((bare - haunted)[..., 2], (bare - inked)[..., 2])


@pytest.mark.every_krita
def test_ghosts_have_their_own_colour_in_a_glow_or_are_tinted(krita):
    def shows(color):
        faded = 255 - 0.6 * (255 - np.array(color))
        return (abs(screen(krita) - faded).max(2) < 3).sum() > 300

    krita.set_brush(color=(200, 30, 10))
    draw_hatches(krita)
    assert shows((200, 30, 10)) and shows(GLOW)
    krita.click("Tint")
    assert shows(GLOW) and not shows((200, 30, 10))


def test_ghosts_in_ink_are_as_broad_as_the_ink(krita):
    krita.configure(medium="ink", ink_width=0.6, ink_follows_size=False)
    for number in range(5):
        krita.drag([(100 + 70 * number + 4 * step, 150 + 25 * step) for step in range(11)])
    haunted = screen(krita)
    krita.key("a")
    krita.key("Escape")
    inked = screen(krita)
    krita.key("ctrl+z")
    krita.key("Escape")
    ghost, ink = (((screen(krita) - shot)[..., 2] > 40).sum() for shot in (haunted, inked))
    assert ink > 4000 and 0.8 < ghost / ink < 1.3


def test_a_refusal_is_taken_back_when_its_cause_is_gone(krita):
    draw_hatches(krita, 5)
    for cause, switch in (
        ("The eraser is on", lambda _: krita.trigger("erase_action")),
        ("is locked", lambda is_on: krita.layer_call("setLocked", is_on)),
    ):
        switch(True)
        krita.key("a")
        assert cause in krita.status()
        switch(False)
        krita.until(lambda: "A accepts" in krita.status())


@pytest.mark.parametrize("size", cases(["1366x768", "1920x1200"], every_krita=["1366x768"]))
def test_every_page_fits_in_kritas_own_workspace(size):
    with RemoteKrita(zip_path(), FEW_FRAMES, screen=size) as krita:
        krita.new_document()
        krita.until(lambda: not krita.cut_off_controls())
        assert krita.docker_state()["visible"]
        assert_log_is_clean(krita)


@pytest.mark.every_krita
def test_every_command_has_a_control_and_every_icon_is_kritas(krita):
    sliders = ["denser", "sparser", "turn_left", "turn_right", "looser", "tidier", "toggle"]
    sliders += ["longer", "shorter"]
    # The list of forms has the plane.
    replaced = ["clone", "batch_fill", "plane"]
    actions = re.findall(r'<Action name="(.*)"', ACTIONS.read_text())
    without_button = {f"reprise_{name}" for name in sliders + replaced}
    assert set(actions) - set(krita.button_actions()) == without_button
    assert not krita.buttons_that_lack_their_icon()


def test_dismissed_ghosts_return_with_the_next_stroke(krita):
    draw_hatches(krita, 5)
    krita.click("Dismiss")
    assert krita.status().startswith("Draw a few similar strokes.")
    before = krita.pixels()
    krita.key("a")
    assert krita.pixels() == before
    krita.drag(hatch(5))
    assert krita.ghosts()
    krita.trigger("reprise_toggle")
    assert not krita.is_ticked("Autocomplete")
    assert not krita.ghosts()


@pytest.mark.every_krita
def test_the_docker_is_narrow(krita):
    assert krita.docker_state()["width"] <= 240


@pytest.mark.every_krita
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
                for shot, level in ((haunted, 60), (screen(krita), 127))
            )
        )

        use_every_medium(krita)
        krita.answer("Ink/New…", name="Mine")

        assert krita.quit_krita() == 0
        krita.import_plugin(zip_path())
        krita.start_krita()
        assert krita.evaluate("result = session().ink.style.sets.current().name()") == "Mine"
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


@pytest.mark.every_krita
def test_diagnostics_name_the_versions_and_quote_the_log(krita):
    krita.evaluate("import logging; logging.getLogger('reprise.session').warning('out of paper')")
    krita.click("Copy Diagnostics")
    report = krita.workplace()["clipboard"]
    assert f"Krita: {krita.evaluate('result = app.version()')}" in report
    assert "800 x 600" in report and report.endswith("WARNING out of paper")


def test_stored_settings_open_and_the_canvas_needs_no_opengl():
    stored = (FIXTURES / "settings-1.ini").read_text()
    with RemoteKrita(zip_path(), settings=f"\n{stored}", opengl=False) as krita:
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


def test_the_artists_names_stay_text_and_do_not_widen_the_docker(krita):
    draw_hatches(krita, 5)
    width = krita.docker_state()["width"]
    krita.answer("Keep…", name="<b>Rain</b>")
    krita.until(lambda: "<b>Rain</b>" in krita.thumbnails("textures"))
    krita.layer_call("setName", "<i>" + "W" * 300)
    krita.layer_call("setLocked", True)
    krita.key("a")
    assert "“<i>WWW" in krita.status() and krita.status().endswith("Unlock it to accept.")
    assert krita.docker_state()["width"] == width
    krita.thumbnails("textures", choose="<b>Rain</b>")
    krita.settle()
    assert "“<b>Rain</b>”" in krita.answer("Texture/Remove")


def test_the_status_says_when_the_tool_is_one_that_reprise_cannot_follow(krita):
    krita.trigger("KritaShape/KisToolLine")
    krita.until(lambda: "only from the Freehand Brush tool" in krita.status())
    krita.trigger("KritaShape/KisToolBrush")
    krita.until(lambda: krita.status().startswith("Draw a few"))


@pytest.mark.every_krita
def test_the_practice_document_works_as_it_says(own_krita, krita):
    def tap_and_accept(x, y, *actions):
        krita.pen([(x, y, 0.5)])
        krita.settle()
        for action in (*actions, "accept"):
            assert krita.ghosts(), krita.status()
            krita.trigger(f"reprise_{action}")
            krita.settle()
        return alpha(krita).sum()

    krita.click("Practice…")
    krita.until(lambda: krita.layer_name() == "Your ink")
    pen_hatches(krita, 5, left=220, top=380)
    krita.trigger("reprise_spread")
    inks = [alpha(krita).sum(), tap_and_accept(380, 430)]
    krita.trigger("reprise_spread")
    inks.append(tap_and_accept(860, 365))
    for texture, place in (("Trees", (300, 1080)), ("Key pattern", (900, 928))):
        krita.thumbnails("textures", choose=texture)
        krita.settle()
        inks.append(tap_and_accept(*place))
    krita.click("Revise")
    inks.append(tap_and_accept(380, 430, "denser"))
    assert min(np.diff(inks)) > 1500
    krita.document_call("setModified", False)
