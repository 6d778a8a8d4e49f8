"""The straight strokes from which a brush is learnt, each from no pressure to full."""

import math
import statistics
from collections.abc import Sequence
from itertools import pairwise, product

from ...native import Stroke

# Each size of model is so many times the last. A brush is scaled by the root of that at most.
_SIZE_STEP = 1.2
# For a brush that minds the speed, models go at these quantiles of the probes' speeds.
_SPEED_QUANTILES = (0.05, 0.35, 0.65, 0.95)
_RAMP = 512  # pixels over which a model's pressure rises
_LEAD = 16  # pixels, beside the brush's size, for which it is steady at each end
_SLOPE = 1 / 8  # so that the pixels lie at every distance from a model's middle
_STEPS = (1.0, 128.0)  # the least and the most pixels between a model's samples
_GAP = 8  # pixels between two models' brushes


def models_for(
    strokes: Sequence[Stroke], probes: Sequence[Stroke], minds_the_speed: bool
) -> list[Stroke]:
    """One above another. Their samples come as often as the hand's, since Krita takes the mean."""
    steps = [pair for probe in probes for pair in pairwise(probe.samples())]
    interval = statistics.median(after[3] - before[3] for before, after in steps)
    lengths = sorted(math.dist(before[:2], after[:2]) for before, after in steps)
    quantiles = _SPEED_QUANTILES if minds_the_speed else (0.5,)
    paces = {max(lengths[int(share * len(lengths))], _STEPS[0]) for share in quantiles}
    models, top = [], 0.0
    for size, pace in product(_sizes_for(strokes), sorted(paces)):
        step, lead = min(pace, _STEPS[1]), size + _LEAD
        places = (step * number for number in range(math.ceil((_RAMP + 2 * lead) / step) + 1))
        samples = (
            (x, top + size / 2 + _SLOPE * x, min(max(x - lead, 0) / _RAMP, 1), x * interval / pace)
            for x in places
        )
        models.append(Stroke.of(samples, size, strokes[0].color))
        top += size + _GAP
    return models


def _sizes_for(strokes: Sequence[Stroke]) -> list[float]:
    """The strokes' own if they are few, or else a ladder from the largest down."""
    sizes = sorted({stroke.size for stroke in strokes})
    rungs = 1 + round(math.log(sizes[-1] / sizes[0], _SIZE_STEP))
    return sizes if len(sizes) <= rungs else [sizes[-1] / _SIZE_STEP**i for i in range(rungs)]
