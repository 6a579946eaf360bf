"""A scan or photograph of a building's plan, upright and no larger than is of use."""

from io import BytesIO

from PIL import Image, ImageOps

from solver_core.files.file_limits import LONGEST_PICTURE_SIDE, MAX_PICTURE_PIXELS
from solver_core.model import InputError
from solver_core.model.underlay import Drawing, Picture
from solver_core.numerals import figure


def picture_drawing(name: str, content: bytes) -> Drawing:
    """It is kept in grey, on white."""
    Image.MAX_IMAGE_PIXELS = None  # The limit below comes with a cure.
    try:
        image: Image.Image = Image.open(BytesIO(content), formats=("PNG", "JPEG"))
        if image.width * image.height > MAX_PICTURE_PIXELS:
            size = f"{figure(image.width)} × {figure(image.height)}"
            cure = f"Scale it down to about {figure(LONGEST_PICTURE_SIDE)} on its longer side."
            raise InputError.at(name, f"The picture has {size} pixels, which is too many. {cure}")
        kind = image.format
        image = _in_grey(ImageOps.exif_transpose(image))
    except (OSError, SyntaxError):
        raise InputError.at(name, "The picture is damaged. Save or scan it again.") from None
    image.thumbnail((LONGEST_PICTURE_SIDE, LONGEST_PICTURE_SIDE))
    image.save(kept := BytesIO(), kind, quality=90)
    return Drawing(name, picture=Picture(kept.getvalue(), *image.size))


def _in_grey(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I"):  # Sixteen bits.
        return image.convert("I").point(lambda value: value / 256).convert("L")
    if not image.has_transparency_data:
        return image.convert("L")
    grey, opacity = image.convert("RGBA").convert("LA").split()
    return Image.composite(grey, Image.new("L", image.size, "white"), opacity)
