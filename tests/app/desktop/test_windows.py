import ctypes
from pathlib import Path

import pytest
from PySide6.QtCore import QFileInfo

from rccp_app.desktop import entry, windows


@pytest.mark.parametrize("name", ["plain", "巡回 計画", "Tom's & Ann's 100%"])
def test_the_shortcut_leads_to_the_program_with_its_arguments_and_icon(tmp_path, name):
    if hasattr(ctypes.windll.ntdll, "wine_get_version") and b"?" in name.encode("mbcs", "replace"):
        pytest.skip("Wine keeps a shortcut's target in the system's code page")
    folder = tmp_path / name
    folder.mkdir()
    (folder / "pythonw.exe").touch()
    windows.write(folder / windows.NAME, [str(folder / "pythonw.exe"), "-m", "a b"], folder / windows.ICON)
    assert Path(QFileInfo(str(folder / windows.NAME)).symLinkTarget()).samefile(folder / "pythonw.exe")
    content = (folder / windows.NAME).read_bytes()
    assert all(text.encode("utf-16-le") in content for text in ('-m "a b"', str(folder / windows.ICON)))


def test_the_program_has_no_console():
    program = Path(entry.command()[0]).read_bytes()
    header = int.from_bytes(program[0x3C:0x40], "little")
    assert program[header + 92] == 2  # the subsystem is "Windows GUI"


def test_a_python_whose_files_are_diverted_does_not_claim_success(tmp_path):
    (tmp_path / "LocalCache").mkdir()
    with pytest.raises(OSError, match="Microsoft Store"):
        windows.write(tmp_path / "LocalCache" / windows.NAME, entry.command(), tmp_path / windows.ICON)
