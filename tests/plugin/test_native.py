import subprocess
import sys
from pathlib import Path
from unittest import mock

import pytest

from reprise.native import Engine, EngineError, Library, LibraryError, Mask, Options, Stroke, abi
from scripts.dist import PLUGIN


def hatch(x):
    return Stroke.of([(x, 10, 0.5, 0), (x, 60, 1, 40)], 4, (200, 30, 10), began=1e12)


@pytest.fixture
def engine(library):
    engine = Engine(library)
    engine.add([hatch(10 * number) for number in range(1, 8)])
    return engine


def test_macos_refusing_the_library_is_explained_truly(monkeypatch, library_file):
    def refuse(path):
        raise OSError(f"dlopen({path}): code signature not valid for use in process")

    monkeypatch.setattr("ctypes.CDLL", refuse)
    with pytest.raises(LibraryError, match=r"App Store.*krita\.org"):
        Library(library_file)


def test_strokes_cross_both_ways_unchanged(engine):
    assert engine.strokes() == [hatch(10 * number) for number in range(1, 8)]
    engine.undo()
    assert engine.strokes() == []


def test_suggestions_come_back_as_strokes(engine):
    first = engine.suggest(Options(800, 600))[0]
    assert first.bounds() == pytest.approx((80, 10, 80, 60))
    assert (first.size, first.color) == (4, (200, 30, 10))


@pytest.mark.parametrize("depth", [1, 2, 4])
def test_a_mask_reads_alpha_at_any_depth(engine, depth):
    clear, opaque = b"\xff" * 3 * depth + b"\0" * depth, b"\0" * (4 * depth - 1) + b"\x3f"
    engine.check_ink(Mask((opaque * 30 + clear * 70) * 100, 5, 0, 100, 100))
    assert engine.strokes() == [hatch(10), hatch(20), hatch(30)]


def test_a_refusal_names_its_cause(engine):
    with pytest.raises(EngineError, match="stroke 1: point 1"):
        engine.add([hatch(float("inf"))])


def test_a_missing_library_says_what_to_do():
    with pytest.raises(LibraryError, match=r"source code.*-all-plain.zip.*Import Python Plugin"):
        Library(Path("absent.so"))


def test_an_older_library_is_refused(monkeypatch, library_file):
    monkeypatch.setattr(abi, "VERSION", abi.VERSION + 1)
    with pytest.raises(LibraryError, match="older release"):
        Library(library_file)


def test_the_binding_imports_no_qt():
    code = "import sys, reprise.native; sys.exit(any('Qt' in name for name in sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], cwd=PLUGIN, check=False).returncode == 0


def test_a_copy_is_loaded_so_that_an_upgrade_can_delete_the_plugin(tmp_path, library_file):
    bundled, copies = tmp_path / "plugin é" / library_file.name, tmp_path / "copies"
    bundled.parent.mkdir()
    for release in (b"", b"later"):
        bundled.write_bytes(library_file.read_bytes() + release)
        assert Library(bundled, copies).version()
        assert bundled.read_bytes() in [copy.read_bytes() for copy in copies.iterdir()]
    bundled.unlink()
    if sys.platform == "linux":
        # Windows keeps the older copy for as long as it is loaded.
        assert len(list(copies.iterdir())) == 1
        assert str(bundled) not in Path("/proc/self/maps").read_text()


def test_a_zip_for_another_system_is_named(tmp_path, library_file):
    (tmp_path / "libreprise.dylib").touch()
    with pytest.raises(LibraryError, match=r"is for macOS, and this computer has.*-all.zip"):
        Library(tmp_path / library_file.name)


@pytest.mark.parametrize(("number", "cause"), [(4551, "Smart App Control"), (225, "virus scanner")])
def test_windows_blocking_the_library_is_explained_truly(monkeypatch, library_file, number, cause):
    error = OSError("blocked")
    error.winerror = number
    monkeypatch.setattr("ctypes.CDLL", mock.Mock(side_effect=error))
    with pytest.raises(LibraryError, match=cause) as refusal:
        Library(library_file)
    assert "Import Python Plugin" not in str(refusal.value)
