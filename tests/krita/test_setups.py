"""Ghosts and accepted strokes match the drawn ones, however the artist has set Krita up."""

import base64
import json
import math
import re
import zipfile
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pytest
from sketching import (
    PixelHistory,
    add_vanishing_point,
    alpha,
    draw_hatches,
    hatch,
    miss,
    pen_hatches,
    screen,
)

from reprise.native import Engine, Library
from scripts.dist import library_path

ACTIONS = Path(__file__).parents[2] / "krita-plugin/reprise.action"
INTERVAL = 0.008  # seconds between a pen's events


@contextmanager
def switched(krita, action, back=None):
    krita.trigger(action)
    krita.settle()
    try:
        yield
    finally:
        krita.trigger(back or action)
        krita.settle()


def accept_exactly(krita, key="a"):
    pixel_history, names = PixelHistory(krita), krita.layer_names()
    krita.key(key)
    assert krita.layer_names() == names, krita.status()
    pixel_history.add()
    pixel_history.assert_undo_and_redo_are_exact()


def centre_of(ink):
    return [np.average(places, weights=ink) for places in np.indices(ink.shape)]


def shaky(number):
    x = 150 + 40 * number
    return [(x + 5 * math.sin(i / 2.5), 150 + 5 * i, 0.8) for i in range(41)]


def length_and_wobble(ink):
    rows = np.nonzero(ink.sum(1) > 0.5)[0]
    middles = (ink[rows] * np.arange(ink.shape[1])).sum(1) / ink[rows].sum(1)
    return len(rows), np.std(middles - np.polyval(np.polyfit(rows, middles, 1), rows))


@pytest.mark.every_krita
@pytest.mark.alone
@pytest.mark.parametrize("smoothing", ["weighted", "stabilizer"])
def test_a_smoothed_line_is_suggested_and_accepted_as_it_was_painted(krita, smoothing):
    krita.set_brush("d) Ink-3 Gpen", size=4)
    with switched(krita, f"set_{smoothing}_brush_smoothing", "set_simple_brush_smoothing"):
        kind = {"weighted": "2", "stabilizer": "3"}[smoothing]
        krita.until(lambda: krita.setting("LineSmoothingType") == kind)
        krita.hover(150, 150)
        for number in range(5):
            krita.pen(shaky(number), interval=INTERVAL)
            krita.settle()
        before, ghost = alpha(krita), np.array(krita.ghosts()[0])
        accept_exactly(krita, "shift+a")
        accepted = length_and_wobble(alpha(krita) - before)
    drawn = np.mean([length_and_wobble(before[:, x - 20 : x + 20]) for x in range(150, 330, 40)], 0)
    assert drawn[0] < 198, "Krita has not smoothed"
    assert accepted[0] == pytest.approx(drawn[0], abs=6)
    assert np.ptp(ghost[:, 1]) == pytest.approx(drawn[0], abs=8)
    assert accepted[1] == pytest.approx(drawn[1], abs=0.4)


@pytest.mark.every_krita
def test_a_line_is_recorded_where_an_assistant_has_pulled_it(krita):
    add_vanishing_point(krita, (300, 1500))
    with switched(krita, "toggle_assistant"):
        krita.hover(300, 150)
        for x in range(300, 380, 20):
            krita.pen([(x + 1.5 * i, 150 + 10 * i, 0.8) for i in range(16)])
            krita.settle()
    ink = alpha(krita)
    for stroke in krita.recorded():
        assert abs(stroke[-1][0] - stroke[0][0]) < 8 and miss(ink, stroke) < 1


@pytest.mark.every_krita
def test_preserve_alpha_confines_an_accept(krita):
    krita.evaluate(
        "_layer().setPixelData(QtCore.QByteArray(b'\\xff' * 4 * 800 * 280), 0, 0, 800, 280)"
    )
    draw_hatches(krita, 5)
    before = alpha(krita)
    with switched(krita, "preserve_alpha"):
        accept_exactly(krita)
        assert krita.evaluate("result = app.action('preserve_alpha').isChecked()")
    assert np.array_equal(alpha(krita), before)


