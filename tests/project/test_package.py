"""The zip meets the plugin repository's rules, is ready for Qt 6, and the engine installs alone."""

import ast
import configparser
import re
import shutil
import subprocess
import sys
import zipfile

import pytest
from build_zip import FOLDER, ROOT, zip_path

import gwr_plugin


@pytest.fixture(scope="module")
def files():
    with zipfile.ZipFile(zip_path()) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def sources(files, folder=""):
    return {
        name: data.decode()
        for name, data in files.items()
        if name.startswith(f"{FOLDER}/{folder}") and name.endswith(".py")
    }


def imported(text):
    for node in ast.walk(ast.parse(text, feature_version=(3, 9))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield "." * node.level + (node.module or "")


def test_the_zip_meets_the_repositorys_rules(files):
    assert zip_path().stat().st_size < 25e6
    assert {name.split("/")[0] for name in files} == {FOLDER}
    assert b"GNU GENERAL PUBLIC LICENSE" in files[f"{FOLDER}/LICENSE"]
    assert not [
        name for name in files if re.search(r"/\.|__pycache__|\.(pyc|so|dll|pyd|exe|qrc)$", name)
    ]
    assert not [name for name, data in files.items() if b"\0" in data]
    metadata = configparser.ConfigParser()
    metadata.read_string(files[f"{FOLDER}/metadata.txt"].decode())
    general = metadata["general"]
    assert all(
        general[key] for key in ("name", "description", "about", "author", "qgisMinimumVersion")
    )
    assert (
        general["version"],
        general["qgisMaximumVersion"],
        general["hasProcessingProvider"],
    ) == (gwr_plugin.__version__, "4.99", "yes")
    assert f"{FOLDER}/{general['icon']}" in files
    assert {"email", "homepage", "repository", "tracker"} <= set(general)  # a publisher's to fill


def test_the_engine_knows_no_qgis_and_the_plugin_starts_no_processes(files):
    for name, text in sources(files).items():
        modules = {module.lstrip(".").split(".")[0] for module in imported(text)}
        assert not modules & {
            "PyQt5",
            "PyQt6",
            "sip",
            "multiprocessing",
            "subprocess",
            "pip",
            "numba",
        }, name
        assert not {"gwr_plugin", "algorithms"} & {
            module.split(".")[0] for module in imported(text)
        }, name
        if "/gwr_plugin/" in name:
            assert not modules & {"qgis", "osgeo", "algorithms"}, name


def test_nothing_outside_the_compatibility_module_uses_what_qgis_4_drops(files):
    dropped = {
        "an unscoped enum": (
            r"\b(Qt|Q[A-Z]\w+|Qgs\w+|Qgis)\."
            r"(?!Rule\b|\w+(?:Options|Settings)\b|LayerDetails\b|ColorRampItem\b)[A-Z]\w*\b(?!\.)"
        ),
        "a Qt 5 name": r"\bexec_\b|QRegExp|QDesktopWidget|QVariant|core\.NULL|import .*\bNULL",
    }
    for name, text in sources(files, "algorithms").items():
        if not name.endswith("compat.py"):
            code = ast.unparse(ast.parse(text))
            assert not [
                (what, match[0])
                for what, pattern in dropped.items()
                for match in re.finditer(pattern, code)
            ], name
    assert re.search(dropped["an unscoped enum"], "QImage.Format_RGB32")


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """A fresh repository of the working tree, so that uncommitted changes are tested too."""
    folder = tmp_path_factory.mktemp("source") / "checkout"
    shutil.copytree(
        ROOT, folder, ignore=shutil.ignore_patterns(".*", "build", "dist", "__pycache__")
    )
    for command in (
        ["init"],
        ["add", "."],
        ["-c", "user.name=test", "-c", "user.email=test@invalid", "commit", "-m", "test"],
    ):
        subprocess.run(["git", *command], cwd=folder, check=True, capture_output=True)
    return folder


@pytest.mark.parametrize("route", ["wheel", "git"])
def test_pip_installs_the_engine_without_qgis(route, repository, tmp_path):
    def call(*arguments):
        done = subprocess.run(arguments, cwd=tmp_path, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout

    pip = (sys.executable, "-m", "pip")
    python = tmp_path / "env/bin/python"
    source = f"git+{repository.as_uri()}"
    call(sys.executable, "-m", "venv", "--without-pip", "env")
    if route == "wheel":
        call(*pip, "wheel", "--no-deps", repository)
        (source,) = tmp_path.glob("gwr_plugin-*-py3-none-any.whl")
    call(*pip, "--python", python, "install", "--no-compile", source)
    script = """
import importlib.util, numpy, gwr_plugin
x, coords = numpy.random.default_rng(0).random((2, 40, 2))
fit = gwr_plugin.GWR(bandwidth=20).fit(x, 1 + 2 * x[:, 0], coords)
others = [importlib.util.find_spec(name) for name in ("qgis", "algorithms", "geopandas")]
print(round(fit.coefficients[:, 1].mean(), 6), others)
"""
    assert call(python, "-I", "-c", script).strip() == "2.0 [None, None, None]"
