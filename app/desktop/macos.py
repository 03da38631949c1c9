"""The entry in a Mac's Applications folder: a bundle whose program is a shell script."""

import platform
import plistlib
import shlex
import shutil
from pathlib import Path

from rccp.system import planner_version

from ..common.names import DESKTOP_NAME, PRODUCT

PLACE = "Applications folder"
NAME = f"{PRODUCT}.app"
ICON = "planner.icns"


def folder() -> Path:
    return Path.home() / "Applications"


def write(path: Path, command: list[str], icon: Path) -> None:
    contents = path / "Contents"
    for name in ("MacOS", "Resources"):
        (contents / name).mkdir(parents=True, exist_ok=True)
    script = contents / "MacOS" / DESKTOP_NAME
    script.write_bytes(f'#!/bin/sh\nexec {shlex.join(command)} "$@"\n'.encode())
    script.chmod(0o755)
    shutil.copyfile(icon, contents / "Resources" / ICON)
    description = {
        "CFBundlePackageType": "APPL",
        "CFBundleIdentifier": "rccp.planner",
        "CFBundleName": PRODUCT,
        "CFBundleShortVersionString": planner_version(),
        "CFBundleExecutable": DESKTOP_NAME,
        "CFBundleIconFile": ICON,
        "NSHighResolutionCapable": True,
        # Otherwise macOS starts a script as an Intel program, which cannot load libraries for Apple's chips.
        "LSArchitecturePriority": [platform.machine()],
    }
    (contents / "Info.plist").write_bytes(plistlib.dumps(description))
    path.touch()  # the Finder reads a bundle again when its date changes


def delete(path: Path) -> None:
    shutil.rmtree(path)
