#!/usr/bin/env python3
"""Set the planner up in .venv and start it.

python3 run.py [ARGUMENTS]        the `rccp` command: with no arguments, the window
python3 run.py test [ARGUMENTS]   the tests; the arguments go to pytest

This file starts on Python 3.6, and uses the standard library only.
"""

import hashlib
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
BIN = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = BIN / ("python.exe" if os.name == "nt" else "python")
STAMP = VENV / "installed-from"
OLDEST = (3, 11)
PROBE = "import sys; print(*sys.version_info[:4], ascii(sys.base_prefix))"
QT_PACKAGES = (
    "libegl1 libgl1 libfontconfig1 libdbus-1-3 libglib2.0-0 libgssapi-krb5-2 libxkbcommon-x11-0 "
    "libxcb-cursor0 libxcb-icccm4 libxcb-keysyms1 libxcb-shape0 libcups2"
)


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def succeeds(*command: object) -> bool:
    """Its output goes to stderr, since stdout belongs to `rccp --json`."""
    return subprocess.call([str(word) for word in command], stdout=sys.stderr) == 0


def output(*command: object) -> str:
    """What a command prints, or nothing if it fails."""
    try:
        return os.fsdecode(
            subprocess.check_output([str(word) for word in command], stderr=subprocess.DEVNULL)
        )
    except (OSError, subprocess.CalledProcessError):
        return ""


def pythons() -> list:
    """The supported Pythons on PATH, in pyenv and behind the `py` launcher, newest first."""
    paths = [Path(sys.executable)]
    for folder in os.get_exec_path():
        for pattern in ("python3", "python3.[0-9][0-9]", "python.exe"):
            paths += Path(folder).glob(pattern) if os.access(folder, os.R_OK) else []
    pyenv = Path(os.environ.get("PYENV_ROOT") or Path.home() / ".pyenv")
    for pattern in ("versions/3*/bin/python3", "versions/3*/python.exe", "pyenv-win/versions/3*/python.exe"):
        paths += pyenv.glob(pattern)
    paths += [line[line.index(":\\") - 1 :] for line in output("py", "-0p").splitlines() if ":\\" in line]
    found = {}
    for path in (path for path in paths if VENV not in Path(path).parents):
        words = output(path, "-c", PROBE).split(maxsplit=4)
        if len(words) == 5 and tuple(map(int, words[:2])) >= OLDEST:
            # Shims and links lead to one Python many times over, and it is worth only one try.
            found.setdefault((words[3] == "final", tuple(map(int, words[:3])), words[4]), path)
    return [found[key] for key in sorted(found, key=lambda key: key[:2], reverse=True)]


def install(testing: bool) -> None:
    """Does nothing while the environment works and matches this folder and its pyproject.toml."""
    digest = hashlib.sha256(bytes(ROOT) + (ROOT / "pyproject.toml").read_bytes()).hexdigest()
    stamp = STAMP.read_text().split() if STAMP.exists() and output(PYTHON, "-V") else []
    if digest in stamp and (not testing or "test" in stamp):
        return
    pip = (PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--prefer-binary")
    pip += ("--editable", str(ROOT) + ("[test]" if testing else ""))
    say(f"Installing the planner in {VENV}. The first time takes a few minutes.")
    if stamp:
        # A working environment is never thrown away: the cause may be no more than a missing network.
        if not succeeds(*pip):
            sys.exit(f"The update failed. Check the network and try again, or delete {VENV} to start afresh.")
    else:
        for python in pythons():
            say(f"Using {python}")
            if succeeds(python, "-m", "venv", "--clear", VENV) and succeeds(*pip):
                break
        else:
            sys.exit(
                "The planner could not be installed. It needs the network, and Python 3.11 or newer "
                "with its venv module (on Debian and Ubuntu, the package python3-venv)."
            )
    STAMP.write_text(digest + (" test" if testing else ""))


def missing_debian_packages() -> list:
    listing = output("dpkg-query", "-W", "-f", "${db:Status-Status} ${Package}\n").splitlines()
    installed = {line.split()[1] for line in listing if line.startswith("installed ")}
    missing = [name for name in QT_PACKAGES.split() if not {name, name + "t64"} & installed]
    if not output("fc-list") and not any(Path("/usr/share/fonts").rglob("*.[ot]t[fc]")):
        missing.append("fonts-dejavu-core")
    return missing


def install_qt_libraries() -> None:
    """On Debian and its kin. Without the right to install, say how and go on: solving needs no Qt."""
    missing = missing_debian_packages() if shutil.which("apt-get") else []
    if not missing:
        return
    if os.geteuid() == 0 or output("sudo", "-n", "id"):
        say("Installing what Qt needs: " + " ".join(missing))
        apt = ["sudo", "-n"] * (os.geteuid() != 0) + [
            "env",
            "DEBIAN_FRONTEND=noninteractive",
            "apt-get",
            "-qq",
        ]
        succeeds(*apt, "update")
        if succeeds(*apt, "install", "-y", "--no-install-recommends", *missing):
            return
    say("The window and PDF sheets need system packages. Install them with:")
    say("  sudo apt-get update && sudo apt-get install -y " + " ".join(missing))


def main(arguments: list) -> int:
    testing = arguments[:1] == ["test"]
    install_qt_libraries()
    install(testing)
    if testing:
        os.chdir(ROOT)
    command = [str(PYTHON), "-m", "pytest", *arguments[1:]] if testing else [str(BIN / "rccp"), *arguments]
    if os.name != "nt":
        os.execv(command[0], command)
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl+C is for the child, which prints its best plan
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
