"""The owner of the ghosts, with the real engine and its thread, and no Krita."""

import math
import threading
import time
from contextlib import contextmanager
from itertools import pairwise
from unittest import mock

import numpy as np
import pytest

from reprise.history.layer_record import LayerRecord
from reprise.native import (
    HAND,
    Adjustment,
    Change,
    ChangeKind,
    Dab,
    Engine,
    Guidance,
    Marking,
    Options,
    Picture,
    Pixels,
    Recipe,
    Reference,
    Spread,
    Stroke,
    Target,
    TargetKind,
    motifs,
)
from reprise.notices import Notices
from reprise.pen.state import PenState
from reprise.qt import QtCore
from reprise.qt.event_loop import run_timers
from reprise.shared.ghost_style import GhostStyle
from reprise.shared.ghosts import Ghosts
from reprise.worker import Worker

CANVAS = Options(500, 400)
BOX = [(200, 200), (420, 200), (420, 340), (200, 340)]
LASSO = Target(TargetKind.LASSO, [Dab(*corner) for corner in BOX])
BLACK, RED = (0, 0, 0), (200, 0, 0)


@pytest.fixture(scope="session", autouse=True)
def application():
    return QtCore.QCoreApplication.instance() or QtCore.QCoreApplication([])


class Drawing:
    """Stands in for the recorder, and for the texture that is being drawn."""

    def __init__(self, library):
        self.library, self.engine, self.is_pen_down = library, Engine(library), False
        self.notices, self.faults, self.refusals = Notices(), [], []
        self.refined = []
        self.worker = Worker(self.faults.append)
        self.record = LayerRecord(self.engine, self.worker)
        self.ghosts = Ghosts(self, PenState(), self.worker, self.notices)
        self.ghosts.refused.connect(self.refusals.append)
        self.ghosts.expired.connect(self.ghosts.guess)

    def options(self):
        return CANVAS

    def is_settled(self):
        return not self.is_pen_down

    def refine_line_art(self, x, y):
        self.refined.append((x, y))

    def spread(self, scale, options):
        return Spread.of_latest(self.engine, options)

    def draw(self, *paths):
        for path in paths:
            samples = [(x, y, 1, 5 * step) for step, (x, y) in enumerate(np.linspace(*path, 8))]
            began = 1000 + 300 * len(self.engine.strokes())
            self.engine.add([Stroke.of(samples, 3, BLACK, began)._replace(origin=HAND)])

    def shown(self):
        deadline = time.monotonic() + 60
        while self.ghosts.are_awaited():
            assert time.monotonic() < deadline
            time.sleep(0.001)
            run_timers()
        assert not self.faults
        return self.ghosts.strokes

    def accept(self, count=None):
        strokes = self.shown()
        self.ghosts.take_accepted(strokes[count or len(strokes) :])
        self.engine.add(strokes[:count])
        self.ghosts.follow_history()

    @contextmanager
    def engine_held_up(self):
        """Gives the changes that the engine is then sent."""
        gate = threading.Event()
        self.worker.do(gate.wait)
        with mock.patch.object(Recipe, "change", autospec=True, side_effect=Recipe.change) as spy:
            sent = []
            yield sent
            gate.set()
            self.shown()
        sent += [call.args[1] for call in spy.call_args_list]


def hatch(drawing):
    drawing.draw(*(((x, 40), (x - 8, 80)) for x in range(40, 124, 14)))


def unasked(drawing):
    hatch(drawing)
    drawing.ghosts.guess()


def empty_spread(drawing):
    hatch(drawing)
    drawing.ghosts.begin_spread()
    drawing.ghosts.retexture(Change(ChangeKind.TEXTURE, texture=drawing, size=1), GhostStyle())


def spread(drawing):
    empty_spread(drawing)
    drawing.ghosts.cover(LASSO)


def clone(drawing):
    hatch(drawing)
    drawing.ghosts.clone(Marking([(25, 60), (120, 60)], 10), Marking([(150, 270), (450, 270)], 10))


