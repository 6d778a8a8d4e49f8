"""Real tablets, with their events sent as each system would."""

import math

import numpy as np
import pytest
from conftest import cases
from sketching import alpha, darkness, pen_hatches

SWEEP = [(100 + 20 * step, 450, 0.9) for step in range(20)]
ECHOES = ["early", "late", "late release"]


def spread(krita):
    pen_hatches(krita, top=100)
    krita.trigger("reprise_spread")
    krita.settle()
    return krita.pixels(), krita.undo_steps()


def gestures(krita):
    krita.settle()
    return krita.evaluate("result = services().ghosts.state.gestures")


@pytest.mark.every_krita
def test_a_sweep_takes_the_focus_so_that_undo_takes_back_the_sweep(krita):
    before = spread(krita)
    krita.evaluate("_window().findChild(QtWidgets.QTreeView, 'listLayers').setFocus()")
    krita.pen(SWEEP)
    assert gestures(krita) == 1
    krita.key("ctrl+z")
    assert gestures(krita) == 0 and (krita.pixels(), krita.undo_steps()) == before


@pytest.mark.parametrize("echo", cases(ECHOES, every_krita=["late"]))
def test_an_echoed_gesture_is_one_gesture_with_its_pressure_and_paints_nothing(krita, echo):
    before, counts = spread(krita), []
    for order in ("in step", echo):
        for down in (0, 100):
            krita.pen([(x, y + down, force) for x, y, force in SWEEP], echo=order)
        assert gestures(krita) == 2
        counts.append(len(krita.ghosts()))
        krita.trigger("reprise_undo_sweep")
        krita.trigger("reprise_undo_sweep")
    assert counts[0] == counts[1] > 0
    krita.trigger("reprise_dismiss")
    krita.trigger("reprise_another")
    krita.settle()
    krita.trigger("reprise_drop")
    krita.pen([(10, 10, 0.5)], echo=echo)
    krita.send_late_echoes()
    krita.settle()
    assert (krita.pixels(), krita.undo_steps()) == before


@pytest.mark.parametrize("echo", ECHOES)
def test_echoed_strokes_are_recorded_whole(krita, echo):
    krita.hover(100, 450)
    for down in (0, 30, 60):
        krita.pen_near(100, 450 + down)
        krita.pen([(x, y + down, force) for x, y, force in SWEEP], echo=echo)
        krita.settle()
    krita.send_late_echoes()
    pressures = [[round(sample[2], 2) for sample in stroke] for stroke in krita.recorded()]
    assert pressures == [[0.9] * len(SWEEP)] * 3


def fan(krita, **pen):
    """Strokes in four directions. Returns the ink that each gave."""
    inks = []
    for number in range(4):
        way, before = math.pi * number / 4, darkness(krita).sum()
        steps = np.linspace(-50, 50, 21)
        path = [
            (190 + 140 * number + it * math.cos(way), 220 + it * math.sin(way), 1) for it in steps
        ]
        krita.pen(path, **pen)
        krita.settle()
        inks.append(darkness(krita).sum() - before)
    return np.array(inks)


def accepted_copies(krita):
    """The ink that a copy of each recorded stroke gives, further down."""
    inks = []
    for number in range(len(krita.recorded())):
        before = darkness(krita).sum()
        krita.evaluate(
            f"own = services().recorder.record.engine.strokes()[{number}]\n"
            "services().ghosts.show([own.moved(0, 170)._replace(origin=(2, 1, 1))])\n"
            "trigger('reprise_accept')"
        )
        krita.settle()
        inks.append(darkness(krita).sum() - before)
    return np.array(inks)


@pytest.mark.parametrize(
    "view",
    [
        {"rotation": 50},
        pytest.param({"rotation": 20, "mirror": True}, marks=pytest.mark.every_krita),
    ],
    ids=str,
)
def test_a_chisel_nib_lies_as_it_did_in_a_turned_or_mirrored_view(krita, view):
    krita.look_at(400, 300, **view)
    krita.hover(400, 300)
    krita.set_brush("e) Marker Dry", size=30)
    drawn = fan(krita)
    assert drawn.max() > 1.3 * drawn.min()
    assert accepted_copies(krita) == pytest.approx(drawn, rel=0.12)


@pytest.mark.every_krita
def test_each_copy_has_the_tilt_of_its_model_all_along(krita):
    krita.hover(400, 300)
    krita.set_brush("c) Pencil-5 Tilted", size=30)
    inks = []
    for number, (first, last) in enumerate([(0, 0), (0, 58), (58, 58)]):
        path = [(150 + 200 * number + 7 * it, 200, 0.8) for it in range(21)]
        before = darkness(krita).sum()
        krita.pen(path, poses=[(0, round(it), 0, 0) for it in np.linspace(first, last, 21)])
        krita.settle()
        inks.append(darkness(krita).sum() - before)
    assert abs(inks[1] / inks[0] - 1) > 0.3
    assert accepted_copies(krita) == pytest.approx(inks, rel=0.12)


@pytest.mark.alone
@pytest.mark.every_krita
def test_slow_and_fast_strokes_both_match_with_a_brush_that_senses_speed(krita):
    krita.hover(400, 300)
    krita.set_brush("d) Ink-2 Fineliner", size=12)
    inks = []
    # A tablet reports at one rate, so a fast stroke has fewer events. The pen never leaps.
    for y, xs in ((150, np.linspace(50, 750, 200)), (170, np.linspace(750, 50, 10))):
        before = darkness(krita).sum()
        for _ in range(5):
            krita.pen_near(xs[0], y)
        krita.pen([(x, y, 0.8) for x in xs], interval=0.01)
        krita.settle()
        inks.append(darkness(krita).sum() - before)
    assert abs(inks[1] / inks[0] - 1) > 0.15
    assert accepted_copies(krita) == pytest.approx(inks, rel=0.07)


@pytest.mark.every_krita
def test_ghosts_stay_on_an_animated_layer_while_krita_caches_other_frames(krita):
    krita.layer_call("enableAnimation")
    for time in (*range(30, 0, -3), 0):
        krita.document_call("setCurrentTime", time)
        krita.until(lambda time=time: krita.document_call("currentTime") == time)
        krita.settle()
        krita.trigger("add_blank_frame")
        krita.settle()
    pen_hatches(krita)
    # The time that Krita gives while it draws another frame, with the image held.
    moves = krita.evaluate(
        "result = []\n"
        "note = lambda result=result: result.append(True)\n"
        "services().recorder.moved.connect(note)\n"
        "handle = services().recorder.canvas.document._handle\n"
        "with mock.patch.multiple(handle, currentTime=lambda: 9, tryBarrierLock=lambda: False):\n"
        "    services().recorder.update()\n"
        "end = time.monotonic() + 4\n"
        "while time.monotonic() < end:\n"
        "    run_timers()\n"
        "services().recorder.moved.disconnect(note)"
    )
    assert not moves and krita.ghosts()
    drawn = alpha(krita).sum()
    krita.key("a")
    assert alpha(krita).sum() > 1.2 * drawn
