"""Krita's drawing assistants are read as the artist placed them, and nothing is disturbed."""

import numpy as np
import pytest
from sketching import add_assistant

PLACED = {
    "perspective": [(-900, -900), (0, -800), (0, -200), (-900, -100)],
    "concentric ellipse": [(900, -600), (2000, -500), (1500, -900)],
    "two point": [(-1500, 1200), (1800, 1200), (300, 1600)],
}
CLICK = 5  # pixels of the image in one of the screen, where the assistants are placed
# From a vanishing point to the button that switches it off, in pixels of the screen.
TO_THE_EYE = (65, 30)


def read(krita) -> dict[str, list[tuple[float, float]]]:
    return krita.evaluate(
        "from reprise.host.document.assistants import read_assistants\n"
        "result = dict(read_assistants(active_document()))"
    )


@pytest.mark.every_krita
def test_assistants_are_read_in_pixels_while_they_are_shown(krita) -> None:
    krita.new_document(resolution=300.0)
    assert read(krita) == {}
    for kind, places in PLACED.items():
        add_assistant(krita, kind, places)
    krita.document_call("setModified", False)
    before = krita.pixels(), krita.undo_steps(), krita.workplace()
    assistants = read(krita)
    krita.settle()
    assert list(assistants) == list(PLACED)
    assert all(np.allclose(assistants[kind], PLACED[kind], atol=CLICK) for kind in PLACED)
    is_untouched = (krita.pixels(), krita.undo_steps(), krita.workplace()) == before
    assert is_untouched and not krita.document_call("modified")

    krita.undo()
    assert list(read(krita)) == list(PLACED)[:2]
    krita.trigger("view_toggle_painting_assistants")
    assert read(krita) == {}


def test_an_assistant_that_is_switched_off_is_not_read(krita) -> None:
    add_assistant(krita, "vanishing point", [(900, 300)])
    assert np.allclose(read(krita)["vanishing point"], [(900, 300)], atol=CLICK)
    krita.trigger("KisAssistantTool")
    krita.look_at(400, 300, zoom=1 / CLICK)
    krita.drag([(900 + CLICK * TO_THE_EYE[0], 300 + CLICK * TO_THE_EYE[1])])
    assert read(krita) == {}
