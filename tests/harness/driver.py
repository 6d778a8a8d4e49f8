"""A second plugin, which runs the functions below on Krita's GUI thread when a test asks."""

import faulthandler
import itertools
import queue
import sys
import threading
import time
import traceback
import zlib
from array import array
from multiprocessing.connection import Listener
from pathlib import Path
from unittest import mock

from krita import Krita, ManagedColor, Selection

from reprise import qt
from reprise.entry import session
from reprise.host.document.canvas import Canvas
from reprise.host.document.document import active_document
from reprise.host.document.layer import SRGB
from reprise.host.document.layer_tree import find_layer, picture_layers
from reprise.host.document.undo_stack import UndoStack
from reprise.host.ownership import children
from reprise.host.paint.scratchpad import HiddenScratchpad
from reprise.native import Shade
from reprise.qt import QEvent, QPointF, QtCore, QtGui, QtWidgets
from reprise.qt.event_loop import are_callbacks_held, run_signals, run_timers
from reprise.qt.images import image_bytes
from reprise.qt.input_events import Pose, send_mouse, send_pen
from reprise.settings import Settings
from reprise.ui.buttons import Button, CommandButton
from reprise.ui.more import More
from reprise.ui.thumbnail_list import ThumbnailList

app = Krita.instance()
_calls = queue.SimpleQueue()
_documents, _windows = [], []
_clock = itertools.count(1000, 5)  # milliseconds
_late_echoes = []
_awaited = []  # labels of buttons that a click is on its way to


def services():
    return session().services


def _window():
    return app.activeWindow().qwindow()


def _view():
    return app.activeWindow().activeView()


def _docker():
    return _window().findChild(QtWidgets.QDockWidget, "reprise")


def _layer(name=None):
    return app.activeDocument().nodeByName(name) if name else app.activeDocument().activeNode()


def _reveal(widget):
    """Turns to the widget's page of the docker, scrolls to it, and unfolds what holds it."""
    more = widget.window().parent()
    if isinstance(more, More):
        if not more.popup.isVisible():
            _reveal(more).click()
            run_timers()
        return widget
    fold()
    pages = _docker().findChild(QtWidgets.QTabWidget)
    for page in map(pages.widget, range(pages.count())) if pages else ():
        if page.isAncestorOf(widget):
            pages.setCurrentWidget(page)
            run_timers()
            page.ensureWidgetVisible(widget)
    return widget


def _button(label):
    """A label that two pages have is given as "Page/Label"."""
    *title, label = label.split("/")
    home, pages = _docker(), _docker().findChild(QtWidgets.QTabWidget)
    if title:
        home = pages.widget([pages.tabText(i) for i in range(pages.count())].index(*title))
    buttons = home.findChildren(QtWidgets.QAbstractButton)
    (button,) = (button for button in buttons if button.text().replace("&", "") == label)
    return button


def fold():
    for more in _docker().findChildren(More):
        more.popup.hide()


def evaluate(code):
    """For what only one test needs. `code` leaves its answer in `result`."""
    scope = dict(globals())
    exec(code, scope)
    return scope.get("result")


def is_ready():
    if app.activeWindow() is None or not _window().isVisible():
        return False
    _window().showMaximized()
    return _window().isActiveWindow() and _window().isMaximized()


def sync():
    """A round trip to the X server, after which its earlier events are in Qt's queue."""
    QtGui.QCursor.pos()


def is_settled():
    sync()
    document, state = active_document(), session()
    if isinstance(state, str):
        return True
    if services().pen.is_busy or (document and not document.is_idle()):
        return False
    services().recorder.update()
    is_working = state.photos.is_working() or services().preview_worker.is_asking
    is_working |= state.ink_outlines.is_asking or state.tone.greys.is_reading()
    is_working |= state.revise.is_working()
    return state.autocomplete.is_current() and not (is_working or state.canvas_widgets.is_drawing())


def quit():
    QtCore.QTimer.singleShot(500, app.action("file_quit").trigger)


# Documents and layers


def open_blank(width, height, space, resolution=100.0):
    document = app.createDocument(width, height, "Drawing", *(space or SRGB), resolution)
    _documents.append((document, app.activeWindow().addView(document)))


