"""Put an atlas's maps on a layer, and keep them with its file."""

from __future__ import annotations

import uuid
from collections.abc import Iterable

from qgis.core import QgsMapLayer, QgsRasterLayer, QgsVectorLayer

from ...gwr_plugin.maps.atlas import Atlas, ResultField
from ..layers import compat
from ..layers.location import DATABASE_FILES, Location
from .metadata import describe
from .origin import origin_of
from .renderers import raster_renderer, vector_renderer
from .temporal import set_up_time

PROPERTY = "gwr_toolbox/atlas"


def stored_atlas(layer: QgsMapLayer) -> Atlas | None:
    return Atlas.from_json(layer.customProperty(PROPERTY))


def can_be_mapped(layer: QgsMapLayer) -> bool:
    shapes = (compat.POINT, compat.LINE, compat.POLYGON)
    return layer.isValid() and (isinstance(layer, QgsRasterLayer) or layer.geometryType() in shapes)


def draw(layer: QgsMapLayer, atlas: Atlas, item: ResultField) -> None:
    if isinstance(layer, QgsRasterLayer):
        layer.setRenderer(raster_renderer(atlas, item, layer))
        return
    text_fields = [field.name() for field in layer.fields() if not field.isNumeric()]
    layer.setRenderer(vector_renderer(atlas, item, layer.geometryType(), text_fields=text_fields))


def show_opening(layer: QgsMapLayer, atlas: Atlas) -> None:
    """The default style: the opening map, the aliases, and the atlas itself. Also the metadata."""
    set_up_time(layer, atlas, stored_atlas(layer))
    layer.setCustomProperty(PROPERTY, atlas.to_json())
    if (origin := origin_of(atlas)) is not None:
        describe(layer, origin)
    if isinstance(layer, QgsVectorLayer):
        for name, alias in {**atlas.aliases, **{f.name: f.alias for f in atlas.fields}}.items():
            layer.setFieldAlias(layer.fields().lookupField(name), alias)
    opening = atlas.field_named(atlas.opening)
    if opening is not None and can_be_mapped(layer):
        draw(layer, atlas, opening)


def add_named_styles(layer: QgsMapLayer, atlas: Atlas) -> None:
    """The layer's present look becomes the opening style, and the other maps join it."""
    manager, opening = layer.styleManager(), atlas.field_named(atlas.opening)
    if opening is None or not can_be_mapped(layer) or opening.alias in manager.styles():
        return
    set_up_time(layer, atlas)
    present = layer.renderer().clone()
    for item in atlas.fields:
        exists = isinstance(layer, QgsRasterLayer) or layer.fields().lookupField(item.name) >= 0
        if item.name in atlas.maps and item is not opening and exists:
            draw(layer, atlas, item)
            manager.addStyleFromLayer(item.alias)
    layer.setRenderer(present)
    manager.renameStyle(manager.currentStyle(), opening.alias)


def replace_maps(layer: QgsMapLayer, atlas: Atlas) -> None:
    """For a layer whose data a new result has replaced. Styles that the user named stay."""
    manager, earlier = layer.styleManager(), stored_atlas(layer) or Atlas([])
    if atlas.opening and can_be_mapped(layer):
        outdated = {item.alias for item in (*earlier.fields, *atlas.fields)}
        unnamed = str(uuid.uuid4())
        manager.addStyleFromLayer(unnamed)
        manager.setCurrentStyle(unnamed)
        for name in outdated.intersection(manager.styles()):
            manager.removeStyle(name)
    show_opening(layer, atlas)
    add_named_styles(layer, atlas)


def restore_maps(layers: Iterable[QgsMapLayer]) -> None:
    """A file holds one style; when it is opened, its atlas gives back the others."""
    for layer in layers:
        atlas, styles = stored_atlas(layer), layer.styleManager().styles()
        if atlas is not None and not any(item.alias in styles for item in atlas.fields):
            add_named_styles(layer, atlas)


def save_with_file(location: Location, atlas: Atlas, *, raster: bool = False) -> str:
    """Store the default style in a GeoPackage, or beside another file. Gives any error."""
    layer = location.raster_layer() if raster else location.vector_layer()
    if not layer.isValid():
        return "the file could not be opened again"
    show_opening(layer, atlas)
    if location.suffix in DATABASE_FILES:
        return compat.save_default_style(layer, "GWR Toolbox")
    style = location.path.with_suffix(".qml")
    message, saved = layer.saveNamedStyle(str(style))
    if saved and b"</qgis>" not in style.read_bytes()[-20:]:  # QGIS doesn't notice a full disk
        style.unlink()
        return "there was no room for it"
    return "" if saved else str(message)
