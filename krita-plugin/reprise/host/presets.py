"""What a brush preset's settings say of how it paints."""

import re
from typing import TypeAlias

import krita
from krita import Krita

from .ownership import owned

Preset: TypeAlias = krita.Resource

# Stock presets that put a small hard dab straight on the layer. The last is in no bundle, so it
# is there when the artist has switched those off.
PLAIN_PRESETS = ("d) Ink-1 Precision", "d) Ink pen (mypaint)")
_BUILD_UP = "1"  # and not "wash", which paints on a temporary device


class PresetSettings:
    """Krita 5.1 shows them only as they were last saved."""

    def __init__(self, preset: Preset) -> None:
        is_live = hasattr(krita, "Preset")
        self._xml: str = krita.Preset(preset).toXML() if is_live else preset.image().text("preset")
        self._is_mypaint = preset.filename().endswith(".myb") or "mypaintbrush" in self._xml

    def may_repeat(self) -> bool:
        """Whether it seems to add the same paint anywhere, whatever lies beneath."""
        return self.is_pixel_brush() and not self.has_grain()

    def follows_the_clock(self) -> bool:
        """MyPaint's brushes take their speed from when events arrive, whatever those say."""
        return bool(self._is_mypaint)

    def has_grain(self) -> bool:
        return not self._xml or self._value("Texture/Pattern/Enabled") == "true"

    def is_plain(self) -> bool:
        if not self.is_pixel_brush():
            return True
        return self._value("PaintOpAction") == _BUILD_UP and self._value("EraserMode") != "true"

    def is_pixel_brush(self) -> bool:
        return 'paintopid="paintbrush"' in self._xml

    def _value(self, name: str) -> str:
        found = re.search(rf'name="{name}"[^>]*>(?:<!\[CDATA\[)?([^<\]]*)', self._xml)
        return found[1] if found else ""


def plain_preset() -> Preset | None:
    presets = Krita.instance().resources("preset")
    owned(presets.values())
    there = (presets[name] for name in PLAIN_PRESETS if name in presets)
    return next((preset for preset in there if PresetSettings(preset).is_plain()), None)
