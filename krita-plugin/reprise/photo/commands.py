"""The commands of the Photo page."""

from ..language import tr
from ..native import Edit, EditKind
from ..shared.services import Services
from ..ui.command import Command, Commands, by_action
from .controller import PhotoController
from .filler import PhotoFiller
from .gestures import PhotoGestures


def photo_commands(services: Services, photos: PhotoController, filler: PhotoFiller) -> Commands:
    gestures = PhotoGestures(services, photos, filler)
    return by_action(
        services.gesture_command(
            "reprise_region_new",
            tr("New"),
            tr("Cut out a new region along the photo's edges"),
            gestures.new_region,
            filler.has_fill,
        ),
        services.gesture_command(
            "reprise_region_add",
            tr("Add"),
            tr("Add a thing to the region, or cut out more for it"),
            gestures.add,
            filler.has_fill,
        ),
        services.gesture_command(
            "reprise_region_subtract",
            tr("Cut"),
            tr("Take a thing or a part out of the region"),
            gestures.subtract,
            filler.has_fill,
        ),
        Command(
            "reprise_region_selection",
            tr("Selection"),
            tr("Fill the selection, or with none the whole canvas"),
            lambda: filler.edit(Edit(EditKind.SELECTION)),
            filler.has_fill,
        ),
        Command(
            "reprise_reset_fill",
            tr("Reset"),
            tr("Forget your edits of the region, the shadows and the flow"),
            filler.reset,
            filler.has_fill,
        ),
        services.gesture_command(
            "reprise_restyle",
            tr("Restyle"),
            tr("Give some suggestions or vector strokes the brush's size and colour"),
            gestures.restyle,
            services.has_layer,
        ),
        services.gesture_command(
            "reprise_batch_fill",
            tr("Batch fill"),
            tr("Mark some of your strokes, and then an area to fill with them"),
            gestures.batch,
            services.has_layer,
        ),
        Command(
            "reprise_switch_view",
            tr("View"),
            tr("Switch among the canvas, the photo alone and the drawing alone"),
            photos.next_view,
            lambda: photos.current is not None,
        ),
    )