def open_file(path):
    document = app.openDocument(path)
    _documents.append((document, app.activeWindow().addView(document)))
    document.waitForDone()


def is_history_saved():
    document = is_settled() and services().recorder.document
    return document and document.saved.is_current() and document.works.is_current()


def save(path):
    document = app.activeDocument()
    document.setBatchmode(True)
    assert document.saveAs(path)
    document.waitForDone()


def annotation(key, contents=None):
    document = app.activeDocument()
    if contents is not None:
        document.setAnnotation(key, "", QtCore.QByteArray(contents))
    return bytes(document.annotation(key)) if key in document.annotationTypes() else None


def document_call(method, *arguments):
    result = getattr(app.activeDocument(), method)(*arguments)
    return result if isinstance(result, bool | int) else None


def digest():
    """Of the projection, and of every paint layer."""
    document = app.activeDocument()
    document.waitForDone()
    whole = (0, 0, document.width(), document.height())
    layers = [layer._node for layer in picture_layers(active_document()) if layer.is_paint]
    projection, *own = (bytes(each.pixelData(*whole)) for each in (document, *layers))
    if (document.colorModel(), document.colorDepth()) == SRGB[:2] and 0 in projection[3::4]:
        # Where all layers are clear, Krita leaves any colour in its projection.
        projection = array("I", (it if it >> 24 else 0 for it in memoryview(projection).cast("I")))
    return [zlib.crc32(each) for each in (projection, *own)]


def vector_layers():
    """The key of each, and how many shapes it has."""
    layers = picture_layers(active_document())
    return [(layer.key, len(layer._node.shapes())) for layer in layers if layer.is_vector]


def activate(key):
    assert Canvas.active().activate(find_layer(active_document(), key))


def bounds_with_result(key):
    """Of a layer's shapes and of the layer above it, within the image."""
    document = app.activeDocument()
    source, area = find_layer(active_document(), key)._node, QtCore.QRectF()
    for shape in source.shapes():
        area |= QtGui.QTransform.fromScale(*[document.xRes() / 72] * 2).mapRect(shape.boundingBox())
    above = children(source.parentNode())[source.index() + 1 :][:1]
    areas = [area.toRect(), *(node.bounds() for node in above)]
    return [(each & document.bounds()).getCoords() for each in (areas[0], areas[-1])]


def show_document(number):
    _documents[number][1].setVisible()


def open_window():
    """With a view of the active document."""
    document, window = app.activeDocument(), app.openWindow()
    window.addView(document)
    window.activate()
    _windows.append(window)


def close_window():
    app.activeDocument().setModified(False)
    _windows.pop().qwindow().close()


def close_documents():
    while _documents:
        document, _ = _documents.pop()
        document.waitForDone()
        document.setModified(False)
    for page in reversed(_window().findChild(QtWidgets.QMdiArea).subWindowList()):
        page.close()


def add_layer(name, kind="paintlayer"):
    document = app.activeDocument()
    layer = (
        document.createVectorLayer(name)
        if kind == "vectorlayer"
        else document.createNode(name, kind)
    )
    document.rootNode().addChildNode(layer, None)


def choose_layer(name):
    app.activeDocument().setActiveNode(_layer(name))


def layer_name():
    return _layer() and _layer().name()


def layer_call(method, *arguments):
    return getattr(_layer(), method)(*arguments)


def layer_names():
    return [node.name() for node in children(app.activeDocument().rootNode())]


def shape_bounds():
    """In image pixels."""
    scale = app.activeDocument().xRes() / 72
    return [[scale * v for v in shape.boundingBox().getCoords()] for shape in _layer().shapes()]


def add_svg(elements):
    """To the current vector layer, in image pixels."""
    width, height = app.activeDocument().width(), app.activeDocument().height()
    point = 72 / app.activeDocument().xRes()
    page = f'width="{point * width}pt" height="{point * height}pt" viewBox="0 0 {width} {height}"'
    _layer().addShapesFromSvg(f'<svg xmlns="http://www.w3.org/2000/svg" {page}>{elements}</svg>')


