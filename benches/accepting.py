"""How long an accept takes. `scripts/bench.py` runs this inside Krita, and calls each part."""

import cmath
import math
import random
import resource
import time
from pathlib import Path

import driver
from krita import Krita, Scratchpad

from reprise.entry import session
from reprise.native import Dab, Spread, Stroke, Target, TargetKind, TextureSet
from reprise.qt import QEvent, QPointF, QtGui, QtWidgets, class_name
from reprise.qt.event_loop import run_timers
from reprise.qt.input_events import send_pen

HATCHES, STIPPLES = 0, 1
_pads = []  # Krita crashes if one is freed too soon


def spread_over(texture: int, corners: list[tuple[float, float]]) -> list[Stroke]:
    """Of a starter texture, as a lasso gives them."""
    services = session().services
    spread = Spread.of_kept(
        TextureSet.starter(services.library), texture, 1.25, services.recorder.options()
    )
    lasso = Target(TargetKind.LASSO, [Dab(*corner) for corner in corners]).native()
    return spread.fetch("spread_add", services.recorder.record.engine, lasso)


def marks(texture: int, count: int) -> list[Stroke]:
    strokes = spread_over(texture, [(100, 100), (2300, 100), (2300, 3000), (100, 3000)])
    return sorted(strokes, key=lambda stroke: max(stroke.middle()))[:count]


def scattered(count: int) -> list[Stroke]:
    document, dice = Krita.instance().activeDocument(), random.Random(1)
    shifts = (
        (dice.uniform(0, document.width() - 300), dice.uniform(0, document.height() - 300))
        for _ in range(count)
    )
    return [marks(HATCHES, 1)[0].moved(*shift) for shift in shifts]


def bent(count: int, longest: float = 600) -> list[Stroke]:
    """Hatches all over the page, each stretched, bent and turned anew. Some are thin, or taper."""
    document, dice = Krita.instance().activeDocument(), random.Random(1)

    def warped(own: Stroke) -> Stroke:
        length, last = 40 * (longest / 40) ** dice.random(), own.sample_count() - 1
        start, end = (complex(*own.sample(number)[:2]) for number in (0, last))
        heading, arc = cmath.rect(length, dice.uniform(0, math.tau)), dice.uniform(0.2, 2)
        arc *= dice.choice((-1, 1))
        middle = complex(
            *(dice.uniform(300, it - 300) for it in (document.width(), document.height()))
        )
        taper, thinning = (
            dice.choice((0, 0, dice.random())),
            dice.choice((1, 1, dice.uniform(0.4, 1))),
        )
        samples = []
        for number, (x, y, pressure, moment) in enumerate(own.samples()):
            along = (complex(x, y) - start) / (end - start) - 0.5
            at = middle + heading * (cmath.exp(1j * arc * along) - 1) / (1j * arc)
            samples.append((at.real, at.imag, pressure * (1 - taper * number / last), moment))
        return own.through(samples)._replace(size=own.size * thinning)

    return list(map(warped, marks(HATCHES, count)))


def diagonal_dots() -> list[Stroke]:
    """A trail 60 px wide, from corner to corner of the page, and in no order: the hardest."""
    document = Krita.instance().activeDocument()
    right, bottom = document.width() - 100, document.height() - 100
    dots = spread_over(STIPPLES, [(100, 100), (175, 100), (right, bottom), (right - 75, bottom)])
    return random.Random(1).sample(dots, len(dots))


def compact_dots() -> list[Stroke]:
    """As many, in a square."""
    return marks(STIPPLES, len(diagonal_dots()))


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


def megabytes(field: str) -> int:
    status = Path("/proc/self/status").read_text()
    return int(status.split(f"{field}:")[1].split()[0]) >> 10


def accept_and_weigh(strokes: list[Stroke]) -> str:
    """How far one accept takes Krita above the memory that it had. Use a Krita that is fresh."""
    session().services.ghosts.show(strokes)
    settle()
    # The parts of a new image share one blank tile, until Krita first draws them.
    blank = megabytes("VmRSS")
    Krita.instance().activeDocument().refreshProjection()
    settle()
    # This makes Linux forget the peak so far.
    Path("/proc/self/clear_refs").write_text("5")
    before, steps, began = megabytes("VmRSS"), driver.undo_steps()[1], time.perf_counter()
    driver.trigger("reprise_accept")
    seconds = time.perf_counter() - began
    settle()
    assert driver.undo_steps()[1] == steps + 1 and len(driver.layer_names()) == 2
    return (
        f"{len(strokes)} dots, {seconds:.2f} s; the peak grows by {megabytes('VmHWM') - before} MB,"
        f" after {before - blank} MB for Krita's first drawing of the page"
    )


def reading_assistants() -> str:
    """The median, with five more layers of noise."""
    # Here, since the zips of older releases lack it.
    from reprise.host.document.assistants import read_assistants

    document, times = Krita.instance().activeDocument(), []
    size = (document.width(), document.height() // 5)
    noise = driver.QtCore.QByteArray(random.Random(1).randbytes(4 * size[0] * size[1]))
    for number in range(5):
        layer = document.createNode("noise", "paintlayer")
        layer.setPixelData(noise, 0, number * size[1], *size)
        document.rootNode().addChildNode(layer, None)
    for _ in range(5):
        settle()
        began = time.perf_counter()
        read_assistants(driver.active_document())
        times.append(time.perf_counter() - began)
    return f"{1000 * sorted(times)[2]:.0f} ms"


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
