"""Makes pixels of strokes with the artist's brush, away from the canvas."""

import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count

from ...language import tr
from ...native import Stroke
from ...qt.event_loop import run_timers_for
from ..document.canvas import Canvas
from ..refusal import Refusal
from .batches import Batch, by_area, duration_of, in_runs, pad_count
from .brush import Brush
from .patch import Patch, flattened
from .presets import Preset, PresetSettings
from .replay import Replay, run_together
from .rounds import Plan
from .scratchpad import Hand, HiddenScratchpad
from .tiling import TiledPixels

_POLL = 0.004  # seconds
_QUEUED_SHARE = 0.5  # of the progress bar; the rest is the wait for Krita to catch up
# The seconds that Krita gets: at least, for each stroke, and for each megapixel that it covers.
_PATIENCE, _FOR_A_STROKE, _FOR_A_MEGAPIXEL = 15, 0.1, 60
# A replay in real time is hurried to fit in so many milliseconds: for a brush that only adds paint,
# and for one that mixes. That has only one scratchpad for an area, so a fill would take minutes.
_LONGEST_REPLAY_MS, _LONGEST_MIXING_MS = 60_000, 4000
_STUCK = tr("Krita did not finish painting with this brush. Nothing was changed.")


@dataclass
class BrushRenderer:
    """Needs a brush that is `borrowed`."""

    canvas: Canvas
    hand: Hand
    previous_preset: Preset | None
    # Takes the share that is done, and raises a Refusal to cancel.
    report: Callable[[float], None]
    # The part that its strokes are of the whole accept, and so of the time that a replay may take.
    share: float = 1.0

    @cached_property
    def settings(self) -> PresetSettings:
        return Brush(self.canvas).settings()

    @cached_property
    def only_adds_paint(self) -> bool:
        return Brush(self.canvas).mode() == "normal" and self.settings.only_adds_paint()

    def divides(self, strokes: Sequence[Stroke]) -> bool:
        """Whether it is quicker with nothing beneath these, and the result is the same."""
        return self.only_adds_paint and self._pad_count(strokes) > 1

    @contextmanager
    def rendered(self, whole: Batch) -> Iterator[tuple[list[bytes], bool]]:
        """Yields the painted areas, and whether a plain preset is current meanwhile."""
        began, wanted = time.perf_counter(), self._pad_count(whole.strokes)
        is_divided = whole.beneath is None and self.divides(whole.strokes)
        batches = in_runs(whole.strokes, wanted) if is_divided else by_area(whole, wanted)
        has_grain = self.settings.has_grain()
        pads = [HiddenScratchpad(self.canvas, it.areas, it.beneath, has_grain) for it in batches]
        with ExitStack() as stack:
            try:
                self._queue(batches, pads)
            finally:
                is_plain = stack.enter_context(Brush(self.canvas).plain(self.previous_preset))
                for pad in pads:
                    pad.mark_end()
                    stack.callback(pad.close)
            self._wait(pads, time.perf_counter() - began, whole.strokes)
            patches = (
                Patch(*painted)
                for batch, pad in zip(batches, pads, strict=True)
                for painted in zip(batch.areas, pad.pixels(), strict=True)
            )
            if is_divided:
                yield flattened(patches, whole.areas), is_plain
            else:
                inks = {patch.area.getRect(): patch.ink for patch in patches}
                yield [inks[area.getRect()] for area in whole.areas], is_plain

    @contextmanager
    def rendered_in_rounds(
        self, plan: Plan, beneath: Sequence[bytes] | None = None
    ) -> Iterator[tuple[list[bytes], bool]]:
        """The same for the plan's areas."""
        if len(plan.rounds) == 1:
            with self.rendered(plan.rounds[0]._replace(beneath=beneath)) as painted:
                yield painted
            return
        pixels, done = TiledPixels(plan.areas, beneath), 0
        total = sum(len(batch.strokes) for batch in plan.rounds)
        for strokes, areas, _ in plan.rounds:
            part = self._for_part(done / total, len(strokes) / total)
            done += len(strokes)
            with part.rendered(Batch(strokes, areas, list(map(pixels.read, areas)))) as painted:
                inks, is_plain = painted
                for area, ink in zip(areas, inks, strict=True):
                    pixels.write(area, ink)
                if done == total:
                    yield pixels.of_each_tile(), is_plain

    def _for_part(self, before: float, share: float) -> "BrushRenderer":
        return replace(self, report=lambda done: self.report(before + share * done), share=share)

    def _pad_count(self, strokes: Sequence[Stroke]) -> int:
        return pad_count(strokes, self.settings.follows_the_clock(), self.settings.is_airbrush())

    def _queue(self, batches: Sequence[Batch], pads: Sequence[HiddenScratchpad]) -> None:
        brush, style, begun = Brush(self.canvas), None, count()
        total = sum(len(batch.strokes) for batch in batches)

        def replay(batch: Batch, pad: HiddenScratchpad) -> Replay:
            nonlocal style
            for stroke in batch.strokes:
                self.report(_QUEUED_SHARE * next(begun) / total)
                if style != (stroke.size, stroke.color):
                    style = (stroke.size, stroke.color)
                    brush.set_style(*style)
                yield from pad.paint(stroke, self.hand)
                # A dot has no pause of its own, and the others must get their turn.
                yield 1

        wait = run_timers_for if self.settings.is_airbrush() else time.sleep
        run_together(list(map(replay, batches, pads)), self._pace(batches), wait)

    def _pace(self, batches: Sequence[Batch]) -> float:
        """The share of the time that they took to draw in which they are replayed."""
        if not self.settings.follows_the_clock():
            return 0
        longest = self.share * (_LONGEST_REPLAY_MS if self.only_adds_paint else _LONGEST_MIXING_MS)
        return longest / max(longest, *(duration_of(batch.strokes) for batch in batches))

    def _wait(
        self, pads: list[HiddenScratchpad], queueing: float, strokes: Sequence[Stroke]
    ) -> None:
        """Krita tells nothing of its progress. It mostly takes about as long as the queueing."""
        began, patience = time.perf_counter(), None
        while not all(pad.is_finished() for pad in pads):
            waited = time.perf_counter() - began
            if waited > _PATIENCE and waited > (patience := patience or _patience_for(strokes)):
                raise Refusal(_STUCK)
            self.report(1 - (1 - _QUEUED_SHARE) * queueing / (queueing + waited + _POLL))
            time.sleep(max(_POLL, waited / 50))


def _patience_for(strokes: Sequence[Stroke]) -> float:
    def megapixels(stroke: Stroke) -> float:
        left, top, right, bottom = stroke.bounds()
        return (right - left + bottom - top + stroke.size) * stroke.size / 1e6

    return _PATIENCE + sum(_FOR_A_STROKE + _FOR_A_MEGAPIXEL * megapixels(each) for each in strokes)
