"""Makes pixels of strokes with the artist's brush, away from the canvas."""

import os
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass

from krita import View

from ..native import Stroke
from ..qt import QRect
from .brush import Brush
from .presets import Preset
from .refusal import Refusal
from .scratchpad import Hand, HiddenScratchpad

_POLL = 0.004  # seconds
_QUEUED_SHARE = 0.5  # of the progress bar; the rest is the wait for Krita to catch up
# The seconds that Krita gets: at least, for each stroke, and for each megapixel that it covers.
_PATIENCE, _FOR_A_STROKE, _FOR_A_MEGAPIXEL = 15, 0.1, 60
_WORTH_A_PAD, _MOST_PADS = 20, 4
_LONGEST_REPLAY_MS = 4000
_STUCK = "Krita did not finish painting with this brush. Nothing was changed."


def pad_count(stroke_count: int) -> int:
    """A scratchpad paints one stroke at a time, so several share a long task."""
    return max(1, min(stroke_count // _WORTH_A_PAD, os.cpu_count() or 1, _MOST_PADS))


@dataclass
class BrushRenderer:
    """Needs a brush that is `borrowed`."""

    view: View
    hand: Hand
    previous_preset: Preset | None
    # Takes the share that is done, and raises a Refusal to cancel.
    report: Callable[[float], None]

    @contextmanager
    def rendered(
        self,
        strokes: Sequence[Stroke],
        areas: Sequence[QRect],
        beneath: Sequence[bytes] | None = None,
    ) -> Iterator[tuple[list[bytes], bool]]:
        """Yields the painted areas, and whether a plain preset is current meanwhile."""
        brush, began, style = Brush(self.view), time.monotonic(), None
        settings, count = brush.settings(), min(pad_count(len(strokes)), len(areas))
        has_grain, pace = (
            settings.has_grain(),
            _pace(strokes) if settings.follows_the_clock() else 0,
        )
        pads = [
            HiddenScratchpad(self.view, areas[i::count], beneath and beneath[i::count], has_grain)
            for i in range(count)
        ]
        with ExitStack() as stack:
            try:
                for done, stroke in enumerate(strokes):
                    self.report(_QUEUED_SHARE * done / len(strokes))
                    if style != (stroke.size, stroke.color):
                        style = (stroke.size, stroke.color)
                        brush.set_style(*style)
                    x, y, _, _ = stroke.sample(0)
                    number = next(
                        i for i, area in enumerate(areas) if area.contains(int(x), int(y))
                    )
                    pads[number % count].paint(stroke, number // count, self.hand, pace)
            finally:
                is_plain = stack.enter_context(brush.plain(self.previous_preset))
                for pad in pads:
                    pad.mark_end()
                    stack.callback(pad.close)
            self._wait(pads, time.monotonic() - began, strokes)
            pixels = [pad.pixels() for pad in pads]
            yield [pixels[i % count][i // count] for i in range(len(areas))], is_plain

    def _wait(
        self, pads: list[HiddenScratchpad], queueing: float, strokes: Sequence[Stroke]
    ) -> None:
        """Krita tells nothing of its progress. It mostly takes about as long as the queueing."""
        began, patience = time.monotonic(), None
        while not all(pad.is_finished() for pad in pads):
            waited = time.monotonic() - began
            if waited > _PATIENCE and waited > (patience := patience or _patience_for(strokes)):
                raise Refusal(_STUCK)
            self.report(1 - (1 - _QUEUED_SHARE) * queueing / (queueing + waited + _POLL))
            time.sleep(max(_POLL, waited / 50))


def _pace(strokes: Sequence[Stroke]) -> float:
    """The share of the time that they took to draw which the artist can wait for."""
    drawn = sum(each.sample(each.sample_count() - 1)[3] - each.sample(0)[3] for each in strokes)
    return min(1, _LONGEST_REPLAY_MS / max(drawn, 1))


def _patience_for(strokes: Sequence[Stroke]) -> float:
    def megapixels(stroke: Stroke) -> float:
        left, top, right, bottom = stroke.bounds()
        return (right - left + bottom - top + stroke.size) * stroke.size / 1e6

    return _PATIENCE + sum(_FOR_A_STROKE + _FOR_A_MEGAPIXEL * megapixels(each) for each in strokes)
