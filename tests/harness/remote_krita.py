"""Starts Krita, calls into it, and works its mouse and keyboard from outside."""

import os
import shlex
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from functools import partial
from multiprocessing.connection import Client
from pathlib import Path

IMPORTER = "/usr/share/krita/pykrita/plugin_importer/plugin_importer.py"
DRIVER_ENTRY = """[Desktop Entry]
Type=Service
ServiceTypes=Krita/PythonPlugin
X-KDE-Library=driver
Name=Test driver
"""
KRITARC = """hideSplashAfterStartup=true
AutoSaveInterval=0
{settings}

[python]
enable_reprise=true
enable_driver=true
"""
# Without a graphics card, showing the canvas takes most of Krita's time.
FEW_FRAMES = "fpsLimit=10"
PATIENCE = 60  # seconds; only a failing test waits this long
_LAYERS_LAG = 0.15  # seconds; the Layers docker gathers changes for 0.1


def _connect(address):
    """The socket's file appears a moment before it listens."""
    with suppress(ConnectionRefusedError):
        return Client(str(address))


def _bends(points):
    places = [complex(*point[:2]) for point in points]
    return len(places) == 3 and abs(places[0] - 2 * places[1] + places[2]) > 1


class RemoteKrita:
    """Any public function of driver.py is a method here. $KRITA names another Krita to run."""

    def __init__(self, archive, settings="", environment=None, screen="1600x1000", opengl=True):
        self.home = Path(tempfile.mkdtemp(prefix="reprise-"))
        self.resources = self.home / ".local/share/krita"
        self.known_faults = []
        self._processes = []
        self._screen = screen
        self._connection = None
        self._environment = {
            "PATH": "/usr/bin:/bin:/usr/sbin:/sbin",
            "HOME": str(self.home),
            "TMPDIR": str(self.home),
            "XDG_RUNTIME_DIR": str(self.home),
            "PYTHONUNBUFFERED": "1",
            "LANG": "C.UTF-8",
            **(environment or {}),
        }
        self.resources.mkdir(parents=True)
        self.import_plugin(archive)
        shutil.copy(Path(__file__).with_name("driver.py"), self.resources / "pykrita")
        (self.resources / "pykrita/driver.desktop").write_text(DRIVER_ENTRY)
        (self.home / ".config").mkdir()
        if not opengl:
            settings = f"useOpenGL=false\nOpenGLRenderer=none\n{settings}"
            (self.home / ".config/kritadisplayrc").write_text("[General]\nOpenGLRenderer=none\n")
        (self.home / ".config/kritarc").write_text(KRITARC.format(settings=settings))

    def __enter__(self):
        try:
            server = ["Xvfb", "-displayfd", "1", "-screen", "0", f"{self._screen}x24", "-noreset"]
            display = self._start(server, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
            self._environment["DISPLAY"] = f":{int(display.stdout.readline())}"
            self._start(["openbox"], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
            self.start_krita()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_):
        for process in reversed(self._processes):
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGTERM)
            process.wait()
        shutil.rmtree(self.home, ignore_errors=True)

    def __getattr__(self, name):
        return partial(self._call, name)

    def set_language(self, language):
        """As Settings > Switch Application Language does. It is for the next start."""
        (self.home / ".config/klanguageoverridesrc").write_text(
            f"[Language]\nkrita=@ByteArray({language}:en_US)\n"
        )

    def import_plugin(self, archive):
        """With Krita's own importer, which replaces an earlier release."""
        importing = [sys.executable, IMPORTER, archive, self.resources]
        subprocess.run(importing, check=True, stdout=subprocess.DEVNULL)

    def start_krita(self):
        address = self.home / "driver.socket"
        address.unlink(missing_ok=True)
        with (self.home / "output.log").open("a") as log:
            command = [*shlex.split(os.environ.get("KRITA", "krita")), "--nosplash"]
            self._krita = self._start(command, stdout=log, stderr=log)
        self.until(lambda: address.exists() or self._krita.poll() is not None, 3 * PATIENCE)
        assert address.exists(), f"Krita did not start:\n{self.log()}"
        self._connection = self.until(lambda: _connect(address))
        self.until(self.is_ready)

    def quit_krita(self):
        """Quits as the artist would, and returns Krita's exit status."""
        self.close_documents()
        self.quit()
        return self._krita.wait(PATIENCE)

    def log(self):
        logs = [self.home / "output.log", self.home / ".local/share/krita.log"]
        return "".join(log.read_text(errors="replace") for log in logs if log.exists())

    def log_end(self):
        return (self.home / "output.log").read_text(errors="replace")[-3000:]

    def revive(self):
        """After a crash, so that it fails one test and not all that follow."""
        if self._krita.poll() is not None:
            self.start_krita()

    def until(self, condition, patience=PATIENCE):
        deadline = time.monotonic() + patience
        while not (result := condition()):
            assert time.monotonic() < deadline, f"timed out; Krita's log ends:\n{self.log_end()}"
            time.sleep(0.02)
        return result

    def settle(self):
        """Waits until Krita and the plugin have dealt with all input so far."""
        for _ in range(2):
            time.sleep(0.05)
            self.until(self.is_settled)

    def new_document(self, width=800, height=600, space=None, resolution=100.0):
        """A white background, and an empty layer named "ink" that is current."""
        self.open_blank(width, height, space, resolution)
        self.until(lambda: self.layer_names() == [self.layer_name()])
        self.new_layer("ink")

    def close_documents(self):
        """Krita crashes if a document closes while its Layers docker has yet to show a change."""
        for _ in range(2):
            time.sleep(_LAYERS_LAG)
            self.sync()
        self._call("close_documents")
        # It then empties its pool of tiles, which would corrupt an image that is being made.
        time.sleep(_LAYERS_LAG)
        self.sync()

    def new_layer(self, name, kind="paintlayer"):
        self.settle()
        self.add_layer(name, kind)
        self.until(lambda: self.layer_name() == name)
        self.settle()

    def make_current(self, name):
        self.choose_layer(name)
        self.until(lambda: self.layer_name() == name)
        self.settle()

    def look_at(self, x, y, **view):
        self.settle()
        self.set_view(**view)
        self.settle()
        self.centre_on(x, y)
        self.settle()

    def xdotool(self, *words):
        subprocess.run(["xdotool", *map(str, words)], env=self._environment, check=True)

    def key(self, key):
        self.xdotool("key", key)
        self.settle()

    def undo(self, action="edit_undo"):
        self.trigger(action)
        self.settle()

    def redo(self):
        self.undo("edit_redo")

    def drag(self, path, button=1, holding=None, to_screen=None):
        """Drags the real mouse through points of the image."""
        first, *rest = (to_screen or self.to_screen)([point[:2] for point in path])
        words = ["mousemove", *first, "sleep", 0.03]
        words += ["keydown", holding, "sleep", 0.05] if holding else []
        words += ["mousedown", button]
        for number, point in enumerate(rest, 1):
            words += ["sleep", 0.005, "mousemove", *point]
            if _bends(path[number - 1 : number + 2]):
                # Qt merges the moves that are waiting, which would cut the corner.
                self.xdotool(*words)
                words = []
                for _ in range(2):
                    self.sync()
        words += ["sleep", 0.02, "mouseup", button]
        words += ["sleep", 0.05, "keyup", holding] if holding else []
        self.xdotool(*words)
        self.settle()

    def point_away(self):
        """Rests the mouse on the title bar. After a pen, this makes Krita heed it again."""
        self.xdotool("mousemove", 200, 5)
        self.settle()

    def hover(self, x, y):
        """Brings the pen near, as a real one comes before it touches."""
        self.xdotool("mousemove", *self.to_screen([(x, y)])[0])
        self.settle()
        self.pen_near(x, y)
        self.settle()

    def click(self, label):
        """Clicks a button of the docker with the real mouse."""
        aim = None
        # A page that has only just been shown may still be laying itself out.
        while aim != (aim := self.button_place(label)):
            self.xdotool("mousemove", *aim)
            self.settle()
        self.expect_click(label)
        self.xdotool("click", 1)
        self.until(lambda: self.has_been_clicked(label))
        self.fold()
        self.settle()

    def _start(self, command, **streams):
        process = subprocess.Popen(
            command, env=self._environment, start_new_session=True, **streams
        )
        self._processes.append(process)
        return process

    def _call(self, name, /, *arguments, **keywords):
        self._connection.send((name, arguments, keywords))
        if not self._connection.poll(3 * PATIENCE):
            # The driver then prints where it was.
            self._krita.send_signal(signal.SIGABRT)
            self._krita.wait()
        try:
            succeeded, result = self._connection.recv()
        except (EOFError, OSError):
            ending = f"Krita ended with {self._krita.wait()} in {name}"
            raise AssertionError(f"{ending}:\n{self.log_end()}") from None
        assert succeeded, result
        return result
