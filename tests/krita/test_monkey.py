"""Random actions, and then the whole undo stack backwards and forwards."""

import os
import random
from collections import Counter, defaultdict, deque
from itertools import product

import numpy as np
import pytest
from conftest import assert_log_is_clean
from PIL import Image, ImageDraw, ImageFilter
from sketching import layer

from harness import FEW_FRAMES, RemoteKrita
from scripts.dist import zip_path

ACTIONS = int(os.environ.get("REPRISE_ACTIONS", 500))
SEED = int(os.environ.get("REPRISE_SEED", 2014))
SWITCHES = ("hmirror_action", "wrap_around_mode", "preserve_alpha")
PRESETS = (
    "b) Basic-5 Size Opacity",
    "c) Pencil-2",
    "d) Ink-3 Gpen",
    "d) Ink pen (mypaint)",
    "j) WaterC Basic Lines-Wet",
)
SMOOTHINGS = ("simple", "simple", "simple", "weighted", "stabilizer", "no")
ECHOES = ("in step", "early", "late", "late release")
GESTURES = ("pick", "drop", "comb", "source", "along", "plane")
WIDTH, HEIGHT = 480, 360
# In 500 actions, each of these must make more undo steps than this.
FEWEST = {"accept": 25, "ink": 8, "pencil": 2, "replacement": 1}


def has_enough(made):
    return all(made[name] > count * ACTIONS / 500 for name, count in FEWEST.items())


def near(strokes):
    """The pixels that the strokes may paint, also in a mirror."""
    picture = Image.new("1", (WIDTH, HEIGHT))
    for points in ([sample[:2] for sample in stroke] for stroke in strokes):
        ImageDraw.Draw(picture).line([points[0], *points], 1)
    grown = np.asarray(picture.convert("L").filter(ImageFilter.MaxFilter(21))) > 0
    return grown | grown[:, ::-1]


def traceable(shows, x, y):
    """The middle of a level stroke, but for what lies deep in paint of its own colour."""
    middle = np.zeros_like(shows)
    for row, column in product(range(y - 1, y + 2), range(x - 30, x + 30)):
        middle[row, column] = shows[row, max(0, column - 30) : column + 31].any()
    return middle


