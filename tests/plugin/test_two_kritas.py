"""Two Kritas share the folder of the artist's sets."""

from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace
from unittest import mock

import pytest

from reprise.files.set_files import SetFiles
from reprise.files.storage import UserFolder
from reprise.native import Options, Spread, TextureSet
from reprise.shared.set_choice import SetChoice


@pytest.fixture
def kritas(library, tmp_path):
    def krita():
        folder, current = UserFolder("textures"), SimpleNamespace(texture_set="starter")
        folder.path, services = tmp_path, mock.Mock()
        services.settings.current, services.settings.change = current, vars(current).update
        return SetChoice(
            services, SetFiles(library, TextureSet, folder), "texture_set", lambda: None
        )

    return krita(), krita()


def keep(sets, name):
    spread = Spread.of_kept(sets.files.get("starter"), 0, 1, Options(1, 1))
    sets.edit(lambda draft: draft.keep(name, spread), "Mine")


def test_textures_that_are_kept_at_the_same_time_are_all_there(kritas):
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(lambda number: keep(kritas[number % 2], f"{number:02}"), range(12)))
    assert sorted(kritas[0].current().texture_names()) == [f"{it:02}" for it in range(12)]
    assert len(kritas[0].files.names()) == 2


def test_remove_takes_the_listed_texture_though_its_place_has_changed(kritas):
    one, other = kritas
    for sets, name in ((one, "Rain"), (other, "Snow"), (one, "Hail")):
        keep(sets, name)
    listed = one.current()
    other.remove(other.current(), 0)
    one.remove(listed, 1)
    assert other.current().texture_names() == ["Hail"]
    one.remove(listed, 0)
    assert other.current().texture_names() == ["Hail"]
