"""Every name that the plugin takes from Qt exists in PyQt6 itself, which QGIS 4 uses."""

import ast
import importlib
from functools import reduce

from build_zip import ROOT
from PyQt6 import QtCore

# Qt 6 moved these, and qgis.PyQt offers them in their old module too.
MOVED = {f"QtWidgets.{name}": f"QtGui.{name}" for name in ("QAction", "QActionGroup", "QShortcut")}


def dotted(node):
    if isinstance(node, ast.Attribute):
        start = dotted(node.value)
        return start and [*start, node.attr]
    return [node.id] if isinstance(node, ast.Name) else None


def qt_names(text):
    """As paths from PyQt6, with the methods called on variables that a Qt class has just made."""
    tree, known = ast.parse(text), {}
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom) and (node.module or "").startswith("qgis.PyQt"):
            for alias in node.names:
                path = f"{node.module}.{alias.name}".removeprefix("qgis.PyQt.")
                known[alias.asname or alias.name] = MOVED.get(path, path)
    found = set(known.values()) | uses(tree, known)
    for function in (node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)):
        made = {
            node.targets[0].id: known[node.value.func.id]
            for node in ast.walk(function)
            if isinstance(node, ast.Assign)
            and isinstance(node.targets[0], ast.Name)
            and getattr(getattr(node.value, "func", None), "id", None) in known
        }
        found |= {".".join(name.split(".")[:3]) for name in uses(function, made)}
    return found


def uses(tree, known):
    paths = filter(None, map(dotted, ast.walk(tree)))
    return {".".join([known[first], *rest]) for first, *rest in paths if first in known}


def missing(text):
    def exists(name):
        module, *rest = name.split(".")
        try:
            reduce(getattr, rest, importlib.import_module(f"PyQt6.{module}"))
        except (AttributeError, ImportError):
            return False
        return True

    return sorted(name for name in qt_names(text) if not exists(name))


def test_the_check_finds_what_qt_6_dropped():
    old = """
from qgis.PyQt.QtCore import QRegExp, Qt
from qgis.PyQt.QtWidgets import QDialog
def show():
    dialog = QDialog(None, Qt.Tool | Qt.WindowType.Window)
    dialog.exec_()
"""
    assert missing(old) == ["QtCore.QRegExp", "QtCore.Qt.Tool", "QtWidgets.QDialog.exec_"]


def test_the_plugin_uses_only_names_that_qt_6_has():
    texts = {path: path.read_text("utf-8") for path in (ROOT / "algorithms").rglob("*.py")}
    assert "QtGui.QImage.Format.Format_RGB32" in set().union(*map(qt_names, texts.values()))
    assert not {path: names for path, text in texts.items() if (names := missing(text))}


def test_the_field_types_that_are_looked_up_by_name_exist():
    tree = ast.parse((ROOT / "algorithms/layers/compat.py").read_text("utf-8"))
    tables = {
        node.targets[0].id: [ast.literal_eval(value) for value in node.value.values]
        for node in tree.body
        if isinstance(node, ast.Assign) and isinstance(node.value, ast.Dict)
    }
    names = {new for new, _ in tables["_FIELD_TYPES"]}.union(*tables["_KINDS"])
    assert names <= set(QtCore.QMetaType.Type.__members__)