def test_a_wait_for_a_brush_that_never_ends_has_a_deadline(krita):
    draw_hatches(krita, 5)
    before = krita.pixels(), krita.undo_steps()
    krita.evaluate(
        "from reprise.host.paint import brush_renderer as renderer\n"
        "with mock.patch.object(renderer.HiddenScratchpad, 'is_finished', lambda _: False):\n"
        "    with mock.patch.multiple(renderer, _PATIENCE=0.2, _FOR_A_STROKE=0):\n"
        "        trigger('reprise_accept')"
    )
    is_untouched = (krita.pixels(), krita.undo_steps()) == before
    assert is_untouched and krita.status().startswith("Krita did not finish painting")


@pytest.mark.every_krita
@pytest.mark.parametrize("medium", ["brush", "ink"])
def test_an_accept_is_mirrored_like_a_drawn_stroke(krita, medium):
    krita.configure(medium=medium)
    with switched(krita, "hmirror_action"), switched(krita, "vmirror_action"):
        draw_hatches(krita, 5, left=100, top=100)
        before = alpha(krita)
        accept_exactly(krita)
    added = alpha(krita) - before
    quarters = [
        added[:300, :400],
        added[:300, :399:-1],
        added[:299:-1, :400],
        added[:299:-1, :399:-1],
    ]
    for quarter in quarters[1:]:
        assert quarter.sum() == pytest.approx(quarters[0].sum(), rel=0.1)
        assert math.dist(centre_of(quarter), centre_of(quarters[0])) < (
            1.2 if medium == "brush" else 4
        )


def test_the_mirror_may_have_been_moved(krita):
    with switched(krita, "hmirror_action"):
        (start, _), (end, _) = krita.to_screen([(400, 0), (300, 0)])
        # The axis has a handle near the top of the view.
        top = krita.canvas_place()[1] + 64
        krita.drag([(x, top) for x in range(start, end - 1, -10)], to_screen=list)
        draw_hatches(krita, 5, left=100)
        before = alpha(krita)
        accept_exactly(krita, "shift+a")
    middles = [
        np.average(np.arange(800), weights=ink.sum(0)) for ink in (before, alpha(krita) - before)
    ]
    assert abs(middles[0] - 300) < 10 and abs(middles[1] - middles[0]) < 1


@pytest.mark.every_krita
def test_a_row_in_another_tile_goes_over_the_seam(krita):
    with switched(krita, "wrap_around_mode"):
        krita.look_at(800, 300, zoom=0.6)
        bare = screen(krita)
        pen_hatches(krita, 6, left=1500)
        ghosts, haunted = krita.ghosts(), screen(krita)
        assert max(ghost[0][0] for ghost in ghosts) > 815
        left = krita.canvas_place()[0]
        glowing = np.nonzero(((bare - haunted)[..., 0] - (bare - haunted)[..., 2] > 60).any(0))[0]
        for x in (800, 1600):
            assert abs(glowing + left - krita.to_screen([(x, 0)])[0][0]).min() < 10
        accept_exactly(krita)
    twice = np.tile(alpha(krita), 2)
    assert max(miss(twice, ghost) for ghost in ghosts) < 1, [miss(twice, g) for g in ghosts]
    assert krita.evaluate("result = _layer().bounds().getRect()[::2]") == (0, 800)


@pytest.mark.usefixtures("own_krita")
def test_a_detached_canvas_works(krita):
    with switched(krita, "view_detached_canvas"):
        krita.new_document()
        krita.look_at(400, 300)
        krita.set_brush(size=4)
        draw_hatches(krita, 5)
        assert "suggestions" in krita.status()
        accept_exactly(krita)
        krita.key("Escape")
        assert not krita.ghosts()


