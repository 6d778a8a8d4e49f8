"""The brush, the pencil and the ink in the documents, layers and modes that artists have."""

import pytest
from conftest import cases
from sketching import add_vanishing_point, alpha, darkness, draw_hatches, hatch, use_every_medium

SPACES = {
    "16-bit": ("RGBA", "U16", "sRGB-elle-V2-srgbtrc.icc"),
    "16-bit linear": ("RGBA", "U16", "sRGB-elle-V2-g10.icc"),
    "float": ("RGBA", "F32", "sRGB-elle-V2-g10.icc"),
    "grey": ("GRAYA", "U8", "Gray-D50-elle-V2-srgbtrc.icc"),
    "CMYK": ("CMYKA", "U8", ""),
}
LAYERS = {
    "in a group": """
group = document.createGroupLayer("group")
document.rootNode().addChildNode(group, None)
group.addChildNode(document.createNode("own", "paintlayer"), None)""",
    "masked": """
own, mask = document.createNode("own", "paintlayer"), document.createNode("m", "transparencymask")
document.rootNode().addChildNode(own, None)
mask.setPixelData(QtCore.QByteArray(b"\\xff" * 800 * 600), 0, 0, 800, 600)
own.addChildNode(mask, None)""",
    "moved": """
own = document.createNode("own", "paintlayer")
own.move(37, -21)
document.rootNode().addChildNode(own, None)""",
}


@pytest.mark.parametrize("space", cases(SPACES, every_krita=["float"]))
def test_every_colour_space(krita, space):
    krita.new_document(space=SPACES[space])
    krita.look_at(400, 300)
    use_every_medium(krita)


LAY_RED_OVER_GREY = """
from reprise.host.paint import blend
def lay_over(ink, beneath, area, *how, keep_alpha=False):
    return blend.lay_over([(area, ink, beneath)], blend.Blend(*how, keeps_alpha=keep_alpha))[0]

area, space = QtCore.QRect(0, 0, 2, 1), {space}
grey_and_clear = lay_over(bytes.fromhex("808080ff 00000000"), None, area, space)
red = bytes.fromhex("0000ffff") * 2
result = [
    grey_and_clear,
    lay_over(red, grey_and_clear, area, space, "normal", keep_alpha=True),
    lay_over(red, grey_and_clear, area, space, "multiply", keep_alpha=True),
]
"""


@pytest.mark.parametrize("space", SPACES)
def test_blending_keeps_the_mode_and_the_alpha_lock(krita, space):
    before, normal, multiplied = krita.evaluate(LAY_RED_OVER_GREY.format(space=SPACES[space]))
    half = len(before) // 2
    assert len({before[:half], normal[:half], multiplied[:half]}) == 3
    assert normal[-1] == multiplied[-1] == 0


def test_what_a_new_image_is_offered_stays(krita):
    def offered():
        keys = ["imageWidthDef", "imageHeightDef", "imageResolutionDef", "colorModelDef"]
        return krita.evaluate(f"result = [app.readSetting('', key, '') for key in {keys}]")

    krita.evaluate("app.writeSetting('', 'colorModelDef', 'CMYKA')")
    before = offered()
    use_every_medium(krita)
    assert offered() == before


@pytest.mark.parametrize("kind", LAYERS)
def test_every_kind_of_layer(krita, kind):
    krita.evaluate(f"document = app.activeDocument(){LAYERS[kind]}")
    krita.until(lambda: krita.layer_name() != "ink")
    krita.settle()
    krita.make_current("own")
    use_every_medium(krita)


@pytest.mark.every_krita
def test_each_frame_of_an_animated_layer_has_its_own_strokes(krita):
    def show(time):
        krita.document_call("setCurrentTime", time)
        krita.until(lambda: krita.document_call("currentTime") == time)
        krita.settle()

    krita.layer_call("enableAnimation")
    for time in (0, 5):
        show(time)
        krita.trigger("add_blank_frame")
        krita.settle()
    use_every_medium(krita)
    show(0)
    assert krita.ghosts() == [] and not alpha(krita).any()
    show(5)
    assert len(krita.recorded()) == 7


