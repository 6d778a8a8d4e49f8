import re
import subprocess
import zipfile

import pytest

from scripts.dist import library_path, zip_path
from scripts.run import install, with_plugin_enabled

pytestmark = pytest.mark.linux


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("", "\n[python]\nenable_reprise=true\n"),
        ("a=1\n[b]\nc=2\n", "a=1\n[b]\nc=2\n\n[python]\nenable_reprise=true\n"),
        (
            "a=1\n[python]\nenable_other=true\nenable_reprise=false\n\n[z]\nenable_reprise=9\n",
            "a=1\n[python]\nenable_reprise=true\nenable_other=true\n\n[z]\nenable_reprise=9\n",
        ),
    ],
)
def test_enabling_touches_one_line(before, after):
    assert with_plugin_enabled(before) == after
    assert with_plugin_enabled(after) == after


def test_installing_follows_a_moved_resource_folder_and_replaces_the_old_release(tmp_path):
    moved = tmp_path / "my résources"
    stale = moved / "pykrita/reprise/stale.py"
    stale.parent.mkdir(parents=True)
    stale.touch()
    (tmp_path / "kritarc").write_text(f"ResourceDirectory={moved}\n", "utf-8")
    install(zip_path(), tmp_path, tmp_path / "data")
    assert (moved / "pykrita/reprise/native/libreprise.so").is_file()
    assert (moved / "actions/reprise.action").is_file()
    assert not stale.exists()


def test_the_library_needs_no_glibc_later_than_2_28():
    needs = subprocess.check_output(["objdump", "-T", library_path()], text=True)
    assert max(int(minor) for minor in re.findall(r"GLIBC_2\.(\d+)", needs)) <= 28


def test_the_plugin_manager_has_a_manual_to_show():
    with zipfile.ZipFile(zip_path()) as archive:
        name = re.findall(r"X-Krita-Manual=(.+)", archive.read("reprise.desktop").decode())[0]
        manual = archive.read(f"reprise/{name}").decode("ascii")
    assert all(f"<h1>{title}</h1>" in manual for title in ("Autocomplete", "Pencil", "Ink"))


def test_the_zip_has_the_notices_of_the_crates_that_are_linked():
    with zipfile.ZipFile(zip_path()) as archive:
        notices = archive.read("reprise/NOTICES.txt").decode()
    assert all(words in notices for words in ("kurbo", "tiny-skia", "Redistribution and use"))
    assert "cbindgen" not in notices
