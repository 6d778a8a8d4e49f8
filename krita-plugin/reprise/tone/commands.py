"""The commands that choose where the tone comes from."""

from collections.abc import Callable

from ..language import tr
from ..shared.services import Services
from ..ui.command import Command, Commands, by_action
from .controller import ToneController


def tone_commands(
    services: Services,
    controller: ToneController,
    spread: Callable[[], None],
    cover_page: Callable[[], None],
) -> Commands:
    """`spread` takes the pen to point at areas."""

    def source(
        action: str, label: str, tip: str, toggle: Callable[[], None], is_on: Callable[[], bool]
    ) -> Command:
        def run() -> None:
            toggle()
            if is_on():
                spread()

        return Command(action, label, tip, run, services.has_document, is_on)

    return by_action(
        source(
            "reprise_tone_light",
            tr("Light"),
            tr("Shade each shape that you tap as a round form. Drag the sun to move the light"),
            controller.toggle_light,
            lambda: controller.shade.light is not None,
        ),
        source(
            "reprise_tone_pen",
            tr("Pen"),
            tr("Paint tone with your sweeps: press firmly to darken, and lightly to lighten"),
            controller.toggle_pen,
            lambda: controller.shade.is_painted,
        ),
        Command(
            "reprise_whole_page",
            tr("Whole page"),
            tr("Spread your texture over all of the page"),
            cover_page,
            services.has_document,
        ),
        Command(
            "reprise_plain_ink",
            tr("Plain ink"),
            tr("Show the suggestions as they will be painted, with no tint and no glow"),
            controller.toggle_plain_ink,
            services.has_document,
            lambda: controller.shows_plain_ink,
        ),
    )