def add_picture(name, path, at=(0, 0), space=None):
    """A paint layer on top, from an image file, and then converted to `space`."""
    document, image = app.activeDocument(), QtGui.QImage(str(path))
    pixels = image_bytes(image.convertToFormat(image.Format.Format_ARGB32))
    layer = document.createNode(name, "paintlayer")
    layer.setPixelData(QtCore.QByteArray(pixels), 0, 0, image.width(), image.height())
    document.rootNode().addChildNode(layer, None)
    document.waitForDone()
    if space:
        layer.setColorSpace(*space)
    layer.move(*at)
    document.waitForDone()
    document.refreshProjection()


def select(x, y, width, height):
    selection = Selection()
    selection.select(x, y, width, height, 255)
    app.activeDocument().setSelection(selection)


def pixels():
    """The size of the image, and the bytes of the current layer and of the projection."""
    document = app.activeDocument()
    document.waitForDone()
    whole = (0, 0, document.width(), document.height())
    return whole[2:], bytes(_layer().pixelData(*whole)), bytes(document.pixelData(*whole))


def shown():
    """The size of the image, and the projection in 8-bit sRGB."""
    document = app.activeDocument()
    document.waitForDone()
    size = (document.width(), document.height())
    return size, image_bytes(document.projection(0, 0, *size))


def undo_steps():
    return UndoStack.of(_window()).read()


# The brush and the view


def trigger(action):
    if action in ("edit_undo", "edit_redo"):
        # Krita drops these while it is busy, as it may be with a thumbnail.
        app.activeDocument().waitForDone()
    app.action(action).trigger()


def set_brush(preset=None, size=None, color=None):
    if preset:
        _view().setCurrentBrushPreset(app.resources("preset")[preset])
    if size:
        _view().setBrushSize(size)
    if color:
        managed = ManagedColor(*SRGB)
        managed.setComponents([channel / 255 for channel in (*reversed(color), 255)])
        _view().setForeGroundColor(managed)


def workplace():
    """All that an accept must leave as it was."""
    view = _view()
    return {
        "preset": view.currentBrushPreset().name(),
        "brush": (view.brushSize(), view.paintingOpacity(), view.paintingFlow()),
        "mode": view.currentBlendingMode(),
        "color": view.foregroundColor().toXML(),
        "tool": Canvas.active().tool(),
        "layer": _layer().uniqueId().toString(),
        "layers": layer_names(),
        "documents": len(app.documents()),
        "clipboard": QtWidgets.QApplication.clipboard().text(),
    }


def is_checked(action):
    return app.action(action).isChecked()


def setting(name):
    return app.readSetting("", name, "")


def set_clipboard(text):
    QtWidgets.QApplication.clipboard().setText(text)


def set_view(zoom=1.0, rotation=0.0, mirror=False):
    canvas = _view().canvas()
    canvas.setMirror(mirror)
    canvas.setRotation(rotation)
    canvas.setZoomLevel(zoom)


def centre_on(x, y):
    canvas = Canvas.active()
    away = canvas.image_to_widget().map(QPointF(x, y)) - QPointF(canvas.widget.rect().center())
    for bar, shift in zip(canvas.scroll_bars, (away.x(), away.y()), strict=True):
        bar.setValue(bar.value() + round(shift))


def to_screen(points):
    canvas = Canvas.active()
    corner, ratio = (
        QPointF(canvas.widget.mapToGlobal(QtCore.QPoint())),
        canvas.widget.devicePixelRatioF(),
    )
    placed = ((corner + canvas.image_to_widget().map(QPointF(*point))) * ratio for point in points)
    return [(round(point.x()), round(point.y())) for point in placed]


