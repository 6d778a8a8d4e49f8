"""The commands that choose where the tone comes from."""

from collections.abc import Callable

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
        name: str, tip: str, toggle: Callable[[], None], is_on: Callable[[], bool]
    ) -> Command:
        def run() -> None:
            toggle()
            if is_on():
                spread()

        action = f"reprise_tone_{name.lower()}"
        return Command(action, name, tip, run, services.has_document, is_on)

    return by_action(
        source(
            "Light",
            "Shade each shape that you tap as a round form. Drag the sun to move the light",
            controller.toggle_light,
            lambda: controller.shade.light is not None,
        ),
        source(
            "Pen",
            "Paint tone with your sweeps: press firmly to darken, and lightly to lighten",
            controller.toggle_pen,
            lambda: controller.shade.is_painted,
        ),
        Command(
            "reprise_whole_page",
            "Whole page",
            "Spread your texture over all of the page",
            cover_page,
            services.has_document,
        ),
        Command(
            "reprise_plain_ink",
            "Plain ink",
            "Show the suggestions as they will be painted, with no tint and no glow",
            controller.toggle_plain_ink,
            services.has_document,
            lambda: controller.shows_plain_ink,
        ),
    )
