"""The entry in the menu of a Linux desktop: a file by freedesktop.org's Desktop Entry Specification."""

import re
from pathlib import Path

import platformdirs

from ..common.names import DESKTOP_NAME, PRODUCT, PURPOSE

PLACE = "applications menu"
NAME = f"{DESKTOP_NAME}.desktop"
ICON = "planner.svg"

_ESCAPES = str.maketrans({"\\": r"\\", "\n": r"\n", "\r": r"\r", "\t": r"\t"})


def folder() -> Path:
    return platformdirs.user_data_path() / "applications"


def write(path: Path, command: list[str], icon: Path) -> None:
    fields = {
        "Type": "Application",
        "Name": PRODUCT,
        "Comment": PURPOSE,
        "Exec": f"{_command_line(command)} %f",
        "TryExec": command[0],  # hides the entry once the installation is gone
        "Icon": str(icon),
        "Terminal": "false",
        "Categories": "Office;",
        "StartupWMClass": PRODUCT,
    }
    lines = ["[Desktop Entry]", *(f"{key}={value.translate(_ESCAPES)}" for key, value in fields.items())]
    try:
        content = "".join(f"{line}\n" for line in lines).encode()
    except UnicodeEncodeError:
        raise OSError("The name of a folder that holds it is not in UTF-8. Rename the folder") from None
    path.write_bytes(content)


def delete(path: Path) -> None:
    path.unlink()


def _command_line(command: list[str]) -> str:
    # A program's path may hold no "=", and GLib looks for the program before it has read "%%" as "%".
    if re.search("[%=]", command[0]):
        command = ["/bin/sh", "-c", 'exec "$0" "$@"', *command]
    return " ".join(map(_quoted, command))


def _quoted(word: str) -> str:
    if re.fullmatch(r"[\w./-]+", word, re.ASCII):
        return word
    return '"' + re.sub(r'["`$\\]', r"\\\g<0>", word).replace("%", "%%") + '"'