def pen(path, lifts=True, presses=True, interval=0, echo="in step", poses=None):
    """Draws (x, y, pressure) points of the image with tablet events.

    Their `echo` as the mouse is "in step", as on Linux. On Windows it may be "early", or all of it
    "late", or have a "late release", which comes in the next stroke.
    """
    canvas = Canvas.active()
    points = [(canvas.image_to_widget().map(QPointF(x, y)), pressure) for x, y, pressure in path]
    target = canvas.widget.childAt(points[0][0].toPoint()) or canvas.widget
    kind = QEvent.Type
    kinds = [
        (kind.TabletPress, kind.MouseButtonPress),
        *[(kind.TabletMove, kind.MouseMove)] * (len(points) - 1),
    ]
    events = [
        *zip(kinds, points, strict=True),
        ((kind.TabletRelease, kind.MouseButtonRelease), (points[-1][0], 0.0)),
    ]
    events = events[0 if presses else 1 : None if lifts else -1]
    # Without a graphics card, a frame takes as long as several events, and the hand would stutter.
    if interval:
        canvas.widget.setUpdatesEnabled(False)
    for number, ((touch, echoed), (at, pressure)) in enumerate(events):
        due, pose = time.monotonic() + interval, poses[min(number, len(poses) - 1)] if poses else ()
        if echo == "early":
            send_mouse(target, echoed, at)
        send_pen(target, touch, at, pressure, next(_clock), Pose(*pose))
        if number == 1 and echo != "late":
            send_late_echoes()
        if echo == "late" or (echo == "late release" and echoed == kind.MouseButtonRelease):
            _late_echoes.append((echoed, at))
        elif echo != "early":
            send_mouse(target, echoed, at)
        # A hand takes its time, and Krita's timers run meanwhile.
        while time.monotonic() < due:
            run_timers()
            time.sleep(0.0005)
    canvas.widget.setUpdatesEnabled(True)
    if echo == "late":
        # The plugin may have put its tool away by then.
        run_signals()
        send_late_echoes()


def send_late_echoes():
    widget = Canvas.active().widget
    while _late_echoes:
        kind, at = _late_echoes.pop(0)
        send_mouse(widget.childAt(at.toPoint()) or widget, kind, at)


def pen_in_touches(touches):
    """To the plugin they follow one another at once, however busy the machine is."""
    now, send = [1000 * time.monotonic()], send_pen

    def send_on_time(*event):
        now[0] += 5
        send(*event)

    with (
        mock.patch("reprise.host.pen.pen_watcher.clock", lambda: now[0]),
        mock.patch.dict(globals(), send_pen=send_on_time),
    ):
        for touch in touches:
            pen(touch)


def pen_near(x, y):
    canvas = Canvas.active()
    send_pen(
        canvas.widget, QEvent.Type.TabletMove, canvas.image_to_widget().map(QPointF(x, y)), 0.0
    )


def screenshot(path, corners=None):
    shot = QtWidgets.QApplication.primaryScreen().grabWindow(0)
    if corners:
        shot = shot.copy(
            QtCore.QRect(*(QtCore.QPoint(*corner) for corner in corners)).adjusted(2, 2, -2, -2)
        )
    assert shot.save(path)


def has_floating_message():
    widgets = _window().findChildren(QtWidgets.QWidget)
    return any(qt.class_name(each) == "KisFloatingMessage" and each.isVisible() for each in widgets)


def canvas_place():
    """Left, top, right and bottom on the screen."""
    widget = Canvas.active().widget
    area = QtCore.QRectF(QPointF(widget.mapToGlobal(QtCore.QPoint())), QtCore.QSizeF(widget.size()))
    return [round(value * widget.devicePixelRatioF()) for value in area.getCoords()]


# The plugin


def status():
    return _docker().findChild(QtWidgets.QLabel, "status").text()


def docker_state():
    return {
        "visible": not _docker().visibleRegion().isEmpty(),
        "width": _docker().minimumSizeHint().width(),
    }


def cut_off_controls():
    """Those on any page, or in its pop-up, that do not show whole."""
    pages, cut_off = _docker().findChild(QtWidgets.QTabWidget), []
    kinds = (QtWidgets.QAbstractButton, QtWidgets.QSlider, QtWidgets.QComboBox, ThumbnailList)
    for page in map(pages.widget, range(pages.count())):
        pages.setCurrentWidget(page)
        for more in page.findChildren(More):
            more.unfold()
        run_timers()
        for control in filter(QtWidgets.QWidget.isVisible, _docker().widget().findChildren(kinds)):
            place = QtCore.QRect(control.mapToGlobal(QtCore.QPoint()), control.size())
            shown = control.viewport() if isinstance(control, ThumbnailList) else control
            is_whole = shown.visibleRegion().boundingRect() == shown.rect()
            if not (is_whole and control.screen().geometry().contains(place)):
                cut_off.append(control.toolTip() or control.objectName())
        fold()
    return cut_off


