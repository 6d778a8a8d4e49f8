"""The docker follows Krita's language."""

import re

import pytest
from conftest import assert_log_is_clean, cases

from harness import FEW_FRAMES, RemoteKrita
from scripts.dist import zip_path
from scripts.messages import messages

# The practice document's layer, and a part of what the engine says of a tap with no shape there.
WORDS = {
    "ja": ("あなたの線", "輪郭線がありません"),
    "zh_CN": ("你的线条", "没有闭合的轮廓线"),
    "es": ("Su tinta", "ningún contorno"),
}
# Spanish has these words too.
SAME = {"Zigzag", "Auto"}


@pytest.mark.parametrize("language", cases(list(WORDS), every_krita=["ja"]))
def test_all_is_translated_and_every_page_fits(language):
    krita = RemoteKrita(zip_path(), FEW_FRAMES, screen="1366x768")
    krita.set_language(language)
    with krita:
        krita.new_document()
        krita.until(lambda: not krita.cut_off_controls())
        english = {re.sub(r" \{.*", "", each.text) for each in messages()} - SAME
        shown = {re.sub(r" [-+\d].*", "", text) for text in krita.shown_texts()}
        assert len(shown) > 200 and shown & english == set()

        krita.choose_thumbnail("textures", 0)
        krita.settle()
        krita.pen([(400, 300, 0.5)])
        krita.until(lambda: WORDS[language][1] in krita.status())
        krita.trigger("reprise_practice")
        krita.until(lambda: krita.layer_name() == WORDS[language][0])
        assert_log_is_clean(krita)