def photo_fill(drawing):
    rgba = np.full((400, 500, 4), 255, np.uint8)
    rgba[100:340, 120:420, :3] = (170, 70, 70)
    picture = Picture(drawing.library, Pixels(rgba.tobytes(), 500, 400))
    for number in range(12):
        way = 11 * math.sqrt(number + 0.5) * np.exp(2.4j * number)
        drawing.draw(((250 + way.real, 192 + way.imag), (250 + way.real, 208 + way.imag)))
    photo = Reference(drawing.library, picture, None, CANVAS[:2])
    drawing.ghosts.guess(Change(ChangeKind.GUESS, photo, Guidance()))


@pytest.fixture
def drawing(library):
    return Drawing(library)


@pytest.fixture(params=[unasked, spread, clone, photo_fill])
def haunted(request, drawing):
    """With ghosts of each kind in turn."""
    request.param(drawing)
    assert len(drawing.shown()) > 5
    return drawing


def set_to(**values):
    return lambda now: now._replace(**values)


def chords(strokes):
    ends = np.array(
        [(own.sample(0)[:2], own.sample(own.sample_count() - 1)[:2]) for own in strokes]
    )
    return (ends[:, 1] - ends[:, 0]) @ (1, 1j)


def degrees_between(strokes, others):
    one, other = (np.sum(chords(each) ** 2) for each in (strokes, others))
    return math.degrees(np.angle(one / other) / 2)


def piece(first, last, width=90, is_unfinished=True):
    dabs = [Dab(x, 270, width) for x in range(first, last, 5)]
    return Target(TargetKind.PATH, dabs, is_unfinished=is_unfinished)


def test_density_adds_ghosts_and_keeps_what_they_rest_on(haunted):
    ghosts, plain, fill = haunted.ghosts, haunted.shown(), haunted.ghosts.fill
    ghosts.adjust(set_to(density=2))
    assert 1.6 < len(haunted.shown()) / len(plain) < 2.4 and ghosts.fill == fill
    ghosts.adjust(set_to(density=1))
    assert haunted.shown() == plain


def test_turn_turns_them(haunted):
    plain = haunted.shown()
    haunted.ghosts.adjust(set_to(turn=math.radians(30)))
    assert degrees_between(haunted.shown(), plain) == pytest.approx(30, abs=4)


def test_loose_varies_them(haunted):
    plain = haunted.shown()
    haunted.ghosts.adjust(set_to(looseness=1))
    assert np.angle(chords(haunted.shown())).std() > np.angle(chords(plain)).std() + 0.02


def test_scale_shortens_them_and_keeps_the_width_of_the_brush(haunted):
    length = np.median(abs(chords(haunted.shown())))
    haunted.ghosts.rescale(0.5)
    assert np.median(abs(chords(haunted.shown()))) == pytest.approx(length / 2, rel=0.15)
    assert {own.size for own in haunted.shown()} == {3} and haunted.ghosts.scale() == 0.5


def test_length_shortens_them_and_keeps_their_tone(drawing):
    spread(drawing)
    plain = abs(chords(drawing.shown()))
    assert drawing.ghosts.state.has_length
    drawing.ghosts.adjust(set_to(length=0.5))
    short = abs(chords(drawing.shown()))
    assert np.median(short) == pytest.approx(np.median(plain) / 2, rel=0.2)
    assert short.sum() == pytest.approx(plain.sum(), rel=0.25)
    assert drawing.ghosts.adjustment() == Adjustment(length=0.5)


def test_a_comb_turns_those_under_it_until_it_is_undone(haunted):
    plain = haunted.shown()
    level = np.median([own.middle()[1] for own in plain])
    haunted.ghosts.comb(Marking([(x, level) for x in range(0, 500, 20)], 40))
    under = chords([own for own in haunted.shown() if abs(own.middle()[1] - level) < 12])
    assert np.median(abs(np.sin(np.angle(under)))) < 0.3
    haunted.ghosts.undo()
    assert haunted.shown() == plain


