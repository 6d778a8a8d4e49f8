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

REPRISE = Path(__file__).parents[1] / "target/release/reprise"
WIDTH, HEIGHT = 640, 480
PHOTOS, ITERATIONS = 40, 15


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


def crop(photo, share, random):
    width = int(share * min(photo.shape[1], photo.shape[0] * WIDTH / HEIGHT))
    height = width * HEIGHT // WIDTH
    top, left = (
        random.integers(room + 1) for room in np.subtract(photo.shape[:2], (height, width))
    )
    part = cv2.resize(photo[top : top + height, left : left + width], (WIDTH, HEIGHT))
    return part if part.ndim == 3 else part[..., None] * random.uniform(0.5, 1.3, 3)


def silhouette(random):
    if random.random() < 0.2:
        place = cv2.getRotationMatrix2D((200, 164), random.uniform(-30, 30), random.uniform(1, 1.4))
        place[:, 2] += (120, 76)
        return cv2.warpAffine((~data.horse()).astype(np.uint8), place, (WIDTH, HEIGHT)) > 0
    rows, columns = np.mgrid[:HEIGHT, :WIDTH]
    offset = columns - random.uniform(220, 420) + 1j * (rows - random.uniform(180, 340))
    lobes = (
        random.normal(0, 0.3 / k) * np.cos(k * np.angle(offset) + 7 * random.random())
        for k in range(2, 9)
    )
    return abs(offset) < random.uniform(90, 190) * (1 + sum(lobes))


def composites(count, seed=0):
    """A shaded cut-out of one photo on another, its mask, and twelve stipples on it."""
    random = np.random.default_rng(seed)
    scenes = [
        data.astronaut(),
        data.coffee(),
        data.chelsea(),
        data.rocket(),
        data.stereo_motorcycle()[0],
    ]
    photos = [*scenes, data.immunohistochemistry(), data.brick(), data.grass(), data.gravel()]
    for _ in range(count):
        near, far = random.choice(len(photos), 2, replace=False)
        mask = silhouette(random)
        depth = ndimage.distance_transform_edt(mask)
        ramp = random.uniform(-0.6, 0.6) * np.linspace(-1, 1, WIDTH)
        light = 0.75 + 0.3 * np.sqrt(depth / depth.max()) + ramp
        thing = crop(photos[near], random.uniform(0.1, 0.3) if near < len(scenes) else 0.8, random)
        cover = ndimage.gaussian_filter(mask.astype(float), 0.8)[..., None]
        ground = crop(photos[far], random.uniform(0.4, 1), random)
        photo = (
            cover * thing * light[..., None]
            + (1 - cover) * ground
            + random.normal(0, 2, ground.shape)
        )
        centre = random.choice(np.argwhere(depth > 28))[::-1]
        yield (
            photo.clip(0, 255).astype(np.uint8)[..., ::-1].copy(),
            mask,
            cluster(centre, 10, random),
        )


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
    rows = []
    drawing, reference, region = (folder / name for name in ("in.json", "photo.png", "region.png"))
    for photo, mask, marks in composites(PHOTOS, seed=1):
        cv2.imwrite(str(reference), photo)
        save_stipples(drawing, marks, WIDTH, HEIGHT)
        _, ours = timed(
            reprise, "suggest", drawing, "--reference", reference, "--region-out", region
        )
        cut, theirs = timed(grab_cut, photo, marks)
        found = cv2.imread(str(region), cv2.IMREAD_GRAYSCALE) > 127
        rows.append((overlap(found, mask), 1e3 * ours, overlap(cut, mask), 1e3 * theirs))
    print(
        "reprise suggest: IoU {:.2f} in {:.0f} ms; grabCut: {:.2f} in {:.0f} ms".format(
            *np.mean(rows, 0)
        )
    )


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
