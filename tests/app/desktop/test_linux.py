import os
import shutil
import subprocess

import pytest

from rccp_app.desktop import linux

from .support import awkward_folders, needs_shell, stand_in

pytestmark = needs_shell


@pytest.mark.skipif(not shutil.which("desktop-file-validate"), reason="needs desktop-file-utils")
@awkward_folders
def test_the_entry_is_valid(tmp_path, name):
    linux.write(tmp_path / linux.NAME, [stand_in(tmp_path / name), "-P"], tmp_path / name / linux.ICON)
    checked = subprocess.run(["desktop-file-validate", tmp_path / linux.NAME], capture_output=True)
    assert (checked.returncode, checked.stdout) == (0, b"")


@pytest.mark.skipif(not shutil.which("gio"), reason="needs GLib's gio")
@awkward_folders
def test_the_desktop_starts_the_command_with_a_dropped_file(tmp_path, name):
    program, dropped = stand_in(tmp_path / name), tmp_path / "今夜 の計画.rccp"
    linux.write(tmp_path / linux.NAME, [program, "-P"], tmp_path / linux.ICON)
    alone = {"PATH": os.environ["PATH"], "HOME": str(tmp_path), "LC_ALL": "C.UTF-8"}
    alone["DBUS_SESSION_BUS_ADDRESS"] = f"unix:path={tmp_path / 'no-bus'}"
    said = subprocess.check_output(["gio", "launch", tmp_path / linux.NAME, dropped], env=alone)
    assert os.fsdecode(said) == f"{program}|-P|{dropped}|"


def test_a_folder_that_the_file_cannot_name_is_refused(tmp_path):
    with pytest.raises(OSError, match="not in UTF-8"):
        linux.write(tmp_path / linux.NAME, ["/caf\udce9/python"], tmp_path / linux.ICON)
    assert not (tmp_path / linux.NAME).exists()