def test_cross_adds_a_layer_that_the_next_key_adjusts_alone(haunted):
    plain = haunted.shown()
    haunted.ghosts.cross()
    haunted.ghosts.adjust(lambda now: now._replace(density=2 * now.density))
    assert haunted.shown()[: len(plain)] == plain
    assert degrees_between(haunted.shown()[len(plain) :], plain) == pytest.approx(72, abs=5)
    assert haunted.ghosts.adjustment() == pytest.approx((2, math.radians(72), 0, 1))


def test_another_gives_others(haunted):
    haunted.ghosts.adjust(set_to(looseness=0.5))
    first = haunted.shown()
    haunted.ghosts.another()
    assert haunted.shown() not in ([], first) and haunted.ghosts.adjustment().looseness == 0.5


def test_a_refused_adjustment_changes_neither_ghosts_nor_sliders(haunted):
    ghosts, before = haunted.ghosts, (haunted.shown(), haunted.ghosts.fill)
    was_steered = ghosts.is_steered
    ghosts.adjust(set_to(density=11))
    assert ghosts.adjustment().density == 11
    assert (haunted.shown(), ghosts.fill) == before and ghosts.adjustment() == Adjustment()
    assert haunted.notices.text().startswith("Nothing was changed: a density")
    assert haunted.refusals == [ChangeKind.ADJUST] and ghosts.is_steered == was_steered


def test_a_refused_clone_leaves_the_ghosts_on_show(haunted):
    before = haunted.shown()
    haunted.ghosts.clone(Marking([(490, 390)], 2), Marking(BOX))
    assert haunted.shown() == before and haunted.notices.text().startswith("Nothing to clone: ")


def test_an_edit_of_a_fill_keeps_its_density_and_a_refused_one_keeps_all(drawing):
    photo_fill(drawing)
    ghosts, plain = drawing.ghosts, drawing.shown()
    fill = ghosts.last_applied(ChangeKind.GUESS)
    ghosts.adjust(set_to(density=4))
    wider = fill._replace(guidance=Guidance(spacing=2 * ghosts.fill.spacing))
    ghosts.refill(wider)
    edited = drawing.shown()
    assert 0.6 < len(edited) / len(plain) < 1.6 and ghosts.adjustment().density == 4
    ghosts.refill(fill._replace(guidance=Guidance(spacing=-1)))
    assert drawing.shown() == edited and ghosts.last_applied(ChangeKind.GUESS) == wider
    assert drawing.refusals == [ChangeKind.GUESS] and "spacing" in drawing.notices.text()


def test_a_fast_pen_and_a_dragged_slider_make_larger_requests_and_no_queue(drawing):
    empty_spread(drawing)
    drawing.shown()
    with drawing.engine_held_up() as sent:
        for x in range(50, 450, 10):
            drawing.ghosts.cover(piece(x, x + 10, is_unfinished=x < 440))
        for step in range(1, 21):
            drawing.ghosts.adjust(set_to(density=1 + step / 20))
    assert [change.kind for change in sent] == [ChangeKind.COVER] * 2 + [ChangeKind.ADJUST]
    assert [*sent[0].target.dabs, *sent[1].target.dabs] == piece(50, 450).dabs
    assert sent[2].adjustment.density == 2


def test_a_sweep_only_adds_to_the_ghosts_on_show(drawing):
    empty_spread(drawing)
    drawing.ghosts.cover(piece(50, 250))
    early = drawing.shown()
    drawing.ghosts.cover(piece(250, 450, is_unfinished=False))
    swept = drawing.shown()
    assert len(swept) > len(early) > 5 and all(map(lambda a, b: a is b, early, swept))
    drawing.ghosts.refresh()
    assert drawing.shown() == swept


