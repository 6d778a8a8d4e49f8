"""Whatever an artist reads can be translated, and is."""

import ast
import string

import polib
import pytest
from prose import ENGLISH_FILES, text_of, untranslated

from reprise import language
from reprise.language import tr, tr_count, tr_engine
from scripts.dist import FULL, PLAIN, PLUGIN
from scripts.messages import messages
from scripts.translations import FOLDER, compiled, template

CATALOGUES = sorted(FOLDER.glob("*.po"))


@pytest.fixture(scope="module")
def locale(tmp_path_factory):
    folder = tmp_path_factory.mktemp("locale")
    for name, catalogue in compiled(FULL).items():
        (folder / f"{name}.mo").write_bytes(catalogue)
    return folder


@pytest.fixture
def choose(locale):
    yield lambda *tags: language.choose(tags, locale)
    language.choose([])


def places(text):
    return {part[1:3] for part in string.Formatter().parse(text) if part[1] is not None}


def test_every_string_for_the_artist_goes_through_gettext():
    paths = [path for path in PLUGIN.rglob("*.py") if path.name not in ENGLISH_FILES]
    found = [(path.name, it) for path in paths for it in untranslated(ast.parse(path.read_bytes()))]
    assert [(name, text_of(node)) for name, node in found] == []


@pytest.mark.parametrize("code", ['Button("Go")', 'tell(f"{n} strokes")', 'tr(f"Mine {number}")'])
def test_a_string_that_cannot_be_translated_is_found(code):
    assert len(list(untranslated(ast.parse(code)))) == 1


@pytest.mark.parametrize("path", CATALOGUES, ids=lambda path: path.stem)
def test_a_catalogue_has_just_the_texts_of_the_code_with_their_values(path):
    """`python -m scripts.translations` adds what is missing, to be translated."""
    catalogue = polib.pofile(path.read_text("utf-8"))
    own, wanted = (
        {(entry.msgctxt, entry.msgid) for entry in each}
        for each in (catalogue.translated_entries(), template(messages()))
    )
    assert own == wanted
    for entry in catalogue:
        for text in entry.msgstr_plural.values() or [entry.msgstr]:
            assert places(text) == places(entry.msgid), entry.msgid


@pytest.mark.parametrize(
    ("tags", "word"),
    [
        (["es-MX"], "Aceptar"),
        (["zh", "zh-CN"], "接受"),
        (["gl", "es"], "Aceptar"),
        (["en-GB", "ja"], "Accept"),
        (["zh-TW", "zh-Hant-TW"], "Accept"),
        ([], "Accept"),
    ],
)
def test_the_first_language_that_reprise_has_is_taken(choose, tags, word):
    choose(*tags)
    assert tr("Accept") == word


def test_counts_follow_the_language(choose):
    choose("es")
    texts = [tr_count("{count} suggestion", "{count} suggestions", count) for count in (1, 2)]
    assert texts == ["1 sugerencia", "2 sugerencias"]


@pytest.mark.parametrize(
    ("message", "spanish"),
    [
        ("the file is empty", "el archivo está vacío"),
        ("a width of 0.5 is not from 1 to 8", "un grosor de 0.5 no está entre 1 y 8"),
        (
            "stroke 2: point 7: pressure 3 is not from 0 to 1",
            "trazo 2: punto 7: la presión 3 no está entre 0 y 1",
        ),
        ("not a drawing: EOF at line 1: {", "no es un dibujo: EOF at line 1: {"),
        ("what no catalogue has: {0}", "what no catalogue has: {0}"),
    ],
)
def test_the_engines_messages_are_translated_with_those_within_them(choose, message, spanish):
    assert tr_engine(message) == message
    choose("es")
    assert tr_engine(message) == spanish


def test_the_plain_edition_has_no_word_of_the_model():
    assert b"DINOv2" in compiled(FULL)["ja"]
    assert not any(b"dinov2" in each.lower() for each in compiled(PLAIN).values())
