"""Stippling and hatching from a photo, from the docker."""

import math
from itertools import pairwise

import numpy as np
import pytest
from PIL import Image, ImageDraw
from sketching import PixelHistory, alpha, draw_hatches, screen

RED, BLUE = (200, 50, 60), (50, 80, 190)
DISC = (250, 300, 130)


@pytest.fixture
def photo(tmp_path):
    """A red disc, and a blue square that is apart from it, on nothing."""
    picture = Image.new("RGBA", (800, 600))
    ImageDraw.Draw(picture).circle(DISC[:2], DISC[2], RED)
    ImageDraw.Draw(picture).rectangle((480, 200, 680, 400), BLUE)
    picture.save(tmp_path / "photo.png")
    return tmp_path / "photo.png"


def trace_over(krita, photo, kind="paintlayer", **placement):
    krita.add_picture("photo", photo, **placement)
    krita.new_layer("marks", kind)
    krita.choose("photo", "photo")
    krita.settle()


def cluster(x, y, spacing=14):
    seeds = [(0.56 * spacing * math.sqrt(turn + 0.5), 2.4 * turn) for turn in range(12)]
    return [(x + reach * math.cos(angle), y + reach * math.sin(angle)) for reach, angle in seeds]


def stipple(krita, x=250, y=300):
    for place in cluster(x, y):
        krita.drag([place])


def dash(krita, x=250, y=300):
    for left, top in cluster(x, y, 20):
        krita.drag([(left, top + step) for step in (-8, -3, 3, 8)])


def places(krita):
    return np.array([np.mean(ghost, 0)[:2] for ghost in krita.ghosts()])


def assert_fills_disc(points, x, y, radius):
    assert radius - 12 < np.hypot(*(points - (x, y)).T).max() < radius + 2
    assert np.allclose(points.mean(0), (x, y), atol=5)


@pytest.mark.every_krita
def test_stipple_edit_accept_and_undo(krita, photo):
    trace_over(krita, photo)
    assert krita.status() == "Draw a dozen marks on a part of the photo"
    stipple(krita)
    assert_fills_disc(places(krita), *DISC)
    assert krita.evaluate("result = services().ghosts.fill.spacing") == pytest.approx(14, abs=1.5)
    count, untouched = len(places(krita)), (krita.pixels(), krita.undo_steps())

    krita.slide("density", 2)
    # Flat, or the clear parts of the photo would stay bare.
    krita.slide("lightness", 0)
    krita.settle()
    assert len(places(krita)) == pytest.approx(2 * count, rel=0.2)

    # Four taps, a little off the square's corners, and one to close.
    krita.click("Add")
    for corner in [(477, 197), (683, 198), (682, 403), (478, 402), (477, 197)]:
        krita.drag([corner])
    square = places(krita)[places(krita)[:, 0] > 400]
    assert np.allclose([*square.min(0), *square.max(0)], (484, 204, 676, 396), atol=6)

    krita.click("Cut")
    corners = [(580, 150), (740, 150), (740, 450), (580, 450), (580, 150)]
    krita.drag([at for side in pairwise(corners) for at in np.linspace(*side, 12).tolist()])
    assert 560 < places(krita)[:, 0].max() < 600
    krita.click("Grow the region by")
    assert places(krita)[:, 0].min() < 119
    is_untouched = (krita.pixels(), krita.undo_steps()) == untouched
    assert is_untouched

    pixel_history, ghosts = PixelHistory(krita), places(krita)
    krita.key("a")
    pixel_history.add()
    ink = alpha(krita)
    assert not [(x, y, ink[int(y), int(x)]) for x, y in ghosts if ink[int(y), int(x)] <= 0.5]
    assert krita.ghosts() == []
    pixel_history.assert_undo_and_redo_are_exact()

    stipple(krita, 640, 300)
    assert 600 < places(krita)[:, 0].mean() < 680


@pytest.mark.parametrize(
    "space",
    [
        ("RGBA", "U16", "sRGB-elle-V2-g10.icc"),
        ("RGBA", "F32", "sRGB-elle-V2-g10.icc"),
        ("LABA", "U16", "Lab identity built-in"),
        ("CMYKA", "U8", "Chemical proof"),
        ("GRAYA", "U8", "Gray-D50-elle-V2-srgbtrc.icc"),
    ],
    ids=lambda space: space[0] + space[1],
)
def test_a_moved_layer_in_any_colour_space_lends_its_shape_and_colour(krita, photo, space):
    trace_over(krita, photo, at=(60, -40), space=space)
    krita.click("Photo colour")
    stipple(krita, 310, 260)
    assert_fills_disc(places(krita), 310, 260, 130)
    wanted = (112, 112, 112) if space[0] == "GRAYA" else RED
    assert np.allclose(krita.ghost_styles()[0][1], wanted, atol=25 if space[0] == "CMYKA" else 5)