class Monkey:
    def __init__(self, krita):
        self._krita, self._dice = krita, random.Random(SEED)
        self._place, self._layers = (40, 40), ["ink"]
        self._interval = 0
        # For each layer, the pixels that any accept has changed.
        self._accepted = defaultdict(lambda: np.zeros((HEIGHT, WIDTH), bool))
        self.replacements = 0

    def act(self):
        odds = {
            self.stroke: 38,
            self.accept: 14,
            self.undo: 7,
            self.redo: 4,
            self.medium: 7,
            self.ink: 4,
            self.erase: 3,
            self.brush: 5,
            self.view: 5,
            self.layer: 4,
            self.select: 3,
            self.pencil: 2,
            self.dismiss: 2,
            self.spread: 5,
            self.adjust: 4,
            self.set_up: 4,
            self.revise: 4,
            self.gesture: 4,
        }
        if not self._krita.evaluate("result = _layer().visible()"):
            # The pencil has hidden it, and little can happen here.
            odds |= {self.undo: 60, self.new_layer: 60}
        action = self._dice.choices(list(odds), odds.values())[0]
        action()
        if action in (self.stroke, self.erase):
            self._blend_anew()
        return action.__name__

    def _blend_anew(self):
        """At the edge of what its own pen paints, Krita may blend the layers one level off."""
        self._krita.settle()
        self._krita.document_call("refreshProjection")

    def stroke(self):
        x, y = self._place
        is_over = x > WIDTH - 80
        self._place = (40, self._dice.randrange(30, HEIGHT - 80)) if is_over else (x + 13, y)
        self.pen([(x - i, y + 8 * i, 0.8) for i in range(7)], interval=self._interval)

    def pen(self, path, **pen):
        """As any system may send it. Krita itself knows an echo only if the pen was near before."""
        self._krita.pen_near(*path[0][:2])
        self._krita.pen(path, echo=self._dice.choice(ECHOES), **pen)
        self._krita.send_late_echoes()

    def gesture(self):
        """One of those that take the pen once."""
        self._krita.trigger(f"reprise_{self._dice.choice(GESTURES)}")
        if self._krita.evaluate("result = services().pen.gesture is not None"):
            x, y = self._place
            corners = [(x - 70, y - 20), (x + 70, y - 20), (x + 70, y + 70), (x - 70, y + 70)]
            self.pen(
                [(*at, 0.5) for at in self._dice.choice([corners[::2], corners + corners[:1]])]
            )
            self._krita.settle()
        if self._krita.evaluate("result = services().pen.gesture is not None"):
            self._krita.trigger("reprise_dismiss")
        if self._krita.is_ticked("Spread"):
            self._krita.trigger("reprise_spread")

    def accept(self, action=None):
        """Returns the pixels that it changed."""
        krita, key, before = self._krita, self._layer_key(), layer(self._krita)
        if not (action or krita.ghosts()):
            krita.trigger("reprise_another")
            krita.settle()
        krita.trigger(action or self._dice.choice(["reprise_accept", "reprise_accept_next"]))
        krita.settle()
        is_in_place = self._layer_key() == key
        changed = (layer(krita) != (before if is_in_place else 0)).any(2)
        self._accepted[self._layer_key()] |= changed
        return changed if is_in_place else None

    def revise(self):
        """After a stroke right across the work."""
        krita = self._krita
        krita.trigger("reprise_dismiss")
        if not krita.evaluate("result = _layer().visible()"):
            return
        self.set_up(None, "simple")
        krita.configure(medium="brush")
        krita.set_brush("b) Basic-1", 4)
        if not (self.replacements and krita.revisable_places()):
            self._make_work()
        if not (places := krita.revisable_places()):
            return
        x, y = (
            np.clip(self._dice.choice(places), 50, (WIDTH - 50, HEIGHT - 50)).astype(int).tolist()
        )
        krita.set_brush("b) Basic-1", 7, self._dice.choice([(0, 0, 0), (200, 0, 0)]))
        bare = layer(krita)
        krita.pen([(x + step, y + 0.5, 1) for step in range(-40, 41, 8)])
        self._blend_anew()
        key, stroke = self._layer_key(), traceable(abs(layer(krita) - bare).max(2) > 64, x, y)
        krita.trigger("reprise_revise")
        krita.pen([(x, y, 0.5)])
        krita.settle()
        if not krita.ghosts() or self._layer_key() != key:
            krita.trigger("reprise_dismiss")
            return
        krita.trigger(f"reprise_{self._dice.choice(['sparser', 'denser', 'turn_left', 'cross'])}")
        krita.settle()
        # New strokes may pass beneath later ones, where they change no pixel yet.
        self._accepted[key] |= near(krita.ghosts())
        allowed, before = self._accepted[key].copy(), layer(krita)
        changed = self.accept("reprise_accept")
        krita.trigger("reprise_dismiss")
        if changed is not None and changed.any():
            self.replacements += 1
            assert not (changed & ~allowed).any(), "it changed pixels beside the strokes"
            harm = abs(layer(krita) - before)[stroke].max(initial=0)
            assert harm < 40, "it harmed a later stroke"

    def _layer_key(self):
        """Two layers may have one name."""
        return self._krita.evaluate("result = Canvas.active().layer().key")

    def _make_work(self):
        self._krita.thumbnails("textures", choose="Hatch")
        self._krita.settle()
        self.pen([(x, y, 0.5) for x, y in [(99, 99), (300, 99), (300, 250), (99, 250), (99, 99)]])
        self._krita.settle()
        self.accept("reprise_accept")
        self._krita.trigger("reprise_dismiss")

    def undo(self):
        self._krita.trigger("edit_undo")

    def redo(self):
        self._krita.trigger("edit_redo")

    def medium(self):
        self._krita.configure(medium=self._dice.choice(["brush", "brush", "pencil", "ink"]))

    def ink(self):
        self._krita.trigger("reprise_ink")
        self.stroke()
        self._krita.settle()
        self._krita.trigger("reprise_ink")

    def erase(self):
        self._krita.trigger("erase_action")
        self._krita.pen([(20 + 30 * i, self._place[1] + 20, 1) for i in range(6)])
        self._krita.settle()
        self._krita.trigger("erase_action")

    def brush(self):
        preset = self._dice.choice(PRESETS)
        self._krita.set_brush(preset, self._dice.uniform(3, 7), self._dice.choices(range(200), k=3))

    def view(self):
        view = {"zoom": self._dice.uniform(0.8, 1.3), "rotation": self._dice.uniform(0, 360)}
        self._krita.look_at(WIDTH / 2, HEIGHT / 2, mirror=self._dice.random() < 0.5, **view)

    def layer(self):
        names = [name for name in self._krita.layer_names() if name.startswith("ink")]
        if len(names) < 3:
            self.new_layer()
        else:
            self._krita.make_current(self._dice.choice(names))

    def new_layer(self):
        self._layers.append(f"ink {len(self._layers)}")
        self._krita.new_layer(self._layers[-1])

    def select(self):
        self._krita.trigger(self._dice.choice(["select_all", "deselect"]))

    def pencil(self):
        self._krita.trigger("reprise_pencil")

    def spread(self):
        self._krita.trigger("reprise_spread")
        self._krita.settle()
        corners = [
            (self._dice.uniform(60, WIDTH - 60), self._dice.uniform(60, HEIGHT - 60))
            for _ in range(3)
        ]
        if self._krita.is_ticked("Spread"):
            if corners[0][0] < WIDTH / 2:
                self._krita.trigger("reprise_tone_light")
            corners = self._dice.choice([corners[:1], corners, [*corners, corners[0]]])
            self.pen([(x, y, self._dice.random()) for x, y in corners])
            self._krita.settle()
            self._krita.trigger("reprise_spread")

    def adjust(self):
        names = ["another", "cross", "sparser", "denser", "turn_left", "looser", "undo_sweep"]
        self._krita.trigger(f"reprise_{self._dice.choice(names)}")

    def set_up(self, *choice):
        """Mostly back to the plain one, in which most accepts show."""
        dice = self._dice
        wanted, smoothing = choice or (
            dice.choice([*SWITCHES, None, None]),
            dice.choice(SMOOTHINGS),
        )
        for switch in SWITCHES:
            if self._krita.is_checked(switch) != (switch == wanted):
                self._krita.trigger(switch)
        self._krita.trigger(f"set_{smoothing}_brush_smoothing")
        # The stabilizer follows the clock.
        self._interval = 0.03 if smoothing == "stabilizer" else 0

    def dismiss(self):
        self._krita.trigger("reprise_dismiss")


