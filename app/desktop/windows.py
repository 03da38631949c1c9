"""The entry in Windows' Start menu: a shortcut, which the shell writes itself through COM.

It is called with ctypes, since a firm's computers often forbid PowerShell and the script host.
"""

import ctypes
import subprocess
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from uuid import UUID

from ..common.names import PRODUCT, PURPOSE, WINDOWS_ID

assert sys.platform == "win32"

PLACE = "Start menu"
NAME = f"{PRODUCT}.lnk"
ICON = "planner.ico"

_SHELL_LINK = UUID("00021401-0000-0000-C000-000000000046").bytes_le
_I_SHELL_LINK = UUID("000214F9-0000-0000-C000-000000000046").bytes_le
_I_PERSIST_FILE = UUID("0000010B-0000-0000-C000-000000000046").bytes_le
_I_PROPERTY_STORE = UUID("886D8EEB-8CF2-4446-8D02-CDBA1DBDCF99").bytes_le
_APP_ID_KEY = UUID("9F4C2855-9F79-4B39-A8D0-E1D42DE1D5F3").bytes_le + (5).to_bytes(4, "little")

# The places of the methods in their interfaces' tables.
_QUERY_INTERFACE, _RELEASE = 0, 2
_SET_DESCRIPTION, _SET_WORKING_DIRECTORY, _SET_ARGUMENTS, _SET_ICON_LOCATION, _SET_PATH = 7, 9, 11, 17, 20
_SAVE = 6
_SET_VALUE, _COMMIT = 6, 7

_CSIDL_PROGRAMS, _CSIDL_FLAG_CREATE, _MAX_PATH = 0x0002, 0x8000, 260
_CLSCTX_INPROC_SERVER, _VT_LPWSTR = 1, 31


class _TextProperty(ctypes.Structure):
    """A PROPVARIANT that holds a string."""

    _fields_ = (
        ("kind", ctypes.c_ushort),
        ("reserved", ctypes.c_ushort * 3),
        ("text", ctypes.c_wchar_p),
        ("padding", ctypes.c_void_p),
    )


def folder() -> Path:
    """Ask the shell for the user's Start menu, which a firm may have moved to a server."""
    found = ctypes.create_unicode_buffer(_MAX_PATH)
    ctypes.oledll.shell32.SHGetFolderPathW(None, _CSIDL_PROGRAMS | _CSIDL_FLAG_CREATE, None, 0, found)
    return Path(found.value)


def write(path: Path, command: list[str], icon: Path) -> None:
    with _new_link() as link:
        _call(link, _SET_PATH, command[0])
        _call(link, _SET_ARGUMENTS, subprocess.list2cmdline(command[1:]))
        _call(link, _SET_WORKING_DIRECTORY, str(Path.home()))
        _call(link, _SET_DESCRIPTION, PURPOSE)
        _call(link, _SET_ICON_LOCATION, str(icon), 0)
        with _interface(link, _I_PROPERTY_STORE) as properties:  # joins the window to a pin in the taskbar
            _call(
                properties, _SET_VALUE, _APP_ID_KEY, ctypes.byref(_TextProperty(_VT_LPWSTR, text=WINDOWS_ID))
            )
            _call(properties, _COMMIT)
        with _interface(link, _I_PERSIST_FILE) as file:
            _call(file, _SAVE, str(path), True)
    if "LocalCache" in (real := path.resolve()).parts:
        raise OSError(
            "A Python from the Microsoft Store writes to a copy of that menu, which Windows does not show. "
            f"In Explorer, right-click {real} and choose Pin to Start"
        )


def delete(path: Path) -> None:
    path.unlink()


@contextmanager
def _new_link() -> Iterator[ctypes.c_void_p]:
    with ExitStack() as stack:
        if ctypes.windll.ole32.CoInitialize(None) >= 0:  # it fails if COM is running in another mode
            stack.callback(ctypes.windll.ole32.CoUninitialize)
        link = ctypes.c_void_p()
        ctypes.oledll.ole32.CoCreateInstance(
            _SHELL_LINK, None, _CLSCTX_INPROC_SERVER, _I_SHELL_LINK, ctypes.byref(link)
        )
        stack.callback(_call, link, _RELEASE)
        yield link


@contextmanager
def _interface(of: ctypes.c_void_p, name: bytes) -> Iterator[ctypes.c_void_p]:
    found = ctypes.c_void_p()
    _call(of, _QUERY_INTERFACE, name, ctypes.byref(found))
    try:
        yield found
    finally:
        _call(found, _RELEASE)


def _call(interface: ctypes.c_void_p, method: int, *arguments: object) -> None:
    """Call a method whose arguments are all pointers or small numbers. A failure raises OSError."""
    prototype = ctypes.WINFUNCTYPE(ctypes.HRESULT, *[ctypes.c_void_p] * len(arguments))
    prototype(method, "method")(interface, *arguments)
