import pytest

from scripts.dist import zip_path
from scripts.run import install, with_plugin_enabled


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