def test_the_rest_of_a_refused_drag_is_ignored_and_its_cause_stays(drawing):
    empty_spread(drawing)
    drawing.ghosts.cover(piece(50, 150))
    early = drawing.shown()
    for target in (piece(150, 160, width=90_000), piece(160, 300), LASSO):
        drawing.ghosts.cover(target)
        assert drawing.shown() == early and drawing.notices.text().startswith("Nothing was added")
    drawing.ghosts.cover(LASSO)
    assert len(drawing.shown()) > len(early) and not drawing.notices.text()


def test_a_refusal_goes_when_a_gesture_that_was_waiting_succeeds(drawing):
    empty_spread(drawing)
    with drawing.engine_held_up():
        drawing.ghosts.cover(piece(150, 160, width=90_000, is_unfinished=False))
        drawing.ghosts.cover(LASSO)
    assert drawing.shown() and not drawing.notices.text()


def test_a_lasso_past_the_limit_changes_nothing(drawing):
    empty_spread(drawing)
    drawing.ghosts.rescale(0.05)
    drawing.ghosts.adjust(set_to(density=10))
    small = Target(TargetKind.LASSO, [Dab(200, 200), Dab(230, 200), Dab(230, 230), Dab(200, 230)])
    drawing.ghosts.cover(small)
    first = drawing.shown()
    drawing.ghosts.undo()
    drawing.ghosts.cover(small._replace(dabs=[Dab(0, 0), Dab(500, 0), Dab(500, 400), Dab(0, 400)]))
    assert not drawing.shown() and drawing.notices.text().startswith("Nothing was added")
    drawing.ghosts.cover(small)
    assert len(drawing.shown()) == len(first) > 500 and not drawing.notices.text()


def test_a_sweep_that_comes_to_keep_its_angle_is_laid_anew(drawing):
    empty_spread(drawing)
    down = [Dab(300, y, 30) for y in range(100, 380, 5)]
    drawing.ghosts.cover(Target(TargetKind.PATH, down[:30], is_unfinished=True))
    assert abs(degrees_between(drawing.shown(), drawing.engine.strokes())) > 60
    drawing.ghosts.cover(Target(TargetKind.PATH, down[30:], keeps_angle=True))
    upright = np.angle(chords(drawing.shown()) / chords(drawing.engine.strokes()).mean())
    assert abs(np.sin(upright)).max() < 0.2


def test_a_tapped_shape_is_outlined_until_another_gesture_or_an_accept(drawing):
    drawing.draw(*pairwise([*BOX, BOX[0]]))
    empty_spread(drawing)
    ghosts = drawing.ghosts
    ghosts.cover(Target(TargetKind.POINT, [Dab(300, 270)]))
    assert drawing.shown() and drawing.refined == [(300, 270)]
    assert ghosts.outline()[0].bounds() == pytest.approx((*BOX[0], *BOX[2]), abs=6)
    ghosts.cover(piece(50, 150, is_unfinished=False))
    assert drawing.shown() and not ghosts.outline()
    ghosts.undo()
    ghosts.refresh()
    assert drawing.shown() and ghosts.outline() and drawing.refined == [(300, 270)] * 2
    drawing.accept()
    assert not ghosts.outline()


def test_the_artists_last_stroke_is_known_after_an_accept(drawing):
    assert drawing.engine.last_drawn() is None
    spread(drawing)
    last = drawing.engine.strokes()[-1]
    drawing.engine.add([own._replace(began=9e9) for own in drawing.shown()])
    assert drawing.engine.last_drawn() == last.began


def test_a_fill_gives_way_to_the_pen_and_is_sent_again(drawing):
    drawing.worker.do((gate := threading.Event()).wait)
    photo_fill(drawing)
    drawing.is_pen_down = True
    drawing.ghosts.pause()
    gate.set()
    drawing.worker.promise(lambda: None).result()
    run_timers()
    assert drawing.ghosts.are_awaited() and not (drawing.worker.is_asking or drawing.ghosts.strokes)
    drawing.is_pen_down = False
    drawing.ghosts.send_next()
    assert drawing.shown() and drawing.ghosts.fill and not drawing.notices.text()


