"""The learned model, from the docker: getting it, and regions that keep to things."""

import http.server
import shutil
import threading
import time

import pytest
from sketching import PixelHistory, alpha

from harness.portrait import dozen, save_astronaut
from scripts.model import ADDRESS, model_path

SCALE = 1.5
# Places in the photo.
PLACES = {
    "face": [(205, 105), (243, 102), (225, 150)],
    "hair": [(215, 40), (280, 85), (170, 75)],
    "suit": [(90, 300), (325, 300), (130, 470), (210, 440)],
    "others": [(130, 100), (330, 120), (420, 150), (30, 200), (400, 450), (450, 300)],
}
OFFER = "Get the model (88 MB)…"


@pytest.fixture
def astronaut(krita, tmp_path):
    krita.new_document(768, 768)
    krita.look_at(384, 384)
    krita.hover(384, 384)
    krita.set_brush("d) Ink-3 Gpen", size=3)
    krita.choose("photo", "From a file…", save_astronaut(tmp_path))
    krita.settle()
    yield krita
    krita.evaluate("session().photos.analyser.file.remove()")


@pytest.fixture
def model_file(tmp_path):
    """Where a Krita in another root can see it."""
    return shutil.copy(model_path(), tmp_path)


@pytest.fixture
def server(krita):
    """Stands in for the model's host. It sends what `reply` gives, and counts the requests."""

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            host.requests += 1
            self.send_response(200)
            self.send_header("Content-Length", str(model_path().stat().st_size))
            self.end_headers()
            self.wfile.write(host.reply())

    host = http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    host.requests, host.reply = 0, model_path().read_bytes
    threading.Thread(target=host.serve_forever, daemon=True).start()
    point = "from reprise.photo.model import file as it; result, it.ADDRESS = it.ADDRESS, {!r}"
    assert krita.evaluate(point.format(f"http://127.0.0.1:{host.server_port}/")) == ADDRESS
    yield host
    krita.evaluate(point.format(ADDRESS))
    host.shutdown()
    host.server_close()


def parts_in_region(krita):
    places = {part: [(SCALE * x, SCALE * y) for x, y in own] for part, own in PLACES.items()}
    shares = krita.evaluate(
        "from reprise.qt.images import region_of\n"
        "region = region_of(services().ghosts.fill)\n"
        f"places = {places}.items()\n"
        "result = {part: [region.contains(QPointF(*at)) for at in own] for part, own in places}"
    )
    assert all(len(set(own)) == 1 for own in shares.values()), shares
    return [part for part, own in shares.items() if own[0]]


def knows_things(krita):
    krita.settle()
    return krita.evaluate("result = session().photos.analysis().knows_things")


def test_three_dozen_marks_make_a_portrait(astronaut, model_file):
    krita = astronaut
    krita.answer("Model file…", model_file)
    assert knows_things(krita)
    for part in ("face", "hair", "suit"):
        dozen(krita, part, SCALE, 7)
        assert parts_in_region(krita) == [part]
        pixel_history = PixelHistory(krita)
        krita.key("a")
        pixel_history.add()
        pixel_history.assert_undo_and_redo_are_exact()
    ink = alpha(krita)
    eye, cheek = (ink[y - 5 : y + 6, x - 9 : x + 10].mean() for x, y in ((305, 152), (300, 180)))
    assert eye > 2 * cheek > 0


def test_another_steps_to_the_whole_and_a_tap_adds_or_removes_a_thing(astronaut, model_file):
    krita = astronaut
    krita.answer("Model file…", model_file)
    krita.settle()
    dozen(krita, "face", SCALE, 7)
    assert "(1 of " in krita.status()
    krita.key("shift+d")
    assert parts_in_region(krita) == ["face", "hair"] and "(2 of " in krita.status()
    krita.click("Cut")
    assert krita.status().startswith("Tap a thing to remove it")
    krita.drag([(SCALE * 225, SCALE * 130)])
    assert parts_in_region(krita) == ["hair"]
    krita.click("Add")
    krita.drag([(SCALE * 215, SCALE * 330)])
    assert parts_in_region(krita) == ["hair", "suit"]


@pytest.mark.every_krita
def test_the_model_is_fetched_only_when_asked_for(server, astronaut):
    assert not knows_things(astronaut) and server.requests == 0
    astronaut.answer(OFFER)
    assert knows_things(astronaut) and server.requests == 1
    astronaut.click("Remove model")
    assert not knows_things(astronaut)


@pytest.mark.every_krita
def test_a_failed_download_or_a_wrong_file_is_told_and_colours_carry_on(
    server, astronaut, tmp_path
):
    krita, model = astronaut, model_path().read_bytes()
    server.reply = lambda: model[:1_000_000]
    krita.answer(OFFER)
    assert not knows_things(krita) and krita.status().startswith("The download failed")
    server.reply = lambda: model[:-1] + b"?"
    krita.answer(OFFER)
    assert not knows_things(krita) and "is not the file model.safetensors" in krita.status()
    (tmp_path / "half.safetensors").write_bytes(model[:44_000_000])
    krita.answer("Model file…", tmp_path / "half.safetensors")
    assert not knows_things(krita)
    assert krita.status() == "half.safetensors: it is cut off at 44 of 88 MB. Regions go by colour."
    dozen(krita, "face", SCALE, 7)
    assert krita.ghosts()


@pytest.mark.every_krita
def test_a_download_can_be_cancelled(server, astronaut):
    server.reply = lambda: time.sleep(5) or b""
    astronaut.answer(OFFER)
    assert astronaut.status().startswith("Downloading the model")
    astronaut.answer("Photo/Cancel")
    assert not knows_things(astronaut) and astronaut.status().startswith("Draw a dozen marks")


def test_a_model_that_was_damaged_later_is_told(astronaut, model_file):
    astronaut.answer("Model file…", model_file)
    astronaut.settle()
    astronaut.evaluate(
        "it = session().photos.analyser.file; it.path.write_bytes(b'x'); it.replaced.emit()"
    )
    assert not knows_things(astronaut)
    assert astronaut.status().startswith("The model does not load: this is no model")
