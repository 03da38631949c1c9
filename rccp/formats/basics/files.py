"""Reading and writing bytes, with the system's errors said in plain words."""

import contextlib
import os
import secrets
import shutil
from pathlib import Path

from ...errors import InputError

FilePath = str | os.PathLike[str]


def read_bytes(path: FilePath) -> bytes:
    if Path(path).is_dir():
        raise InputError(f"{path} is a folder. Name a file in it.")
    try:
        return Path(path).read_bytes()
    except FileNotFoundError:
        raise InputError(f"{path}: there is no such file. Check its name and folder.") from None
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror or error}.") from error


def require_writable(path: FilePath) -> None:
    """Refuse a path that evidently cannot be written, before any work goes into its contents."""
    target = Path(os.path.realpath(path))
    try:
        if target.is_dir():
            raise InputError(f"{path} is a folder. Give the name of a file.")
        if not target.parent.is_dir():
            raise InputError(f"{path} cannot be written: there is no folder {target.parent}.")
        if target.exists() and not os.access(target, os.W_OK):
            raise InputError(f"{path} is read-only. Choose another name.")
        if not _is_stream(Path(path)) and not os.access(target.parent, os.W_OK):
            raise InputError(f"{path} cannot be written: its folder is read-only. Choose another folder.")
    except OSError as error:
        raise _unwritable(path, error) from error


def write_atomically(path: FilePath, data: bytes) -> None:
    """Afterwards the file holds either all of `data` or what it held before.

    An existing file keeps its permissions, and a symbolic link keeps pointing at it.
    """
    require_writable(path)
    try:
        if _is_stream(Path(path)):
            Path(path).write_bytes(data)
        else:
            _replace(Path(os.path.realpath(path)), data)
    except OSError as error:
        raise _unwritable(path, error) from error


def _is_stream(path: Path) -> bool:
    """A pipe or a device is written to, never replaced."""
    return path.exists() and not path.is_file()


def _replace(target: Path, data: bytes) -> None:
    temporary = target.with_name(f".rccp-{secrets.token_hex(6)}.tmp")
    try:
        with temporary.open("xb") as file:
            with contextlib.suppress(OSError):  # a new file, or a drive without permissions
                shutil.copymode(target, temporary)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        temporary.replace(target)
    finally:
        with contextlib.suppress(OSError):
            temporary.unlink()


def _unwritable(path: FilePath, error: OSError) -> InputError:
    hint = " If another program has it open, close it there." if isinstance(error, PermissionError) else ""
    return InputError(f"{path} cannot be written: {error.strerror or error}.{hint}")
