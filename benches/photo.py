"""Photo-guided fills beside their peers: OpenCV's GrabCut, and Voronoi stippling in SciPy."""

import json
import subprocess
import tempfile
import time
from pathlib import Path

import cv2
import numpy as np
from scipy import ndimage
from scipy.spatial import cKDTree
from skimage import data

from scripts.model import model_path

REPRISE = Path(__file__).parents[1] / "target/release/reprise"
ITERATIONS = 15
MASKS, MASK_SIDE = Path(__file__).with_name("photo_masks.json"), 448


def timed(work, *arguments):
    began = time.perf_counter()
    result = work(*arguments)
    return result, time.perf_counter() - began


def reprise(*arguments):
    return subprocess.run([REPRISE, *map(str, arguments)], check=True, capture_output=True).stdout


def save_stipples(path, points, width, height):
    strokes = [{"points": [[float(x), float(y)]], "size": 3} for x, y in points]
    path.write_text(json.dumps({"width": width, "height": height, "strokes": strokes}))


def cluster(centre, spacing, random):
    turns = np.arange(12)
    spiral = 0.56 * spacing * np.sqrt(turns + 0.5) * np.exp(2.4j * turns)
    return centre + np.c_[spiral.real, spiral.imag] + random.normal(0, spacing / 10, (12, 2))


def things():
    """A real photo, the mask of a thing in it, and twelve stipples: together, and all over it."""
    random = np.random.default_rng(1)
    for name, outlines in json.loads(MASKS.read_text())["photos"].items():
        photo = data.stereo_motorcycle()[0] if name == "motorcycle" else getattr(data, name)()
        photo = cv2.cvtColor(photo, cv2.COLOR_RGB2BGR if photo.ndim == 3 else cv2.COLOR_GRAY2BGR)
        side = max(photo.shape)
        for outline in outlines.values():
            corners = np.array([corner.split(",") for corner in outline.split()], float)
            corners = (corners * side / MASK_SIDE).round().astype(np.int32)
            mask = cv2.fillPoly(np.zeros(photo.shape[:2], np.uint8), [corners], 1) > 0
            depth = ndimage.distance_transform_edt(np.pad(mask, 1))[1:-1, 1:-1]
            spacing = min(side / 55, depth.max() / 3.2)
            for _ in range(2):
                centre = random.choice(np.argwhere(depth > max(2.6 * spacing, depth.max() / 2)))
                yield photo, mask, "together", cluster(centre[::-1], spacing, random)
                inside = np.argwhere(depth > min(side / 60, depth.max() / 3))
                yield photo, mask, "all over", random.choice(inside, 12)[:, ::-1]


def grab_cut(photo, marks):
    """The marks are the object, the photo's edge is not, and the rest probably is not."""
    labels = np.full(photo.shape[:2], cv2.GC_PR_BGD, np.uint8)
    labels[[0, -1]] = labels[:, [0, -1]] = cv2.GC_BGD
    cv2.fillConvexPoly(labels, cv2.convexHull(marks.astype(np.int32)), cv2.GC_PR_FGD)
    for x, y in marks.astype(int):
        cv2.circle(labels, (x, y), 3, cv2.GC_FGD, -1)
    cv2.grabCut(photo, labels, None, np.zeros((1, 65)), np.zeros((1, 65)), 5, cv2.GC_INIT_WITH_MASK)
    return labels % 2 == 1


def overlap(one, other):
    return (one & other).sum() / (one | other).sum()


def regions(folder):
    rows = {}
    drawing, reference, region = (folder / name for name in ("in.json", "photo.png", "region.png"))

    def ours(*more):
        reprise("suggest", drawing, "--reference", reference, "--region-out", region, *more)
        return cv2.imread(str(region), cv2.IMREAD_GRAYSCALE) > 127

    for photo, mask, way, marks in things():
        cv2.imwrite(str(reference), photo)
        save_stipples(drawing, marks, *photo.shape[1::-1])
        found = {
            "by colour": timed(ours),
            "with the model": timed(ours, "--model", model_path()),
            "grabCut": timed(grab_cut, photo, marks),
        }
        for method, (cut, seconds) in found.items():
            rows.setdefault(f"marks {way}, {method}", []).append((overlap(cut, mask), seconds))
    for name, row in rows.items():
        print("{}: IoU {:.2f} in {:.2f} s".format(name, *np.mean(row, 0)))


def voronoi_stipple(weights, count):
    """Secord's method: each point goes to the weighted centroid of the pixels nearest to it."""
    pixels, weights = np.argwhere(weights >= 0).astype(float), weights.ravel()
    points = np.random.default_rng(0).choice(
        pixels, count, replace=False, p=weights / weights.sum()
    )
    for _ in range(ITERATIONS):
        owners = cKDTree(points).query(pixels, workers=-1)[1]
        mass = np.bincount(owners, weights, count) + 1e-9
        points = np.c_[
            tuple(np.bincount(owners, weights * axis, count) / mass for axis in pixels.T)
        ]
    return points


def synthesis(folder):
    side, drawing, reference = 1024, folder / "in.json", folder / "photo.png"
    photo = cv2.resize(data.astronaut()[..., ::-1], (side, side))
    cv2.imwrite(str(reference), photo)
    save_stipples(drawing, cluster((500, 300), 10, np.random.default_rng(0)), side, side)

    def fill(spacing):
        command = (
            "fill",
            drawing,
            "--reference",
            reference,
            "--lightness",
            1,
            "--spacing",
            spacing,
        )
        output, seconds = min((timed(reprise, *command) for _ in range(3)), key=lambda run: run[1])
        return output.count(b'"points"'), seconds

    trial = fill(10)[0]
    (count, ours), (more, longer) = (
        fill(10 * (trial / wanted) ** 0.5) for wanted in (17_000, 170_000)
    )
    _, theirs = timed(voronoi_stipple, 1.05 - photo.mean(2) / 255, count)
    print(f"reprise fill: {count} strokes in {ours:.2f} s, {more} in {longer:.2f} s")
    print(f"SciPy: {count} in {theirs:.2f} s")


def large_photo(folder):
    drawing, reference = folder / "in.json", folder / "photo.jpg"
    cv2.imwrite(str(reference), cv2.resize(data.coffee(), (6000, 4000)))
    save_stipples(drawing, cluster((2900, 1400), 30, np.random.default_rng(0)), 6000, 4000)
    command = ["time", "-f", "%e %M", REPRISE, "suggest", drawing, "--reference", reference]
    seconds, peak = subprocess.run(command, check=True, capture_output=True).stderr.split()
    print(f"24 megapixels: {float(seconds):.2f} s, {int(peak) / 1024:.0f} MB")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for benchmark in (regions, synthesis, large_photo):
            benchmark(Path(scratch))