@pytest.mark.usefixtures("own_krita")
def test_the_toolbox_may_have_been_moved(krita):
    krita.evaluate(
        "box = _window().findChild(QtWidgets.QToolButton, 'KritaShape/KisToolBrush').parent()\n"
        "box.setParent(_docker())"
    )
    krita.new_document()
    krita.look_at(400, 300)
    draw_hatches(krita, 5)
    accept_exactly(krita)


@pytest.mark.every_krita
def test_an_accept_is_in_place_with_the_default_bundles_off(krita):
    draw_hatches(krita, 5)
    patch = (
        "from reprise.host.paint import presets as p\nresult, p.PLAIN_PRESETS = p.PLAIN_PRESETS, {}"
    )
    usual = krita.evaluate(patch.format("p.PLAIN_PRESETS[-1:]"))
    try:
        workplace = krita.workplace()
        for medium in ("brush", "pencil"):
            krita.configure(medium=medium)
            accept_exactly(krita)
        assert krita.workplace() == workplace
    finally:
        krita.evaluate(patch.format(usual))


@pytest.mark.every_krita
def test_a_selection_mask_counts_only_while_it_is_active(krita):
    krita.evaluate(
        "mask = app.activeDocument().createSelectionMask('local')\n"
        "corner = Selection()\ncorner.select(0, 0, 50, 50, 255)\nmask.setSelection(corner)\n"
        "_layer().addChildNode(mask, None)"
    )
    krita.make_current("ink")
    if krita.evaluate("result = app.action('deselect').isEnabled()"):
        krita.trigger("deselect")
        krita.make_current("ink")
    draw_hatches(krita, 5)
    assert alpha(krita).any() and krita.ghosts()
    accept_exactly(krita)


@pytest.mark.every_krita
def test_a_pens_late_echo_does_not_block_accept(krita):
    pen_hatches(krita, 4)
    press = "send_mouse(c.widget, QEvent.Type.MouseButtonPress, c.image_to_widget().map(QPointF{}))"
    krita.evaluate(f"pen({hatch(4)})\nc = Canvas.active()\n{press.format(hatch(4)[0][:2])}")
    assert not krita.evaluate("result = services().recorder.watcher.is_down")
    krita.settle()
    accept_exactly(krita)


@pytest.mark.every_krita
def test_ink_follows_kritas_pressure_curve(krita, request):
    setting = "app.writeSetting('', 'tabletPressureCurve', {!r})"
    request.addfinalizer(lambda: krita.evaluate(setting.format("0,0;1,1;")))
    krita.configure(ink_pressure=True)
    krita.click("Draw in ink")
    krita.hover(100, 100)
    sums = []
    for curve in ("0,0;1,0.3;", "0,0;1,1;"):
        krita.evaluate(setting.format(curve))
        krita.pen([(100 + 20 * i, 300, 0.9) for i in range(21)])
        krita.until(lambda: alpha(krita).any())
        krita.settle()
        sums.append(alpha(krita).sum())
        krita.undo()
    assert sums[0] / sums[1] == pytest.approx((0.2 + 0.8 * 0.27) / (0.2 + 0.8 * 0.9), abs=0.06)


@pytest.mark.every_krita
def test_a_save_at_once_after_a_quick_run_has_every_stroke(krita):
    file = krita.home / "quick.kra"
    krita.save(str(file))
    krita.hover(300, 240)
    # As in a long history, where the pauses between encodings are long.
    krita.evaluate("services().recorder.document.saved._pause.interval = 60_000")
    saved_at = file.stat().st_mtime_ns
    for number in range(6):
        krita.pen(hatch(number))
    krita.xdotool("key", "ctrl+s")
    krita.until(
        lambda: file.exists() and file.stat().st_mtime_ns > saved_at and zipfile.is_zipfile(file)
    )
    with zipfile.ZipFile(file) as kra:
        (name,) = (name for name in kra.namelist() if name.endswith("reprise-history"))
        (stored,) = json.loads(kra.read(name))["layers"].values()
    engine = Engine(Library(library_path()))
    engine.restore(base64.b64decode(stored))
    assert len(engine.strokes()) == 6


