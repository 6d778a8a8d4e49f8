"""Runs inside Krita, with the names of the tests' driver: what Revise costs on A4 at 300 ppi."""
# ruff: noqa: F821

import statistics
import tempfile

from reprise.native import Dab, Marking, Target, TargetKind


def wait_for(condition):
    while not condition():
        run_timers()
        # Only so that other threads get their turn. Krita's own loop does not pause either.
        time.sleep(0)


def accept_spread(name, corners):
    spread = session().spread
    spread.choose(next(each for each in spread.choice.textures.kept() if each.name() == name))
    wait_for(is_settled)
    services().ghosts.cover(Target(TargetKind.LASSO, [Dab(*corner) for corner in corners]))
    wait_for(is_settled)
    return len(services().ghosts.strokes)


def accept():
    trigger("reprise_accept")
    wait_for(is_history_saved)


def box(left, top, width, height):
    return [(left, top), (left + width, top), (left + width, top + height), (left, top + height)]


def a_large_spread():
    accept_spread("Fur", box(100, 100, 2000, 2000))
    density = 5000 / len(services().ghosts.strokes)
    session().spread.adjust(lambda now: now._replace(density=density))
    wait_for(is_settled)
    count = len(services().ghosts.strokes)
    began = time.perf_counter()
    trigger("reprise_accept")
    accepted, laid, shown, alone = time.perf_counter() - began, [], [], []
    wait_for(is_history_saved)
    for _ in range(5):
        trigger("reprise_dismiss")
        trigger("reprise_revise")
        wait_for(is_settled)
        began = time.perf_counter()
        services().pen.take(Marking([(1000, 1000)], 20))
        wait_for(lambda: services().ghosts.strokes)
        laid.append(time.perf_counter() - began)
        wait_for(lambda: not session().canvas_widgets.is_drawing())
        shown.append(time.perf_counter() - began)
        wait_for(is_settled)
        alone.append(time.perf_counter() - began)
    trigger("reprise_turn_left")
    wait_for(is_settled)
    began = time.perf_counter()
    trigger("reprise_accept")
    return (
        f"revising {count} strokes: laid in {statistics.median(laid):.3f} s,"
        f" all shown in {statistics.median(shown):.3f} s (the target is 0.2),"
        f" the old ink hidden in {statistics.median(alone):.2f} s,"
        f" replaced in {time.perf_counter() - began:.2f} s; the first accept took {accepted:.2f} s"
    )


def fifty_spreads():
    """They cover the page, and each reaches over its neighbours."""
    names = ("Hatch", "Stipple", "Fur", "Grass", "Leaves", "Bricks", "Trees")
    for number in range(50):
        row, column = divmod(number, 5)
        accept_spread(names[number % len(names)], box(40 + 470 * column, 40 + 338 * row, 500, 370))
        accept()

    def saved():
        with tempfile.TemporaryDirectory() as folder:
            file, times = Path(folder) / "page.kra", []
            for _ in range(9):
                began = time.perf_counter()
                save(str(file))
                times.append(time.perf_counter() - began)
            return f"{file.stat().st_size / 1e6:.2f} MB in {statistics.median(times):.2f} s"

    figures = [f"fifty spreads: {saved()}"]
    for key in ("reprise-recipes", "reprise-history"):
        app.activeDocument().removeAnnotation(key)
        figures.append(f"without {key}, {saved()}")
    return "; ".join(figures)