@pytest.mark.every_krita
@pytest.mark.parametrize("mode", ["hmirror_action", "level_of_detail_mode"])
def test_mirror_painting_and_instant_preview_stay_on(krita, mode):
    def is_on():
        return krita.evaluate(f"result = app.action({mode!r}).isChecked()")

    was_on = is_on()
    if not was_on:
        krita.trigger(mode)
    krita.look_at(400, 300, zoom=0.45 if mode == "level_of_detail_mode" else 1)
    try:
        use_every_medium(krita)
        assert is_on()
    finally:
        if is_on() != was_on:
            krita.trigger(mode)


@pytest.mark.every_krita
def test_the_stabilizer_stays_on(krita):
    krita.trigger("set_stabilizer_brush_smoothing")
    try:
        use_every_medium(krita)
        assert krita.evaluate("result = app.readSetting('', 'LineSmoothingType', '')") == "3"
    finally:
        krita.trigger("set_simple_brush_smoothing")


@pytest.mark.every_krita
def test_an_accept_at_once_after_the_stabilizer_goes_off_leaves_it_off(krita):
    draw_hatches(krita, 5)
    krita.trigger("set_stabilizer_brush_smoothing")
    krita.until(lambda: krita.setting("LineSmoothingType") == "3")
    krita.evaluate(
        "for name in ('set_simple_brush_smoothing', 'reprise_accept'): app.action(name).trigger()"
    )
    krita.settle()
    krita.pen_near(100, 500)
    krita.pen([(x, 500, 1) for x in range(100, 201, 10)])
    krita.settle()
    # The stabilizer would hold back the end of this line.
    assert alpha(krita)[500, 195] > 0.5


@pytest.mark.every_krita
def test_an_assistant_does_not_pull_what_is_accepted(krita):
    # Far along the way that the strokes run.
    add_vanishing_point(krita, (-50, 1500))
    krita.trigger("toggle_assistant")
    try:
        use_every_medium(krita)
    finally:
        krita.trigger("toggle_assistant")


@pytest.mark.every_krita
def test_a_second_view_and_a_second_window_share_the_history(krita):
    draw_hatches(krita, 4, top=400)
    ghosts = krita.ghosts()
    krita.evaluate("app.activeWindow().addView(app.activeDocument())")
    krita.look_at(400, 300, zoom=0.8, rotation=30)
    krita.make_current("ink")
    assert krita.ghosts() == ghosts
    krita.open_window()
    try:
        krita.until(krita.is_ready)
        krita.look_at(400, 300)
        krita.make_current("ink")
        assert krita.ghosts() == ghosts
        krita.trigger("clear")
        krita.trigger("KritaShape/KisToolBrush")
        krita.set_brush("b) Basic-5 Size Opacity", size=4, color=(0, 0, 0))
        # Krita 6 opens a second window at an opacity of 0.
        krita.evaluate("_view().setPaintingOpacity(1.0)")
        use_every_medium(krita)
    finally:
        krita.close_window()
        krita.until(krita.is_ready)


@pytest.mark.parametrize(
    "change",
    [
        ("crop", 28, 0, 700, 500),
        ("scaleImage", 840, 630, 100, 100, "Bicubic"),
        ("resizeImage", -14, 0, 900, 600),
        ("flatten",),
    ],
    ids=lambda change: change[0],
)
def test_ghosts_never_outlast_their_place_and_undo_brings_them_back(krita, change):
    draw_hatches(krita, 5)
    ghosts, steps = krita.ghosts(), krita.undo_steps()[1]
    krita.document_call(*change)
    krita.until(lambda: krita.undo_steps()[1] > steps)
    krita.settle()
    assert krita.ghosts() == []
    krita.undo()
    krita.make_current("ink")
    assert krita.ghosts() == ghosts


@pytest.mark.every_krita
@pytest.mark.parametrize("medium", ["brush", "pencil", "ink"])
@pytest.mark.parametrize("mishap", ["layer.remove()", "close_documents()"])
def test_the_layer_or_the_document_may_go_in_mid_work(krita, medium, mishap):
    draw_hatches(krita, 5)
    krita.configure(medium=medium)
    # A script's timer can fire while an accept lets Krita's events run.
    accept = "trigger('reprise_accept')"
    krita.evaluate(f"layer = _layer()\nQtCore.QTimer.singleShot(0, lambda: {mishap})\n{accept}")
    krita.settle()
    assert not krita.status().startswith("Something went wrong")
    if mishap == "layer.remove()":
        assert krita.layer_names() == ["Background"] and darkness(krita).max() == 0
    krita.new_document()
    krita.look_at(400, 300)
    krita.drag(hatch(0))
    assert len(krita.recorded()) == 1
