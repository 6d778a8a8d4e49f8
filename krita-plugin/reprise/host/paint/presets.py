"""What a brush preset's settings say of how it paints."""

import base64
import json
import re
from functools import cached_property

import krita
from krita import Krita

from ...qt.input_events import timestamp_setter
from ..ownership import owned

# Stock presets that put a small hard dab straight on the layer. The last is in no bundle, so it
# is there when the artist has switched those off.
PLAIN_PRESETS = ("d) Ink-1 Precision", "d) Ink pen (mypaint)")
_BUILD_UP = "1"  # and not "wash", which paints on a temporary device
_PARAMETER = re.compile(
    r'<param [^>]*?name="([^"]+)"[^>/]*>(?:<!\[CDATA\[(.*?)\]\]>|([^<]*))', re.S
)
# The settings by which a MyPaint brush works on the paint beneath it.
_MIXING = ("smudge", "eraser", "lock_alpha", "colorize", "posterize", "paint_mode")


class Preset:
    def __init__(self, resource: krita.Resource) -> None:
        self._resource = resource

    def name(self) -> str:
        return str(self._resource.name())


class PresetSettings:
    """Krita 5.1 shows them only as they were last saved."""

    def __init__(self, preset: Preset) -> None:
        resource, is_live = preset._resource, hasattr(krita, "Preset")
        self._xml: str = (
            krita.Preset(resource).toXML() if is_live else resource.image().text("preset")
        )
        self._is_mypaint: bool = resource.filename().endswith(".myb") or "mypaintbrush" in self._xml

    def only_adds_paint(self) -> bool:
        """Whether it is known to lay the same paint whatever lies beneath."""
        if not self._is_mypaint:
            return self.is_pixel_brush()
        try:
            settings = json.loads(base64.b64decode(self._value("MyPaint/json")))["settings"]
            mixing = [settings[name] for name in _MIXING if name in settings]
            return not any(each["base_value"] or each.get("inputs") for each in mixing)
        except (ValueError, KeyError, TypeError):
            return False

    def may_repeat(self) -> bool:
        """Whether it seems to paint a stroke alike in any place, and each time."""
        is_random = self._value("PressureScatter") == "true" or self._uses_sensor("fuzzy")
        varies = is_random or self.has_grain() or self.follows_the_clock()
        return self.is_pixel_brush() and not varies

    def follows_the_clock(self) -> bool:
        """MyPaint, an airbrush and the time sensor go by when events arrive, whatever those say."""
        is_untimed = self.minds_the_speed() and timestamp_setter() is None
        return self._is_mypaint or self.is_airbrush() or self._uses_sensor("time") or is_untimed

    def minds_the_speed(self) -> bool:
        return self._uses_sensor("speed")

    def is_airbrush(self) -> bool:
        """Between the pen's events, a timer makes dabs as if the pen stood still."""
        return self._value("PaintOpSettings/isAirbrushing") == "true"

    def has_grain(self) -> bool:
        return not self._xml or self._value("Texture/Pattern/Enabled") == "true"

    def is_plain(self) -> bool:
        if not self.is_pixel_brush():
            return True
        return self._value("PaintOpAction") == _BUILD_UP and self._value("EraserMode") != "true"

    def is_pixel_brush(self) -> bool:
        return 'paintopid="paintbrush"' in self._xml

    def _uses_sensor(self, sensor: str) -> bool:
        """An option keeps its sensors while it is off. Its switch is named after the pressure."""
        return any(
            f'id="{sensor}"' in value
            and self._value(f"Pressure{name.removesuffix('Sensor')}") != "false"
            for name, value in self._values.items()
            if name.endswith("Sensor")
        )

    @cached_property
    def _values(self) -> dict[str, str]:
        return {name: raw or text for name, raw, text in _PARAMETER.findall(self._xml)}

    def _value(self, name: str) -> str:
        return self._values.get(name, "")


def find_preset(name: str) -> Preset | None:
    presets = Krita.instance().resources("preset")
    owned(presets.values())
    return Preset(presets[name]) if name in presets else None


def plain_preset() -> Preset | None:
    there = filter(None, map(find_preset, PLAIN_PRESETS))
    return next((preset for preset in there if PresetSettings(preset).is_plain()), None)
