"""A small building, drawn as CAD users draw: in centimetres, far from the origin, with blocks."""

import ezdxf
from ezdxf import units

# Its top left corner. It is 30 m across and 13 m down.
LEFT, TOP = 50_000, -20_000


def at(across, down):
    """The drawing's point for so many metres from that corner."""
    return LEFT + 100 * across, TOP - 100 * down


def building(folder, unit=units.CM, change=None, **saving):
    document = ezdxf.new(units=unit)
    space = document.modelspace()
    document.layers.add("Wände")
    document.layers.add("Columns")
    document.layers.add("Site").off()
    corners = [at(0, 0), at(30, 0), at(30, 13), at(0, 13)]
    space.add_lwpolyline(corners, close=True, dxfattribs={"layer": "Wände"})
    space.add_line(at(-200, -90), at(300, -90), dxfattribs={"layer": "Site"})
    space.add_text("Halle 3", height=40, dxfattribs={"layer": "Wände"}).set_placement(at(1, 1))
    column = document.blocks.new("HEB 400")
    square = [(-20, -20), (20, -20), (20, 20), (-20, 20)]
    for start, end in zip(square, square[1:] + square[:1], strict=True):
        column.add_line(start, end)
    space.add_blockref("HEB 400", at(10, 0.5), dxfattribs={"layer": "columns"})
    space.add_circle(at(20, 0.5), 20, dxfattribs={"layer": "Columns"})
    # Its base point is a corner, as is common, and not its middle.
    document.blocks.new("LATHE_02").add_lwpolyline(
        [(0, 0), (400, 0), (400, 300), (0, 300)], close=True
    )
    space.add_blockref("LATHE_02", at(3, 5))
    document.blocks.new("Equipment").add_circle((0, 0), 100)
    space.add_blockref("Equipment", at(15, 9.5)).add_attrib("TYPE", "Saw", at(15, 9.5))
    if change:
        change(document)
    document.saveas(folder / "building.dxf", **saving)
    return folder / "building.dxf"
