"""How long an accept takes. `scripts/bench.py` runs this inside Krita, and calls each part."""

import random
import resource
import time

import driver
from krita import Krita, Scratchpad

from reprise.entry import session
from reprise.native import Dab, Spread, Stroke, Target, TargetKind, TextureSet
from reprise.qt import QEvent, QPointF, QtGui, QtWidgets, class_name
from reprise.qt.event_loop import run_timers
from reprise.qt.input_events import send_pen

HATCHES, STIPPLES = 0, 1
_pads = []  # Krita crashes if one is freed too soon


def marks(texture: int, count: int) -> list[Stroke]:
    """Of a starter texture, as a spread gives them."""
    services = session().services
    spread = Spread.of_kept(
        TextureSet.starter(services.library), texture, 1.25, services.recorder.options()
    )
    corners = [Dab(100, 100), Dab(2300, 100), Dab(2300, 3000), Dab(100, 3000)]
    lasso = Target(TargetKind.LASSO, corners).native()
    strokes = spread.fetch("spread_add", services.recorder.record.engine, lasso)
    return sorted(strokes, key=lambda stroke: max(stroke.middle()))[:count]


def scattered(count: int) -> list[Stroke]:
    document, dice = Krita.instance().activeDocument(), random.Random(1)
    shifts = (
        (dice.uniform(0, document.width() - 300), dice.uniform(0, document.height() - 300))
        for _ in range(count)
    )
    return [marks(HATCHES, 1)[0].moved(*shift) for shift in shifts]


def settle() -> None:
    until = time.monotonic() + 0.5
    while time.monotonic() < until or not driver.is_settled():
        run_timers()
        time.sleep(0.002)


def accept(strokes: list[Stroke], takes: int = 3) -> str:
    """The median, from the key until the image has the strokes."""
    times = []
    for _ in range(takes):
        session().services.ghosts.show(strokes)
        settle()
        began, steps = time.perf_counter(), driver.undo_steps()[1]
        driver.trigger("reprise_accept")
        times.append(time.perf_counter() - began)
        settle()
        assert driver.undo_steps()[1] == steps + 1 and len(driver.layer_names()) == 2
        driver.trigger("edit_undo")
        settle()
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> 10
    return f"{sorted(times)[takes // 2]:.2f} s; Krita has peaked at {peak} MB"


def bare_scratchpad(strokes: list[Stroke]) -> str:
    """The peer: the same events, with nothing read or written, until the last stroke shows."""
    pad = Scratchpad(Krita.instance().activeWindow().activeView(), QtGui.QColor("white"))
    _pads.append(pad)
    pad.setModeManually(True)
    pad.setMode("painting")
    surface = next(
        it for it in pad.findChildren(QtWidgets.QWidget) if class_name(it) == "KisScratchPad"
    )
    last, began = Stroke.of([(9, 9, 1, 0), (20, 20, 1, 9)], 5, (0, 0, 0)), time.perf_counter()
    corner = driver.QtCore.QRect(0, 0, 30, 30)
    blank = surface.grab(corner).toImage()
    for stroke in (*strokes, last):
        kind = QEvent.Type.TabletPress
        for x, y, pressure, _ in stroke.samples():
            send_pen(surface, kind, QPointF(x, y), pressure)
            kind = QEvent.Type.TabletMove
        send_pen(surface, QEvent.Type.TabletRelease, QPointF(x, y), 0)
    while surface.grab(corner).toImage() == blank:
        time.sleep(0.01)
    return f"{time.perf_counter() - began:.2f} s"
