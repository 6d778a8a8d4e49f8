"""Writing files where Windows holds or forbids them."""

from pathlib import Path

import pytest

from reprise.files.storage import write_atomically


def test_a_rename_that_a_virus_scanner_holds_up_is_tried_again(tmp_path, monkeypatch):
    replace, refusals = Path.replace, [PermissionError()] * 3

    def held(draft, path):
        if refusals:
            raise refusals.pop()
        return replace(draft, path)

    monkeypatch.setattr(Path, "replace", held)
    write_atomically(tmp_path / "set.json", b"whole")
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [b"whole"]


def test_a_forbidden_folder_is_refused_at_the_first_try(tmp_path, monkeypatch):
    tries = []

    def forbid(path, *_):
        tries.append(path)
        raise PermissionError(13, "Access is denied")

    monkeypatch.setattr(Path, "open", forbid)
    with pytest.raises(PermissionError):
        write_atomically(tmp_path / "set.json", b"whole")
    assert len(tries) == 1
