import sys
from unittest import mock

import pytest


@pytest.fixture
def stored():
    """The plugin's group in Krita's settings."""
    return {}


@pytest.fixture
def settings(stored, monkeypatch):
    monkeypatch.setitem(sys.modules, "krita", mock.Mock())
    from reprise import settings

    monkeypatch.setattr(settings, "read_setting", lambda _, name: stored.get(name, ""))
    monkeypatch.setattr(
        settings, "write_setting", lambda _, name, text: stored.update({name: text})
    )
    return settings


def test_settings_of_a_later_release_are_left_as_they_are(settings, stored):
    later = {"version": "2", "opacity": "[0.2, 0.6]"}
    stored.update(later)
    settings.SettingsStore().change(eagerness=30)
    assert stored == {**later, "eagerness": "30"}


def test_a_damaged_value_gives_way_to_its_default(settings, stored):
    stored.update(opacity="[0.2, 0.6]", tint='"#2f', eagerness="30")
    assert settings.load() == settings.Settings(eagerness=30)