def test_a_file_is_fitted_and_a_bad_one_is_named(krita, photo, tmp_path):
    (tmp_path / "bad.jpg").write_text("no picture")
    krita.choose("photo", "From a file…", tmp_path / "bad.jpg")
    krita.settle()
    assert krita.status().startswith("bad.jpg: not a readable")

    Image.open(photo).resize((2400, 1800)).save(photo)
    krita.choose("photo", "From a file…", photo)
    krita.settle()
    stipple(krita)
    assert_fills_disc(places(krita), *DISC)


@pytest.mark.every_krita
def test_a_bad_file_is_named_however_long_krita_runs_its_events(krita, tmp_path):
    (tmp_path / "bad.jpg").write_text("no picture")
    # From 5.3 on, Krita runs them before it names the current layer.
    krita.evaluate(
        "from krita import Document\n"
        "def dawdle(document, usual=Document.__dict__['activeNode']):\n"
        "    for _ in range(10):\n"
        "        time.sleep(0.005)\n"
        "        run_timers()\n"
        "    return usual.__get__(document)()\n"
        "with mock.patch.object(Document, 'activeNode', dawdle):\n"
        f"    choose('photo', 'From a file…', {str(tmp_path / 'bad.jpg')!r})"
    )
    krita.settle()
    assert krita.status().startswith("bad.jpg: not a readable")


def test_a_photo_chosen_while_krita_is_busy_is_read_afterwards(krita, photo):
    krita.evaluate(
        "with mock.patch('reprise.host.document.document.Document.is_idle', lambda _: False):\n"
        f"    choose('photo', 'From a file…', {str(photo)!r})"
    )
    krita.settle()
    stipple(krita)
    assert_fills_disc(places(krita), *DISC)


def test_labels_and_the_selection_set_the_region(krita, photo, tmp_path):
    Image.new("RGB", (800, 300), "green").save(tmp_path / "labels.png")
    krita.add_picture("labels", tmp_path / "labels.png")
    trace_over(krita, photo)
    krita.choose("labels", "labels")
    krita.settle()
    stipple(krita, 250, 240)
    assert 285 < places(krita)[:, 1].max() < 301

    krita.select(100, 100, 600, 180)
    krita.until(lambda: krita.ghosts() and places(krita)[:, 1].max() < 280)
    krita.click("Selection")
    krita.slide("lightness", 0)
    krita.settle()
    assert np.allclose([*places(krita).min(0), *places(krita).max(0)], (105, 105, 695, 275), atol=8)


def test_strokes_are_combed_follow_the_flow_and_are_restyled(krita, photo):
    def ways():
        chords = np.array([np.subtract(ghost[-1], ghost[0])[:2] for ghost in krita.ghosts()])
        return chords / np.hypot(*chords.T)[:, None]

    trace_over(krita, photo)
    dash(krita, 250, 220)
    assert abs(ways()[:, 0]).max() < 0.3 or krita.is_ticked("Follow flow")
    krita.click("Comb")
    krita.drag([(x, 330) for x in range(110, 400, 20)])
    assert abs(ways()[abs(places(krita)[:, 1] - 330) < 6, 1]).max() < 0.4
    krita.click("Reset")
    if not krita.is_ticked("Follow flow"):
        krita.click("Follow flow")
    outward = places(krita) - DISC[:2]
    rim = np.hypot(*outward.T) > 100
    assert abs((ways() * outward).sum(1)[rim] / 115).mean() < 0.2

    krita.click("Restyle")
    krita.set_brush(size=9, color=BLUE)
    krita.drag([(x, 380) for x in range(150, 350, 20)])
    styles = krita.ghost_styles()
    assert {(9, BLUE), (4, (0, 0, 0))} == set(styles)
    assert abs(places(krita)[[size == 9 for size, _ in styles], 1] - 380).max() < 30


@pytest.mark.parametrize("has_photo", [True, False], ids=["photo_fill", "unasked"])
def test_denser_and_comb_work_on_any_ghosts(krita, photo, has_photo):
    def fill():
        return krita.evaluate("result = repr(services().ghosts.fill)"), krita.slider_text(
            "gradient"
        )

    if has_photo:
        trace_over(krita, photo)
        dash(krita, 250, 220)
    else:
        draw_hatches(krita, left=100, top=290)
    count, before = len(krita.ghosts()), fill()
    assert (before[0] != "None") == has_photo
    for _ in range(3):
        krita.key("9")
    assert 1.6 < len(krita.ghosts()) / count < 2.4 and fill() == before
    if has_photo:
        # The dashes that were drawn, far from the middle, have their part of the disc.
        assert_fills_disc(np.vstack([places(krita), cluster(250, 220, 20)]), *DISC)

    krita.click("Comb")
    krita.drag([(x, 330) for x in range(110, 500, 20)])
    chords = np.array([np.subtract(ghost[-1], ghost[0])[:2] for ghost in krita.ghosts()])
    across, down = abs(chords[abs(places(krita)[:, 1] - 330) < 8]).T
    assert (down < 0.45 * across).all() and len(down) > 1
    assert krita.slider_text("density") == "Density 200%"
    assert krita.status().startswith(f"{len(krita.ghosts())} suggestions")


