"""Timings that need real Krita. `scripts/bench.py` runs this inside it, and calls each part."""

import math
import statistics
import time
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from unittest import mock

import driver
from krita import Krita

from reprise.entry import session
from reprise.host.pen.pen_watcher import PenWatcher
from reprise.native import HAND, Dab, Stroke, Target, TargetKind
from reprise.pen.tool_widget import ToolWidget
from reprise.qt import QEvent, QPointF, QtGui, QtWidgets
from reprise.qt.event_loop import Timer, run_timers
from reprise.qt.images import image_bytes
from reprise.qt.input_events import send_pen
from reprise.shared.ghosts import Ghosts
from reprise.spread.tool import SpreadTool
from reprise.ui.sliced_picture import SlicedPicture

GHOSTS = 20_000
RECORDED = 10_000  # strokes on a page that is well under way
STIPPLES = 1  # of the starter textures
PEN_INTERVAL = 0.005  # seconds


def milliseconds(work: Callable[[int], object], times: int) -> list[float]:
    """The time of each of some calls, shortest first."""
    taken = []
    for number in range(times):
        began = time.perf_counter()
        work(number)
        taken.append(1e3 * (time.perf_counter() - began))
    return sorted(taken)


def short_stroke() -> str:
    canvas = driver.Canvas.active()

    def paint(number: int) -> None:
        x, y = 100 + 14 * (number % 40), 100 + 100 * (number // 40)
        start = canvas.image_to_widget().map(QPointF(x, y))
        kinds = [QEvent.Type.TabletPress, *[QEvent.Type.TabletMove] * 8, QEvent.Type.TabletRelease]
        for step, kind in enumerate(kinds):
            send_pen(canvas.widget, kind, start + QPointF(-step, 4 * step), 0.8)
        Krita.instance().activeDocument().waitForDone()

    return (
        f"Krita paints a short stroke: median {statistics.median(milliseconds(paint, 160)):.1f} ms"
    )


def pen_filter() -> str:
    def per_event(is_watched: bool) -> float:
        widget = QtWidgets.QWidget()
        watcher = PenWatcher(widget, is_muted=lambda: False)
        watcher.watch(widget if is_watched else None)
        send_pen(widget, QEvent.Type.TabletPress, QPointF(), 0.5)
        move = milliseconds(
            lambda _: send_pen(widget, QEvent.Type.TabletMove, QPointF(), 0.5), 20_000
        )
        assert watcher.is_down == is_watched
        return 1e3 * statistics.median(move)

    return f"the pen filter adds {per_event(True) - per_event(False):.1f} microseconds an event"


def panning(count: int) -> str:
    services = session().services
    corners = [(4.0 * (i % 200), 6.0 * (i // 200)) for i in range(count)]
    strokes = [
        Stroke.of([(x + i / 4, y + i / 2, 1, 0) for i in range(10)], 1, (0, 0, 0))
        for x, y in corners
    ]
    services.ghosts.show(strokes)
    canvas, until = services.recorder.canvas, time.monotonic() + 3
    while time.monotonic() < until:
        run_timers()

    def pan(frame: int) -> None:
        bar = canvas.scroll_bars[0]
        bar.setValue(bar.value() + (3 if frame % 60 < 30 else -3))
        run_timers()
        canvas.widget.repaint()

    frames = milliseconds(pan, 120)
    assert len(services.ghosts.strokes) == count
    return f"panning, {count} ghosts: median {frames[60]:.1f} ms a frame, most {frames[-1]:.1f} ms"


def spreading() -> str:
    """The plugin's work on the GUI thread: each event, and all that it sets off before the next."""
    state, spent = session(), [0.0]
    canvas, ghosts = state.services.recorder.canvas, state.services.ghosts

    def timed(owner: type, name: str) -> object:
        work = getattr(owner, name)

        def method(*arguments: object) -> object:
            began, before = time.perf_counter(), spent[0]
            result = work(*arguments)
            spent[0] = before + time.perf_counter() - began
            return result

        return mock.patch.object(owner, name, method)

    def send(kind: QEvent.Type, x: float, y: float) -> float:
        at, spent[0] = canvas.image_to_widget().map(QPointF(x, y)), 0.0
        send_pen(canvas.widget.childAt(at.toPoint()), kind, at, 0.5)
        until = time.monotonic() + PEN_INTERVAL
        while time.monotonic() < until:
            run_timers()
            time.sleep(0.0005)
        return 1e3 * spent[0]

    entries = [
        (ToolWidget, "_pass_on"),
        (Ghosts, "_receive"),
        (Timer, "_call_if_due"),
        (SlicedPicture, "paint"),
        (SpreadTool, "draw"),
    ]
    with ExitStack() as patches:
        for owner, name in entries:
            patches.enter_context(timed(owner, name))
        state.spread.choose(state.spread.choice.textures.kept()[2])
        settle()
        driver.pen(
            [
                (x, y, 0.5)
                for x, y in ((200, 200), (2280, 200), (2280, 1620), (200, 1620), (200, 200))
            ]
        )
        settle()
        count = len(ghosts.strokes)
        send(QEvent.Type.TabletPress, 300, 1850)
        places = ((1240 - 940 * math.cos(step / 60), 1850 + 2 * step) for step in range(600))
        events = sorted(send(QEvent.Type.TabletMove, *place) for place in places)
        send(QEvent.Type.TabletRelease, 300, 3050)
        settle()
    return (
        f"spreading from {count} ghosts to {len(ghosts.strokes)}: median {events[300]:.2f} ms a pen"
        f" event, 99th percentile {events[594]:.2f} ms, most {events[-1]:.2f} ms"
    )


def until_shown(work: Callable[[], object]) -> str:
    """How long until the ghosts are all drawn, and the longest that Krita took no input."""
    state, began = session(), time.perf_counter()
    pauses = milliseconds(lambda _: work(), 1)
    while state.services.ghosts.are_awaited() or state.canvas_widgets.is_drawing():
        pauses += milliseconds(lambda _: run_timers(), 1)
        time.sleep(0.0002)
    taken, count = 1e3 * (time.perf_counter() - began), len(state.services.ghosts.strokes)
    return f"{count} ghosts in {taken:.0f} ms, longest pause {max(pauses):.0f} ms"


def spread_stipples(scale: float) -> None:
    state = session()
    state.autocomplete.dismiss()
    state.spread.choose(state.spread.choice.textures.kept()[STIPPLES])
    state.spread.rescale(scale)
    settle()


def a_full_page() -> str:
    """Of A4 at 300 ppi."""
    spread_stipples(0.7)
    corners = ((100, 100), (2380, 100), (2380, 3400), (100, 3400))
    lasso = Target(TargetKind.LASSO, [Dab(*corner) for corner in corners])
    laid = until_shown(lambda: session().services.ghosts.cover(lasso))
    thinned = until_shown(lambda: driver.trigger("reprise_sparser"))
    return f"a lasso around a page: {laid}; made sparser: {thinned}"


def tapping() -> str:
    """On a vector layer of B4 at 600 ppi. The second tap is where the line art is known."""
    driver.add_svg('<circle cx="3000" cy="4000" r="300" fill="none" stroke="#000"/>')
    settle()
    spread_stipples(2)
    taps = []
    for _ in range(2):
        taps.append(until_shown(lambda: driver.pen([(3000, 4000, 0.5)])))
        driver.trigger("reprise_undo_sweep")
        settle()
    return f"a tap in a hairline circle: {taps[0]}; again: {taps[1]}"


def draw_at_once(strokes: list[Stroke]) -> None:
    """Puts strokes and their ink on the current layer, as if the artist had drawn them."""
    document, record = Krita.instance().activeDocument(), session().services.recorder.record
    size = (document.width(), document.height())
    ink = QtGui.QImage(*size, QtGui.QImage.Format.Format_ARGB32)
    ink.fill(0)
    with QtGui.QPainter(ink) as painter:
        painter.setRenderHint(QtGui.QPainter.RenderHint.Antialiasing)
        for stroke in strokes:
            painter.setPen(QtGui.QPen(QtGui.QColor("black"), stroke.size))
            painter.drawPolyline(QtGui.QPolygonF([QPointF(x, y) for x, y, *_ in stroke.samples()]))
    document.activeNode().setPixelData(image_bytes(ink), 0, 0, *size)
    document.refreshProjection()
    record.change_strokes(record.engine.add, [each._replace(origin=HAND) for each in strokes])
    record.outdate()
    session().services.recorder.update_soon()
    settle()


def tapping_among_strokes() -> str:
    """On B4 at 600 ppi, in circles that are far apart, with patches of hatching all around."""
    centres = [(x, y) for x in (1200, 3000, 4800) for y in (1500, 4300, 7100)]
    corners = [(60 + 200 * (i % 30), 60 + 340 * (i // 30)) for i in range(750)]
    patches = [at for at in corners if all(math.dist(at, it) > 480 for it in centres)]
    paths = [
        [(x + 9 * number - 3 * i, y + 10 * i) for i in range(12)]
        for x, y in patches
        for number in range(16)
    ]
    turns = [i * math.tau / 120 for i in range(121)]
    paths += [[(x + 300 * math.cos(t), y + 300 * math.sin(t)) for t in turns] for x, y in centres]
    strokes = [Stroke.of([(*at, 1, 0) for at in path], 3, (0, 0, 0)) for path in paths[-RECORDED:]]
    draw_at_once(strokes)
    spread_stipples(2)
    takes: dict[str, list[tuple[float, float]]] = {"the first in a place": [], "a second": []}
    for centre in centres:
        for times in takes.values():
            began, used = time.perf_counter(), time.process_time()
            until_shown(partial(driver.pen, [(*centre, 0.5)]))
            times.append((1e3 * (time.perf_counter() - began), 1e3 * (time.process_time() - used)))
            dots = [each.middle() for each in session().services.ghosts.strokes]
            assert 250 < max(math.dist(dot, centre) for dot in dots) < 305
            driver.trigger("reprise_undo_sweep")
            settle()
    figures = []
    for name, times in takes.items():
        wall, cpu = map(statistics.median, zip(*times, strict=True))
        most = max(times)[0]
        figures.append(f"{name}, median {wall:.0f} ms ({cpu:.0f} ms of CPU), most {most:.0f} ms")
    return f"a tap among {len(driver.recorded())} strokes: {'; '.join(figures)}"


def settle() -> None:
    while not driver.is_settled():
        run_timers()


def inking() -> str:
    ink, shown = session().ink, []
    ink.toggle()
    ink.tool.changed.connect(lambda: shown.append(time.perf_counter()))
    waits = []
    for y in range(60, 540, 40):
        began = time.perf_counter()
        ink.draw(Stroke.of([(200, y, 1, 0), (600, y + 9, 1, 0)], 9, (0, 0, 0)))
        waits.append((shown[-2] - began, time.perf_counter() - began))
    ink.toggle()
    seen, kept = (1e3 * statistics.median(each) for each in zip(*waits, strict=True))
    return f"an inked stroke of 400 px shows after {seen:.0f} ms, and is a step after {kept:.0f} ms"


def on_a_small_canvas() -> list[str]:
    driver.configure(enabled=False)
    lines = [short_stroke(), pen_filter(), inking()]
    driver.configure(enabled=True)
    settle()
    return [*lines, panning(0), panning(GHOSTS)]
