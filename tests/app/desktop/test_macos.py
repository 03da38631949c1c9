import os
import platform
import plistlib
import subprocess
from importlib import resources

from PySide6.QtGui import QImageReader

from rccp_app.desktop import macos

from .support import awkward_folders, needs_shell, stand_in

ICON = resources.files("rccp_resources") / "icons" / macos.ICON


def described(bundle):
    return plistlib.loads((bundle / "Contents" / "Info.plist").read_bytes())


@needs_shell
@awkward_folders
def test_the_program_that_the_bundle_names_starts_the_command(tmp_path, name):
    program, bundle = stand_in(tmp_path / name), tmp_path / macos.NAME
    macos.write(bundle, [program, "-P"], ICON)
    said = subprocess.check_output(
        [bundle / "Contents/MacOS" / described(bundle)["CFBundleExecutable"], "a b"]
    )
    assert os.fsdecode(said) == f"{program}|-P|a b|"


def test_the_bundle_has_an_icon_and_runs_on_the_processor_of_its_python(tmp_path, qapp):
    macos.write(bundle := tmp_path / macos.NAME, ["python"], ICON)
    icon = QImageReader(str(bundle / "Contents/Resources" / described(bundle)["CFBundleIconFile"]))
    assert icon.format() == b"icns"
    assert not icon.read().isNull()
    assert described(bundle)["LSArchitecturePriority"] == [platform.machine()]


def test_a_bundle_is_deleted_whole(tmp_path):
    macos.write(tmp_path / macos.NAME, ["python"], ICON)
    macos.delete(tmp_path / macos.NAME)
    assert list(tmp_path.iterdir()) == []
