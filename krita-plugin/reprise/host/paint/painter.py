"""Puts accepted strokes on the current layer: with the artist's brush, as one undo step."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from ...language import tr
from ...native import Library, Stroke
from ...qt import QRect
from ..application import is_checked
from ..document.canvas import BRUSH_TOOL, Canvas, is_wrapping
from ..document.layer import SRGB, Layer
from ..document.undo_stack import UndoStack
from ..refusal import Refusal
from .bending import bent
from .blend import Blend, confine, lay_over
from .brush import PRESERVE_ALPHA, Brush, stabilizer_off
from .brush_renderer import BrushRenderer
from .ink_widths import ink_widths
from .old_ink import OldInk
from .old_shapes import OldShapes, shape_name
from .patch import Patch, add_as_layer
from .presets import Preset
from .rounds import Plan, plan_for
from .scratchpad import Hand
from .stamping import stamped
from .symmetry import Symmetry
from .turning import turned
from .undoable_write import Change, UndoableWrite
from .vector_shapes import add_shapes, add_vector_layer

_NOT_IN_PLACE = tr("Krita would not paint these in place, so they have a new layer.")
_NO_CHANGE = tr("That would change nothing. Adjust the ghosts first, or press Dismiss.")
_NOTHING_SHOWS = tr("Nothing would show. Check the selection, alpha lock and brush.")


class Painted(NamedTuple):
    strokes: Sequence[Stroke]
    # What the artist should know, if all did not go the usual way.
    remark: str = ""
    # Each area of a paint layer that they changed, with its pixels before; on a new layer, none.
    befores: Sequence[tuple[QRect, bytes]] = ()
    new_layer: Layer | None = None


@dataclass
class Painter:
    """For one accept."""

    canvas: Canvas
    layer: Layer
    stack: UndoStack
    held_keys: Iterable[int]
    hand: Hand
    previous_preset: Preset | None
    # Takes the share that is done, and raises a Refusal to cancel.
    report: Callable[[float], None] = field(default=lambda _: None)
    # What the strokes replace.
    old: OldInk | OldShapes | None = None
    # If they are to have a new layer, what to tell the artist of that.
    apart: str | None = None
    # Vector shapes are named with this key, and numbered on from so many.
    key: str = ""
    numbered: int = 0

    def __post_init__(self) -> None:
        is_locked = self.layer.is_paint and self.layer._node.alphaLocked()
        self._keeps_alpha = bool(is_locked or is_checked(PRESERVE_ALPHA))

    @cached_property
    def symmetry(self) -> Symmetry:
        """Ask before the brush is in hand, which switches the mirrors off."""
        return Symmetry.current(self.layer.document)

    def paint(self, strokes: Sequence[Stroke], library: Library) -> Painted:
        self._check_layer()
        if self.layer.is_vector:
            return self._add_shapes(strokes)
        if not (copies := self.symmetry.with_copies(strokes)):
            raise Refusal(_NOTHING_SHOWS)
        self._check_brush()
        renderer = BrushRenderer(self.canvas, self.hand, self.previous_preset, self.report)
        with self._brush_in_hand():
            ways = (
                turned(copies, renderer),
                bent(copies, renderer, library),
                stamped(copies, renderer),
            )
            for way in ways:
                with way as patches:
                    if patches is not None:
                        return self._lay_in_place(strokes, patches)
            plan = plan_for(copies, renderer.only_adds_paint)
            if self.apart is None and (befores := self._paint_in_place(plan, renderer)):
                return Painted(strokes, befores=befores)
            with renderer.rendered_in_rounds(plan) as (inks, _):
                return self._on_new_layer(strokes, map(Patch, plan.areas, inks), _NOT_IN_PLACE)

    def lay(self, strokes: Sequence[Stroke], patches: Sequence[Patch]) -> Painted:
        """Lays down strokes that are in pixels already, with the copies of their `symmetry`."""
        self._check_layer()
        if self.layer.is_vector:
            return self._on_new_layer(
                strokes, patches, tr("These are pixels, so they have a new layer.")
            )
        self._check_brush()
        return self._lay_in_place(strokes, patches)

    def ink_widths(self, like: Stroke) -> tuple[float, ...]:
        """Of the brush, for strokes `like` this. It paints nothing on the layer."""
        renderer = BrushRenderer(self.canvas, self.hand, self.previous_preset, self.report)
        with self._brush_in_hand():
            return ink_widths(renderer, like)

    def replace(self, patch: Patch) -> bool:
        """Makes the patch all that the layer has there, if that can be done in one step."""
        layer = self.layer
        # The undoable write's dab might not show.
        if layer.obstacle() or layer.is_confined() or Brush(self.canvas).is_eraser():
            return False
        before, after = layer.pixels(patch.area), patch.in_space(layer.color_space())
        change = Change(patch.area, before, after)
        change = change.within(layer.document.bounds()) if is_wrapping() else change
        return change.before == change.after or (
            self.canvas.activate(layer) and self._write([change])
        )

    def _check_layer(self) -> None:
        if obstacle := self.layer.obstacle():
            raise Refusal(obstacle, lambda: self.layer.obstacle() == obstacle)

    def _check_brush(self) -> None:
        if (brush := Brush(self.canvas)).is_eraser():
            raise Refusal(
                tr("The eraser is on. Switch back to a brush to accept."), brush.is_eraser
            )

    @contextmanager
    def _brush_in_hand(self) -> Iterator[Brush]:
        brush = Brush(self.canvas)
        with (
            self.canvas.using_tool(BRUSH_TOOL),
            self.canvas.without_snapping(),
            brush.borrowed(),
            stabilizer_off(),
        ):
            self.layer.document.wait_until_idle()
            yield brush

    def _writer(self) -> UndoableWrite:
        return UndoableWrite(self.canvas, self.layer, self.stack, self.held_keys)

    def _write(self, changes: Sequence[Change]) -> bool:
        with self._brush_in_hand() as brush, brush.plain(self.previous_preset) as is_plain:
            return is_plain and self._writer().write(changes)

    def _beneath(self, areas: Sequence[QRect]) -> list[bytes]:
        old = self.old
        return (
            old.beneath(areas) if isinstance(old, OldInk) else list(map(self.layer.pixels, areas))
        )

    def _changes(
        self, areas: Sequence[QRect], befores: Sequence[bytes], afters: Sequence[bytes]
    ) -> list[Change]:
        changes = self._showing(list(map(Change, areas, befores, afters)), _NOTHING_SHOWS)
        if isinstance(self.old, OldInk):
            painted = [each.area for each in changes], [each.after for each in changes]
            return self._showing(self.old.changes(*painted), _NO_CHANGE)
        return changes

    def _showing(self, changes: list[Change], excuse: str) -> list[Change]:
        if (tile := self.symmetry.tile) is not None:
            changes = [each.within(tile) for each in changes if each.area.intersects(tile)]
        if not (changes := [each for each in changes if each.before != each.after]):
            raise Refusal(excuse)
        return changes

    def _laid(self, patches: Iterable[Patch], befores: Sequence[bytes], mode: str) -> list[bytes]:
        pairs = zip(patches, befores, strict=True)
        parts = [(patch.area, self._selected(patch), before) for patch, before in pairs]
        return lay_over(parts, Blend(self.layer.color_space(), mode, self._keeps_alpha))

    def _add_shapes(self, strokes: Sequence[Stroke]) -> Painted:
        if (selection := self.layer.selection()) is not None:
            strokes = [each for each in strokes if selection.reaches(*each.middle())]
        if not strokes:
            raise Refusal(tr("The suggestions lie outside the selection."))
        names = (shape_name(self.key, *each) for each in enumerate(strokes, self.numbered))
        new = None if self.apart is None else add_vector_layer(self.layer, "Reprise")
        depth = self.old.depth if isinstance(self.old, OldShapes) else None
        add_shapes(new or self.layer, strokes, names, depth)
        return Painted(strokes, self.apart or "", new_layer=new)

    def _lay_in_place(self, strokes: Sequence[Stroke], patches: Sequence[Patch]) -> Painted:
        self.layer.document.wait_until_idle()
        if self.apart is None:
            areas = [patch.area for patch in patches]
            befores = self._beneath(areas)
            if self._write(self._changes(areas, befores, self._laid(patches, befores, "normal"))):
                return Painted(strokes, befores=list(zip(areas, befores, strict=True)))
        return self._on_new_layer(strokes, patches, _NOT_IN_PLACE)

    def _paint_in_place(self, plan: Plan, renderer: BrushRenderer) -> list[tuple[QRect, bytes]]:
        """Returns each area with its pixels before, or none if Krita would not write."""
        layer, mode, areas = self.layer, Brush(self.canvas).mode(), plan.areas
        is_divided = len(plan.rounds) == 1 and renderer.divides(plan.rounds[0].strokes)
        befores = self._beneath(areas)
        # Best, and all that suits a smudging brush, is to paint on a copy of the layer itself.
        is_direct = layer.color_space() == SRGB and not (
            layer.is_confined() or self._keeps_alpha or is_divided
        )
        beneath = befores if is_direct else None
        with renderer.rendered_in_rounds(plan, beneath) as (afters, is_plain):
            if not is_direct:
                afters = self._laid(map(Patch, areas, afters), befores, mode)
            changes = self._changes(areas, befores, afters)
            is_written = is_plain and self._writer().write(changes)
            return list(zip(areas, befores, strict=True)) if is_written else []

    def _on_new_layer(
        self, strokes: Sequence[Stroke], patches: Iterable[Patch], remark: str
    ) -> Painted:
        self._check_layer()
        layer, tile, confined = self.layer, self.symmetry.tile, []
        for patch in patches:
            ink = self._selected(patch)
            if layer.is_paint and self._keeps_alpha:
                ink = confine(ink, layer.coverage(patch.area))
            if tile is None or tile.intersects(patch.area):
                confined.append(Patch(patch.area, ink).within(tile or patch.area))
        new, befores = add_as_layer(confined, layer, "Reprise"), [(it.area, b"") for it in confined]
        return Painted(strokes, remark if self.apart is None else self.apart, befores, new)

    def _selected(self, patch: Patch) -> bytes:
        if (selection := self.layer.selection()) is None:
            return patch.ink
        return confine(patch.ink, selection.coverage(patch.area))
