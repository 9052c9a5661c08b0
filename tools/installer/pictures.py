"""The program's icon and the setup's side panel, drawn from the app's own icon."""

from io import BytesIO
from pathlib import Path

from PIL import Image
from resvg_py import svg_to_bytes

_ICON_SIZES = (256, 64, 48, 32, 24, 16)
_PANEL = (328, 628)  # Twice the size that the setup shows, for fine screens.


def write_icon(svg: Path, target: Path) -> None:
    largest, *others = images = [_draw(svg, size) for size in _ICON_SIZES]
    largest.save(target, sizes=[image.size for image in images], append_images=others)


def write_side_panel(svg: Path, target: Path) -> None:
    width = _PANEL[0]
    icon = _draw(svg, width // 2)
    background = icon.getpixel((icon.width // 2, 2))
    panel = Image.new("RGB", _PANEL, background)
    panel.paste(icon, (width // 4, width // 4), mask=icon)
    panel.save(target)


def _draw(svg: Path, size: int) -> Image.Image:
    png = svg_to_bytes(svg_path=str(svg), width=size, height=size)
    return Image.open(BytesIO(bytes(png)))