@pytest.mark.every_krita
def test_no_default_key_is_kritas_in_any_scheme_and_a_clash_is_told(krita):
    ours = set(re.findall(r"<shortcut>(.+)</shortcut>", ACTIONS.read_text())) - {"Esc"}
    taken = krita.evaluate(
        "import re\n"
        "others = [a for a in app.actions() if not a.objectName().startswith('reprise_')]\n"
        "result = {keys.toString() for action in others for keys in action.shortcuts()}\n"
        "for file in Path('/usr/share/krita').glob('*/*'):\n"
        "    if file.suffix in ('.shortcuts', '.action'):\n"
        "        text = file.read_text('utf-8')\n"
        "        for keys in re.findall(r'(?m)(?:<shortcut>|^[^<=]+=)([^<\\n]+)', text):\n"
        "            result.update(keys.split('; '))"
    )
    assert {"Shift+I", "Shift+G", "Ctrl+Z"} <= taken and len(ours) > 12
    assert sorted(ours & taken) == []
    assert "is the key of" not in krita.status()
    rebind = "app.action('select_all').setShortcut(QtGui.QKeySequence({!r}))"
    krita.evaluate(rebind.format("N"))
    try:
        krita.new_layer("another")
        assert krita.status().startswith("N is the key of both “Spread a Texture” and “Select All”")
    finally:
        krita.evaluate(rebind.format("Ctrl+A"))
        krita.new_layer("a third")


@pytest.mark.parametrize(
    ("preset", "is_copied"),
    [pytest.param("d) Ink-3 Gpen", True, marks=pytest.mark.every_krita), ("c) Pencil-2", False)],
)
def test_many_like_marks_are_copied_only_where_that_looks_the_same(krita, preset, is_copied):
    krita.set_brush(preset, size=5, color=(180, 30, 30))
    krita.evaluate(
        "_layer().setPixelData(QtCore.QByteArray(bytes(range(1, 251)) * 1280), 0, 0, 800, 100)"
    )
    krita.thumbnails("textures")
    krita.until(lambda: "Stipple" in krita.thumbnails("textures"))
    krita.thumbnails("textures", "Stipple")
    krita.hover(100, 80)
    krita.pen([(x, y, 0.5) for x, y in ((100, 80), (500, 80), (500, 400), (100, 400), (100, 82))])
    krita.settle()
    before, ghosts, inks = krita.pixels()[1], len(krita.ghosts()), []
    spy = (
        "from reprise.host.paint import scratchpad, stamping\n"
        "pad = scratchpad.HiddenScratchpad\n"
        "with mock.patch.object(pad, 'paint', autospec=True, side_effect=pad.paint) as paint:\n"
        "    with mock.patch.object(stamping, '_FEWEST', {}):\n"
        "        trigger('reprise_accept')\n"
        "result = paint.call_count"
    )
    for fewest in (100, 10**6):
        painted = krita.evaluate(spy.format(fewest))
        assert (painted < ghosts / 2) == (is_copied and fewest == 100)
        krita.settle()
        inks.append(alpha(krita)[100:])
        assert krita.pixels()[1][: 4 * 800 * 72] == before[: 4 * 800 * 72]
        krita.undo()
        assert krita.pixels()[1] == before
    assert inks[0].sum() == pytest.approx(inks[1].sum(), rel=0.06)
    assert not is_copied or abs(inks[0] - inks[1]).sum() < 0.35 * inks[1].sum()


@pytest.mark.every_krita
def test_strokes_far_apart_on_a_large_canvas_are_one_step_and_show(krita):
    krita.new_document(2400, 2400)
    krita.look_at(400, 300)
    draw_hatches(krita, 5)
    accept_exactly(krita, "shift+a")
    krita.evaluate(
        "first = services().ghosts.strokes[0]\n"
        "services().ghosts.show([first.moved(x, y) for x in (0, 900, 1900) for y in (90, 1900)])"
    )
    ghosts = krita.ghosts()
    accept_exactly(krita)
    assert max(miss(alpha(krita), ghost) for ghost in ghosts) < 1