def test_an_answer_for_dismissed_ghosts_is_not_shown(drawing):
    spread(drawing)
    drawing.ghosts.clear()
    drawing.worker.promise(lambda: None).result()
    run_timers()
    assert not (drawing.shown() or drawing.ghosts.is_steered)


def test_cross_goes_over_an_accepted_spread_and_undo_stops_at_the_paint(drawing):
    spread(drawing)
    painted = drawing.shown()
    drawing.accept()
    assert not (drawing.shown() or drawing.ghosts.can_undo())
    drawing.ghosts.cross()
    crossing = drawing.shown()
    assert degrees_between(crossing, painted) == pytest.approx(72, abs=3)
    assert min(own.bounds()[1] for own in crossing) > 195
    for _ in range(3):
        drawing.ghosts.undo()
    assert not drawing.shown()
    drawing.ghosts.cross()
    assert drawing.shown() == crossing


def test_undoing_an_accept_brings_adjusted_ghosts_back(haunted):
    haunted.ghosts.adjust(set_to(density=1.5))
    adjusted = haunted.shown()
    haunted.accept()
    assert not haunted.shown()
    haunted.engine.undo()
    haunted.ghosts.follow_history()
    assert haunted.shown() == adjusted and haunted.ghosts.adjustment().density == 1.5


def test_accepted_strokes_keep_their_origin_and_are_ghosts_no_more(haunted):
    drawn, laid = haunted.engine.strokes(), haunted.shown()
    haunted.ghosts.follow_brush(GhostStyle(5, RED))
    haunted.accept(2)
    haunted.engine.undo()
    haunted.engine.redo()
    origins = [own.origin for own in haunted.engine.strokes()]
    assert origins == [HAND] * len(drawn) + [own.origin for own in laid[:2]]
    assert HAND not in origins[-2:] and len(set(origins)) == 3
    haunted.ghosts.drop(Marking([(-50, -50)], 1))
    assert haunted.shown() == GhostStyle(5, RED).apply(laid[2:])


def test_a_tuft_is_picked_and_dropped_whole(drawing):
    drawing.draw(*(((x, 100), (x + lean, 70)) for x in range(40, 280, 60) for lean in (-14, 0, 14)))
    drawing.ghosts.guess()
    first, *others = motifs(drawing.shown())
    tip = Marking([first[0].sample(7)[:2]], 4)
    assert len(first) == 3 and sum(tip.covers(drawing.library, first)) == 1
    rest = [own for tuft in others for own in tuft]
    assert tip.split(drawing.library, drawing.shown()) == (first, rest)
    drawing.ghosts.drop(tip)
    assert drawing.shown() == rest


def test_restyled_ghosts_take_only_the_later_changes_of_the_brush(drawing):
    spread(drawing)
    drawing.ghosts.follow_brush(GhostStyle(color=RED))
    drawing.ghosts.restyle(Marking([(200, 270), (260, 270)], 20), 3, BLACK)
    assert {own.color for own in drawing.shown()} == {RED, BLACK}
    drawing.ghosts.follow_brush(GhostStyle(size=7))
    drawing.ghosts.adjust(set_to(density=2))
    assert {(own.size, own.color) for own in drawing.shown()} == {(7, RED), (7, BLACK)}


@pytest.mark.parametrize("is_same", [True, False])
def test_the_sliders_stay_for_the_same_texture_alone(drawing, is_same):
    spread(drawing)
    drawing.ghosts.adjust(lambda now: now._replace(density=0.5))
    drawing.accept()
    drawing.ghosts.begin_spread()
    texture = drawing if is_same else mock.Mock(spread=drawing.spread)
    drawing.ghosts.retexture(Change(ChangeKind.TEXTURE, texture=texture, size=1), GhostStyle())
    drawing.shown()
    assert drawing.ghosts.adjustment().density == (0.5 if is_same else 1)