def test_a_refused_edit_leaves_the_fill_and_its_sliders(krita, photo):
    trace_over(krita, photo)
    stipple(krita)
    ghosts, edges = krita.ghosts(), krita.slider_text("gradient")
    krita.slide("gradient", 1e9)
    krita.settle()
    assert krita.status().startswith("Nothing was changed: ") and "gradient" in krita.status()
    assert (krita.ghosts(), krita.slider_text("gradient")) == (ghosts, edges)


def test_only_the_brush_that_was_set_for_restyling_spares_the_other_ghosts(krita, photo):
    trace_over(krita, photo)
    dash(krita, 250, 220)
    # Each in one go, so that the plugin gets no look at the brush in between.
    krita.evaluate(f"set_brush(color={RED}); _button('Restyle').click()")
    krita.settle()
    assert set(krita.ghost_styles()) == {(4, RED)}
    path = [(x, 380, 1.0) for x in range(150, 350, 20)]
    krita.evaluate(f"set_brush(size=9, color={BLUE}); pen({path})")
    krita.point_away()
    krita.evaluate("services().recorder.update()")
    assert set(krita.ghost_styles()) == {(4, RED), (9, BLUE)}


def test_the_view_switches_to_the_photo_and_to_the_drawing(krita, photo):
    def at_centre():
        left, top = krita.canvas_place()[:2]
        [(x, y)] = krita.to_screen([(580, 300)])
        return tuple(screen(krita)[y - top, x - left])

    trace_over(krita, photo)
    krita.drag([(x, 300) for x in range(560, 600, 5)])
    before = krita.pixels(), krita.undo_steps()
    krita.key("shift+b")
    assert at_centre() == BLUE
    krita.key("shift+b")
    assert max(at_centre()) < 60
    assert krita.evaluate("result = _layer('photo').visible()") is False
    krita.key("shift+b")
    is_untouched = (krita.pixels(), krita.undo_steps()) == before
    assert is_untouched


def rendered_since(krita, pixels):
    """Krita renders a changed vector layer only after a pause, and seems idle until then."""
    krita.until(lambda: krita.pixels() != pixels)
    krita.settle()
    return krita.pixels()


def test_a_batch_fill_with_autocomplete_off_and_its_vector_strokes_restyled(krita, photo):
    krita.configure(enabled=False)
    trace_over(krita, photo, "vectorlayer")
    krita.trigger("KisToolPencil")
    dash(krita, 100, 100)
    assert krita.ghosts() == []
    krita.trigger("reprise_batch_fill")
    krita.drag([(30, 30), (170, 30), (170, 170), (30, 170), (30, 35)])
    krita.drag([(500, 220), (660, 220), (660, 380), (500, 380), (500, 225)])
    count = len(krita.ghosts())
    assert count > 40 and np.allclose(places(krita).mean(0), (580, 300), atol=8)
    bare = krita.pixels()
    krita.key("a")
    assert len(krita.shape_bounds()) == 12 + count

    before = rendered_since(krita, bare)
    krita.set_brush(size=8, color=(0, 255, 0))
    krita.click("Restyle")
    krita.drag([(480, 200), (680, 200), (680, 300), (480, 300), (480, 205)])
    assert len(krita.shape_bounds()) == 12 + count
    shapes = krita.evaluate("result = [shape.toSvg() for shape in _layer().shapes()]")
    for svg, (left, top, _, bottom) in zip(shapes, krita.shape_bounds(), strict=True):
        if abs(top + bottom - 600) > 4:
            is_covered = left > 480 and top + bottom < 600
            assert ('stroke="#00ff00" stroke-width="8"' in svg) == is_covered
    rendered_since(krita, before)
    for _ in range(2):
        krita.undo()
    krita.until(lambda: krita.pixels() == before)


def test_restyle_takes_only_the_lines_that_it_touches(krita):
    krita.new_layer("art", "vectorlayer")
    for element in (
        '<path d="M150 150H650V450H150Z" fill="#fc0" stroke="#000" stroke-width="3"/>',
        '<path d="M100 100H700V500H100Z" fill="none" stroke="#000" stroke-width="3"/>',
        '<path d="M300 120L500 420" fill="none" stroke="#000" stroke-width="3"/>',
    ):
        krita.add_svg(element)
    krita.set_brush(size=8, color=(0, 255, 0))
    krita.click("Restyle")
    krita.drag([(x, 150) for x in range(260, 400, 20)])
    shapes = krita.evaluate("result = [shape.toSvg() for shape in _layer().shapes()]")
    places = zip(shapes, krita.shape_bounds(), strict=True)
    assert len(shapes) == 3
    assert [round(bounds[0], -2) for svg, bounds in places if "#00ff00" in svg] == [300]