@pytest.mark.every_krita
def test_undo_and_redo_are_exact_after_random_work():
    settings = f"undoStackLimit={4 * ACTIONS}\n{FEW_FRAMES}"
    # Software OpenGL would double the time, and nothing here looks at the screen.
    with RemoteKrita(zip_path(), settings, opengl=False) as krita:
        krita.reset_settings()
        krita.new_document(WIDTH, HEIGHT)
        krita.look_at(WIDTH / 2, HEIGHT / 2)
        krita.set_brush(size=4)
        krita.hover(40, 40)
        monkey, first, made = Monkey(krita), krita.undo_steps()[1], Counter()
        digests, at, latest = {first: krita.digest()}, first, deque(maxlen=25)
        for number in range(2 * ACTIONS):
            # The clock changes the walk, which may then need longer to meet each kind of step.
            if number >= ACTIONS and has_enough(made):
                break
            action = monkey.act()
            krita.settle()
            before, at, digest = at, krita.undo_steps()[1], krita.digest()
            latest.append(f"{action} to step {at}")
            made[action] += at > before
            made["replacement"] = monkey.replacements
            # Krita itself may make two steps at once, and only the second can be looked at.
            if at > before and action != "redo":
                digests = {step: old for step, old in digests.items() if step <= before}
            assert digests.setdefault(at, digest) == digest, (
                f"{', '.join(latest)}: {digest} is not {digests[at]}"
            )
        print(dict(made))
        assert has_enough(made), made

        names = krita.undo_steps()[0]
        for action, end in (("edit_undo", first), ("edit_redo", len(names))):
            while at != end:
                krita.trigger(action)
                at += 1 if action == "edit_redo" else -1
                krita.until(lambda at=at: krita.undo_steps()[1] == at)
                # The plugin hides and shows a pencil's source once Krita has done the step.
                krita.until(krita.is_settled)
                assert digests.get(at) in (None, krita.digest()), (
                    f"{action} to step {at}, after {names[:at][-2:]}"
                )
        assert_log_is_clean(krita)