def shown_texts():
    """Of the docker's controls, and of the actions."""
    kinds = (QtWidgets.QAbstractButton, QtWidgets.QLabel, QtWidgets.QSlider)
    widgets = _docker().widget().findChildren(QtWidgets.QWidget)
    texts = [each.text() for each in widgets if isinstance(each, kinds)]
    texts += [each.toolTip() for each in widgets]
    for choice in _docker().findChildren(QtWidgets.QComboBox):
        texts += map(choice.itemText, range(choice.count()))
    texts += (each.text() for each in app.actions() if each.objectName().startswith("reprise_"))
    return list(filter(None, texts))


def button_actions():
    return [button._command.action for button in _docker().findChildren(CommandButton)]


def buttons_that_lack_their_icon():
    buttons = _docker().findChildren(Button)
    return [each.text() for each in buttons if each._icon_name and each.icon().pixmap(16).isNull()]


def button_place(label):
    button = _reveal(_button(label))
    centre = button.mapToGlobal(QtCore.QPoint(8, button.height() // 2)) * button.devicePixelRatioF()
    return centre.x(), centre.y()


def expect_click(label):
    button = _button(label)

    def arrive():
        _awaited.remove(label)
        button.released.disconnect(arrive)

    if button.isEnabled():
        _awaited.append(label)
        button.released.connect(arrive)


def has_been_clicked(label):
    return label not in _awaited


def choose(name, text, file=None):
    """Picks from a list in the docker, and answers with `file` if it asks for one."""
    choice = _reveal(_docker().findChild(QtWidgets.QComboBox, name))
    choice.showPopup()
    choice.hidePopup()
    assert choice.findText(text) >= 0
    choice.setCurrentIndex(choice.findText(text))
    with mock.patch.object(QtWidgets.QFileDialog, "getOpenFileName", lambda *_: (str(file), "")):
        choice.activated.emit(choice.currentIndex())
    fold()


def answer(label, file=None, name=None):
    """Presses a button, and gives the file and the name that it asks for. Returns any question."""
    question = QtGui.QTextDocument()

    def agree(_, __, text):
        question.setHtml(text)
        return box.StandardButton.Yes

    files, box = mock.Mock(return_value=(str(file), "")), QtWidgets.QMessageBox
    with (
        mock.patch.multiple(QtWidgets.QFileDialog, getOpenFileName=files, getSaveFileName=files),
        mock.patch.object(box, "question", agree),
        mock.patch.object(QtWidgets.QInputDialog, "getText", lambda *_, **__: (name, True)),
    ):
        _reveal(_button(label)).click()
    return question.toPlainText()


def thumbnails(name, choose=None):
    """The labels in a list of thumbnails."""
    view = _reveal(_docker().findChild(QtWidgets.QListWidget, name))
    items = {item.text(): item for item in map(view.item, range(view.count()))}
    if choose is not None:
        view.itemClicked.emit(items[choose])
    return [view.item(row).text() for row in range(view.count())]


def choose_thumbnail(name, number):
    view = _reveal(_docker().findChild(QtWidgets.QListWidget, name))
    view.itemClicked.emit(view.item(number))


def outline_layers(click=None):
    """The rows that are ticked in the list of layers that count as outlines."""
    view = _reveal(_docker().findChild(QtWidgets.QListWidget, "outlines"))
    items = {item.text(): item for item in map(view.item, range(view.count()))}
    if click is not None:
        at = QPointF(view.visualItemRect(items[click]).center())
        for kind in (QEvent.Type.MouseButtonPress, QEvent.Type.MouseButtonRelease):
            send_mouse(view.viewport(), kind, at)
    fold()
    return [name for name, item in items.items() if item.checkState() == qt.Qt.CheckState.Checked]


def lift_status():
    return _docker().findChild(QtWidgets.QDialog, "lift_dialog").findChild(QtWidgets.QLabel).text()


def painting_to_screen(points):
    """From pixels of the painting."""
    view = _docker().findChild(QtWidgets.QGraphicsView)
    placed = (view.viewport().mapToGlobal(view.mapFromScene(*point)) for point in points)
    return [(point.x(), point.y()) for point in placed]


def slide(name, value):
    _reveal(_docker().findChild(QtWidgets.QSlider, name)).choose(value)
    fold()


def slider_place(name, share):
    slider = _reveal(_docker().findChild(QtWidgets.QSlider, name))
    place = slider.mapToGlobal(QtCore.QPoint(round(share * slider.width()), slider.height() // 2))
    return place.x(), place.y()


def slider_text(name):
    return _docker().findChild(QtWidgets.QSlider, name).text()


def is_slider_enabled(name):
    return _docker().findChild(QtWidgets.QSlider, name).isEnabled()


def enlarge_docker():
    """Hides the dockers that share its column."""
    for dock in _window().findChildren(QtWidgets.QDockWidget):
        if dock.objectName() not in ("reprise", "ToolBox", "KisLayerBox"):
            dock.hide()
    _window().resizeDocks([_docker()], [520], qt.Qt.Orientation.Vertical)


def is_ticked(label):
    return _button(label).isChecked()


def reset_settings():
    services().settings.change(**vars(Settings(enabled=True)))
    session().ink.style.sets.choose("starter")
    choice = session().spread.choice
    choice.texture, choice.textures.recent = None, []
    choice.textures.sets.choose("starter")
    if session().ink.is_on():
        session().ink.toggle()
    session().tone.choose_greys(None)
    services().ghosts.shade, session().tone.shows_plain_ink = Shade(), False


def configure(**settings):
    services().settings.change(**settings)


def ghosts():
    return [list(stroke.samples()) for stroke in services().ghosts.strokes]


def revisable_places():
    """A point on the outline of each work of the current layer."""
    recorder = services().recorder
    works = recorder.document.works.on(recorder.layer().frame()) if recorder.layer() else ()
    return [work.summary[1][0][0] for work in works if work.summary[1]]


def ghost_styles():
    return [(stroke.size, stroke.color) for stroke in services().ghosts.strokes]


def recorded():
    return [list(stroke.samples()) for stroke in services().recorder.record.engine.strokes()]


def accept_slowly_and_cancel():
    """Accepts on what seems a slow machine, and returns whether there was a Cancel to press."""
    pressed, is_finished = [], HiddenScratchpad.is_finished

    def press():
        dialog = QtWidgets.QApplication.activeModalWidget()
        if isinstance(dialog, QtWidgets.QProgressDialog) and dialog.value() > 0:
            dialog.findChild(QtWidgets.QPushButton).click()
            pressed.append(True)

    timer = QtCore.QTimer(timeout=press)
    timer.start(1)
    with mock.patch.object(
        HiddenScratchpad, "is_finished", lambda pad: bool(pressed) and is_finished(pad)
    ):
        trigger("reprise_accept")
    timer.stop()
    return bool(pressed)


def _listen():
    with Listener(str(Path.home() / "driver.socket")) as listener:
        connection = listener.accept()
        while True:
            try:
                _calls.put((connection, *connection.recv()))
            except (EOFError, OSError):
                return


def _serve():
    # A new timer each time: a repeating one would not fire while its own call ran an event loop.
    QtCore.QTimer.singleShot(3, _serve)
    # Like the artist's input, a call does not arrive while the plugin asks for the layer.
    if not (_calls.empty() or are_callbacks_held()):
        connection, name, arguments, keywords = _calls.get()
        try:
            connection.send((True, globals()[name](*arguments, **keywords)))
        except Exception:
            connection.send((False, traceback.format_exc()))


# Krita would show a dialog, and leave no trace in the log.
sys.excepthook = traceback.print_exception
faulthandler.enable(2)
threading.Thread(target=_listen, daemon=True).start()
_serve()
