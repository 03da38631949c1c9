"""Keeps the machine's screen, theme, language and terminal out of the tests and of their child processes.

Fonts and the time zone stay the machine's, so no test may count on them. In particular, letters of any font
may hold any grey at their edges.
"""

import locale
import os
import sys
from collections import Counter
from pathlib import Path

from PySide6.QtCore import QLocale

_LOOKS = (
    "QT_QPA_PLATFORMTHEME", "QT_STYLE_OVERRIDE", "QT_SCALE_FACTOR", "QT_SCREEN_SCALE_FACTORS", "QT_FONT_DPI",
    "FORCE_COLOR", "PYTHON_COLORS", "TTY_COMPATIBLE",
)  # fmt: skip
_LANGUAGES = ("LANGUAGE", "PYTHONIOENCODING")


def make_neutral():
    """Choose Qt's offscreen platform in its plain look, and the C locale. Call it before Qt starts."""
    for name in (*_LOOKS, *_LANGUAGES):
        os.environ.pop(name, None)
    os.environ.update(QT_QPA_PLATFORM="offscreen", COLUMNS="80")
    os.environ.update(dict.fromkeys(("LC_ALL", "LC_CTYPE", "LANG"), "C.UTF-8"))
    QLocale.setDefault(QLocale.c())
    if sys.platform == "win32":
        locale.getencoding = lambda: "cp1252"  # by which the readers tell the user's language
        os.environ.setdefault("QT_QPA_FONTDIR", str(_windows_fonts()))


def _windows_fonts():
    """Find the folder with most of the installed fonts, which the offscreen platform cannot do there."""
    import winreg

    usual = Path(os.environ["WINDIR"], "Fonts")
    listing = r"SOFTWARE\Microsoft\Windows NT\CurrentVersion\Fonts"
    with winreg.OpenKey(winreg.HKEY_LOCAL_MACHINE, listing) as key:
        files = [winreg.EnumValue(key, index)[1] for index in range(winreg.QueryInfoKey(key)[1])]
    folders = Counter((usual / file).parent for file in files if isinstance(file, str))
    return max(folders, key=folders.get, default=usual)
