"""Names that show what differs between a project's runs of one model on one field."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Sequence

from qgis.core import QgsMapLayer, QgsProject

from ...gwr_plugin import words
from .origin import Origin, origin_of
from .store import stored_atlas

# Kept by the project, not the layer, whose properties change with its style.
_ENTRY = ("gwr_toolbox", "layer_names")
_MOST_PHRASES = 3
_SHORT_LIST = 3


def tell_apart(new: QgsMapLayer, project: QgsProject) -> None:
    """Name a new output and its siblings. A name that the user chose is left alone."""
    origin = origin_of(stored_atlas(new))
    if origin is None or new.name() != origin.title:
        return
    given = json.loads(project.readEntry(*_ENTRY, "{}")[0])
    layers = [project.mapLayer(key) for key in given if key != new.id()]
    ours = [layer for layer in layers if layer is not None and layer.name() == given[layer.id()]]
    origins = [(layer, origin_of(stored_atlas(layer))) for layer in ours]
    runs = [(layer, o) for layer, o in origins if o is not None and o.title == origin.title]
    runs.append((new, origin))
    ids = {layer.id() for layer, _ in runs}
    taken = [layer.name() for key, layer in project.mapLayers().items() if key not in ids]
    for (layer, _), name in zip(runs, distinct_names([o for _, o in runs], taken)):
        layer.setName(name)
    project.writeEntry(*_ENTRY, json.dumps({layer.id(): layer.name() for layer in (*ours, new)}))


def distinct_names(origins: Sequence[Origin], taken: Sequence[str] = ()) -> list[str]:
    """For runs with one title, oldest first."""
    phrases = [{**o.phrases, "EXPLANATORY": _fields(o, origins)} for o in origins]
    shared = {
        name for name, text in phrases[0].items() if all(p.get(name) == text for p in phrases)
    }
    names, seen = [], Counter[str]()
    for origin, own in zip(origins, phrases):
        differing = [text for name, text in own.items() if name not in shared and text]
        # The rarest first, since a narrow panel cuts off the end.
        differing.sort(key=lambda text: sum(text in other.values() for other in phrases))
        shown = differing[:_MOST_PHRASES] + ["…"] * (len(differing) > _MOST_PHRASES)
        name, key = "", "; ".join(shown)
        while not name or name in taken:
            seen[key] += 1
            parts = "; ".join(shown + [f"run {seen[key]}"] * (seen[key] > 1))
            name = f"{origin.title} ({parts})" if parts else origin.title
        names.append(name)
    return names


def _fields(origin: Origin, origins: Sequence[Origin]) -> str:
    """All of a few fields; of many, those that the other runs have or lack."""
    own = list(origin.parameters.get("EXPLANATORY", ()))
    lists = [list(other.parameters.get("EXPLANATORY", ())) for other in origins]
    if all(set(fields) == set(own) for fields in lists):
        return ""
    if len(own) <= _SHORT_LIST:
        return ", ".join(own)
    extra = [name for name in own if not all(name in fields for fields in lists)]
    lacking = list(dict.fromkeys(name for fields in lists for name in fields if name not in own))
    if extra and not 0 < len(lacking) < len(extra):
        return f"with {words.listing(extra, _SHORT_LIST)}"
    return f"without {words.listing(lacking, _SHORT_LIST)}"
