"""Write dist/gwr_toolbox-<version>.zip, and unpack it into build/plugins for the checks."""

from __future__ import annotations

import configparser
import shutil
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
FOLDER = "gwr_toolbox"
CONTENTS = (
    "__init__.py",
    "metadata.txt",
    "LICENSE",
    "README.md",
    "algorithms",
    "gwr_plugin",
    "resources",
    "docs",
)


def zip_path() -> Path:
    metadata = configparser.ConfigParser()
    metadata.read(ROOT / "metadata.txt", encoding="utf-8")
    return ROOT / "dist" / f"{FOLDER}-{metadata['general']['version']}.zip"


def shipped_files() -> list[Path]:
    paths = (path for name in CONTENTS for path in (ROOT / name, *(ROOT / name).rglob("*")))
    return sorted(
        path
        for path in paths
        if path.is_file()
        and path.parent != ROOT / "docs" / "images"  # the help pages do without them
        and not any(part.startswith((".", "__pycache__")) for part in path.relative_to(ROOT).parts)
    )


def install(plugins: Path) -> None:
    """Unpack the zip into a plugins folder, as Install from ZIP does."""
    shutil.rmtree(plugins / FOLDER, ignore_errors=True)
    with zipfile.ZipFile(zip_path()) as archive:
        archive.extractall(plugins)


def main() -> None:
    zip_path().parent.mkdir(exist_ok=True)
    with zipfile.ZipFile(zip_path(), "w") as archive:
        for path in shipped_files():
            # A fixed date makes the same source give the same zip.
            entry = zipfile.ZipInfo(
                f"{FOLDER}/{path.relative_to(ROOT).as_posix()}", (2000, 1, 1, 0, 0, 0)
            )
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, path.read_bytes(), zipfile.ZIP_DEFLATED)
    install(ROOT / "build" / "plugins")
    print(zip_path().relative_to(ROOT))


if __name__ == "__main__":
    main()
