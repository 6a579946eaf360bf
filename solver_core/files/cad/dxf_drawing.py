"""A DXF's model space, seen from above, as straight lines, texts and named blocks."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from io import BytesIO
from typing import Any

import numpy as np
from ezdxf import path, recover, units
from ezdxf.document import Drawing as Document
from ezdxf.enums import InsertUnits
from ezdxf.lldxf.const import DXFError
from ezdxf.lldxf.tagger import binary_tags_loader

from solver_core.files import file_limits
from solver_core.files.file_limits import MAX_DRAWING_TEXTS
from solver_core.files.sheets.progress import Watch
from solver_core.model import InputError
from solver_core.model.size_limits import MAX_NUMBER
from solver_core.model.underlay import LINE, Drawing, Layer, NamedBlock, Text, bounds_of
from solver_core.numerals import figure

DEEPEST_BLOCK = 16
LONGEST_TEXT = 200
# How far a curve's lines may stray from it, as a share of its size.
ROUGHNESS = 0.004
SHARE_FOR_PARSING = 0.5
_TAIL_BYTES = 4096
_BINARY_MARK = b"AutoCAD Binary DXF"
# Where a block's own shapes lie if they are to take the layer of its use.
_INHERITING_LAYER = "0"
_SAVE_LESS = "In CAD, save only the layers of the building itself."


def dxf_drawing(name: str, content: bytes, watch: Watch) -> Drawing:
    try:
        document = _parsed(content)
        entities = list(document.modelspace())
    except MemoryError:
        raise
    except Exception:  # A damaged file can make the parser raise anything.
        message = "This is no DXF, PNG or JPEG, or it is damaged. Save it again from your CAD."
        raise InputError.at(name, message) from None
    # The parser makes the best of half a file, and half a building would pass for the whole.
    if b"EOF" not in content[-_TAIL_BYTES:]:
        raise InputError.at(name, "The file has been cut short. Copy or save it again.")
    collector = _Collector(name, document)
    for number, entity in enumerate(entities):
        if number % 200 == 0:
            watch(SHARE_FOR_PARSING + (1 - SHARE_FOR_PARSING) * number / len(entities))
        collector.add(entity, _INHERITING_LAYER, 0)
    layers = collector.layers()
    if not any(each.packed for each in layers):
        message = "Its model space has no lines. If the plan is on a layout or in a linked file, "
        raise InputError.at(name, message + "copy or bind it into the model, and save it again.")
    return Drawing(name, layers, tuple(collector.blocks), _metres(document))


def _parsed(content: bytes) -> Document:
    if content.startswith(_BINARY_MARK):
        return Document.load(binary_tags_loader(content))
    document, _ = recover.read(BytesIO(content))
    return document


def _metres(document: Document) -> float | None:
    with suppress(TypeError, ValueError, IndexError):
        metres = units.conversion_factor(InsertUnits(document.units), InsertUnits.Meters)
        return float(f"{metres:.6g}")
    return None


class _Collector:
    def __init__(self, name: str, document: Document) -> None:
        self._known = {layer.dxf.name.casefold(): layer for layer in document.layers}
        self._frozen = {key for key, layer in self._known.items() if layer.is_frozen()}
        self.blocks: list[NamedBlock] = []
        self._name = name
        self._lines: dict[str, list[np.ndarray]] = defaultdict(list)
        self._texts: dict[str, list[Text]] = defaultdict(list)
        self._work = self._text_count = 0

    def layers(self) -> tuple[Layer, ...]:
        """CAD takes names that differ in their case for one."""
        layers = []
        for key in sorted({*self._lines, *self._texts, *(block.layer for block in self.blocks)}):
            lines = np.concatenate([np.empty(0, LINE), *self._lines[key]])
            entry = self._known.get(key)
            is_off = entry is not None and (entry.is_off() or entry.is_frozen())
            name = entry.dxf.name if entry else key
            layers.append(Layer(name, lines.tobytes(), tuple(self._texts[key]), is_off))
        return tuple(layers)

    def add(self, entity: Any, inherited: str, depth: int) -> list[np.ndarray]:
        """Returns the lines that it has added. What cannot be drawn is left out."""
        self._count(1)
        try:
            own = entity.dxf.get("layer", _INHERITING_LAYER).casefold()
            is_shown = not entity.dxf.get("invisible") and depth <= DEEPEST_BLOCK
            # A block on a frozen layer is hidden whole.
            inherits = own == _INHERITING_LAYER or (depth and inherited in self._frozen)
            layer = inherited if inherits else own
            return self._take_apart(entity, layer, depth) if is_shown else []
        except InputError:
            raise
        except (DXFError, ArithmeticError, AttributeError, LookupError, TypeError, ValueError):
            return []

    def _take_apart(self, entity: Any, layer: str, depth: int) -> list[np.ndarray]:
        match entity.dxftype():
            case "TEXT" | "ATTRIB" | "MTEXT":
                self._add_text(entity, layer)
                return []
            case "INSERT":
                uses = entity.multi_insert() if entity.mcount > 1 else [entity]
                return [lines for use in uses for lines in self._add_block(use, layer, depth)]
            case "DIMENSION" | "LEADER" | "MULTILEADER" | "MLINE" | "ACAD_PROXY_ENTITY":
                return self._add_all(entity.virtual_entities(), layer, depth)
        return [self._add_line(points, layer) for points in _outlines(entity)]

    def _add_all(self, entities: Iterable[Any], layer: str, depth: int) -> list[np.ndarray]:
        return [lines for entity in entities for lines in self.add(entity, layer, depth + 1)]

    def _add_block(self, use: Any, layer: str, depth: int) -> list[np.ndarray]:
        self._count(1)
        added = self._add_all(use.virtual_entities(), layer, depth)
        self._add_all((each for each in use.attribs if not each.is_invisible), layer, depth)
        lines, at = np.concatenate([np.empty(0, LINE), *added]), use.dxf.insert
        x, y = bounds_of(lines).centre if len(lines) else (at.x, at.y)
        labels = tuple(filter(None, (each.dxf.text.strip()[:LONGEST_TEXT] for each in use.attribs)))
        name = _true_name(use)
        if len(self.blocks) < MAX_DRAWING_TEXTS and _is_sound(x, y) and not name.startswith("*"):
            self.blocks.append(NamedBlock(name, x, y, labels, layer))
        return added

    def _add_line(self, points: np.ndarray, layer: str) -> np.ndarray:
        lines = np.column_stack([points[:-1], points[1:]])
        lines = lines[(np.abs(lines) < MAX_NUMBER).all(axis=1) & (lines[:, 0] != lines[:, 1])]
        self._count(len(lines) - 1)
        self._lines[layer].append(lines)
        return lines

    def _add_text(self, entity: Any, layer: str) -> None:
        words, dxf = entity.plain_text().strip()[:LONGEST_TEXT], entity.dxf
        if entity.dxftype() == "MTEXT":
            down, across = divmod(dxf.attachment_point - 1, 3)
            at, sizes = dxf.insert, (dxf.char_height, entity.get_rotation())
            anchor = across / 2, 1 - down / 2
        else:
            at, sizes = entity.ocs().to_wcs(entity.get_placement()[1]), (dxf.height, dxf.rotation)
            anchor = {1: 0.5, 2: 1, 4: 0.5}.get(dxf.halign, 0), {2: 0.5, 3: 1}.get(dxf.valign, 0)
        if words and self._text_count < MAX_DRAWING_TEXTS and _is_sound(at.x, at.y, *sizes):
            self._text_count += 1
            self._texts[layer].append(Text(words, at.x, at.y, *sizes, *anchor))

    def _count(self, lines: int) -> None:
        self._work += max(lines, 0)
        if self._work > (most := file_limits.MAX_DRAWING_LINES):
            message = f"The drawing has over {figure(most)} lines. {_SAVE_LESS}"
            raise InputError.at(self._name, message)


def _true_name(use: Any) -> str:
    """CAD makes up a name such as *U12 for each state of a dynamic block."""
    with suppress(DXFError, AttributeError, LookupError):
        handle = use.block().block_record.get_xdata("AcDbBlockRepBTag").get_first_value(1005)
        return use.doc.entitydb[handle].dxf.name
    return use.dxf.name


def _outlines(entity: Any) -> Iterator[np.ndarray]:
    if entity.dxftype() == "LINE":
        yield np.array([complex(end.x, end.y) for end in (entity.dxf.start, entity.dxf.end)])
        return
    is_a_fill = entity.dxftype() in ("HATCH", "MPOLYGON")
    for whole in path.from_hatch(entity) if is_a_fill else [path.make_path(entity)]:
        for piece in whole.sub_paths():
            size = max(
                piece.start.distance(vertex) for vertex in piece.control_vertices() or [piece.start]
            )
            if 0 < size < MAX_NUMBER:
                yield np.array([complex(v.x, v.y) for v in piece.flattening(ROUGHNESS * size, 1)])


def _is_sound(*numbers: float) -> bool:
    return all(math.isfinite(number) and abs(number) < MAX_NUMBER for number in numbers)
