#!/usr/bin/env python3
"""Set the planner up in .venv and start it.

python3 run.py [ARGUMENTS]        the `rccp` command: with no arguments, the window
python3 run.py test [ARGUMENTS]   the tests; the arguments go to pytest

This file starts on Python 3.6, and uses the standard library only.
"""

import hashlib
import json
import os
import re
import shutil
import signal
import subprocess
import sys
from collections import namedtuple
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
STAMP = VENV / "installed-from"
OLDEST = 11  # Python 3.11
# The newest Python 3 for which every dependency has a wheel. .ci/wheels.py checks these figures.
NEWEST = {
    ("win32", "AMD64"): 15,
    ("darwin", "arm64"): 15,
    ("darwin", "x86_64"): 13,  # Numba's wheels for Intel Macs have ended
    ("linux", "x86_64"): 15,
    ("linux", "aarch64"): 15,
}
# With an older C library than this, Qt's wheels end at Python 3.13.
QT_GLIBC, NEWEST_WITH_OLD_GLIBC = {"x86_64": (2, 34), "aarch64": (2, 39)}, 13
# On Windows, `platform.machine()` names the computer's processor, whatever Python was built for.
PROBE = """import json, platform, sys, sysconfig
library, release = platform.libc_ver() if sys.platform == "linux" else ("", "")
print(json.dumps(dict(
    version=sys.version_info[:3], final=sys.version_info[3] == "final", home=sys.base_prefix,
    system=sys.platform,
    machine=sysconfig.get_platform()[4:].upper() if sys.platform == "win32" else platform.machine(),
    glibc=[int(part) for part in release.split(".")[:2]] if library == "glibc" else [],
    kind="32-bit" if sys.maxsize < 2**32
    else "free-threaded" if sysconfig.get_config_var("Py_GIL_DISABLED")
    else platform.python_implementation(),
)))"""
Python = namedtuple("Python", "path version final home system machine glibc kind")
Failure = namedtuple("Failure", "cause of_this_python")  # if so, another Python may do better
LEAST_ROOM = 100 * 10**6  # bytes; a disk with less counts as full
FULL_DISK = "The disk is full. The planner needs about 1.5 GB, here and for temporary files."
# What pip and venv say when the computer is at fault, and what that means. The first that fits counts.
TROUBLES = (
    (r"No space left|Errno 28\b|WinError 112\b|quota exceeded", FULL_DISK),
    (
        r"Long Path|WinError 206\b|File name too long",
        "A path is too long for this system. Move the planner's folder nearer to the top of the drive.",
    ),
    (
        r"CERTIFICATE_VERIFY_FAILED|SSLError|SSL verification",
        "The package server's certificate is not trusted. Check the computer's date. If your firm inspects "
        "its traffic, name the firm's certificate file in the variable PIP_CERT.",
    ),
    (
        # setuptools is the first download and suits every system, so it is missing only if everything is.
        r"ConnectionError|ProxyError|TimeoutError|IncompleteRead|incomplete-download|HTTP error \d"
        r"|No matching distribution found for setuptools",
        "The package server cannot be reached, or refuses. Check the network and try again. "
        "If your firm has a proxy, name it in the variable HTTPS_PROXY.",
    ),
    (
        r"Permission denied|Read-only file system|WinError (5|32)\b",
        "A file cannot be written. Close the planner if it is open, and keep it in a folder of your own.",
    ),
)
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


def complaint(*command: object) -> str:
    """Run a command. If it fails, show and return what it said; otherwise return nothing."""
    try:
        done = subprocess.run(
            [str(word) for word in command], stdout=subprocess.PIPE, stderr=subprocess.STDOUT
        )
    except OSError as error:
        said = str(error)
    else:
        if done.returncode == 0:
            return ""
        said = done.stdout.decode(errors="replace").strip() or f"It ended with status {done.returncode}."
    say(said)
    return said


def supported_versions(system: str, machine: str, glibc: tuple) -> list:
    """List the Pythons for which every dependency has a wheel on such a computer, oldest first."""
    if (system, machine) not in NEWEST or (system == "linux" and not glibc):
        return []
    old_glibc = system == "linux" and tuple(glibc) < QT_GLIBC[machine]
    newest = NEWEST_WITH_OLD_GLIBC if old_glibc else NEWEST[system, machine]
    return [(3, minor) for minor in range(OLDEST, newest + 1)]


def objection(python: Python) -> str:
    """Say why the planner's libraries have no wheels for this Python, or nothing if they have."""
    versions = supported_versions(python.system, python.machine, python.glibc)
    if python.kind != "CPython":
        return f"it is {python.kind}, and the usual 64-bit Python is needed"
    if python.system == "win32" and not versions:
        return "the Python for x64 is needed, which runs on Arm computers too"
    if not versions:
        library = " without glibc" if python.system == "linux" and not python.glibc else ""
        return f"the libraries have no wheels for {python.system} on {python.machine}{library}"
    version = tuple(python.version[:2])
    if version not in versions:
        age = "old" if version < versions[0] else "new"
        return f"it is too {age}; on this computer, install Python 3.{OLDEST} to 3.{versions[-1][1]}"
    return ""


def probe(path: object) -> list:
    """Describe the Python at a path, in a list that is empty if none runs there."""
    try:
        return [Python(path, **json.loads(output(path, "-I", "-c", PROBE)))]
    except (ValueError, TypeError):
        return []


def all_pythons() -> list:
    """Find the Pythons on PATH, in pyenv and behind the `py` launcher: newest first, but previews last."""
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
        for python in probe(path):
            # Shims and links lead to one Python many times over, and it is worth only one try.
            found.setdefault((tuple(python.version), python.home, python.kind), python)
    return sorted(found.values(), key=lambda python: (python.final, python.version), reverse=True)


def pythons() -> list:
    """List the paths of the supported Pythons, in the order in which they are tried."""
    return [python.path for python in all_pythons() if not objection(python)]


def title(python: Python) -> str:
    return f"Python {'.'.join(map(str, python.version))} ({python.path})"


def diagnose(said: str) -> Failure:
    """Name the cause of a failure of venv or pip, from what it said."""
    said = re.sub(r".*Retrying.*", "", said)  # a connection that failed once may have worked next time
    if re.search(r"ensurepip is not|No module named '?(venv|ensurepip)", said):
        return Failure("It has no venv module. On Debian and Ubuntu, install the package python3-venv.", True)
    if re.search(r"ssl module.* is not available", said, re.IGNORECASE):
        return Failure("It was built without the ssl module, so it can download nothing.", True)
    for pattern, cause in TROUBLES:
        if re.search(pattern, said):
            return Failure(cause, False)
    missing = re.search(
        r"(?:No matching distribution found for|available for your environment:)\s+([\w.-]+)", said
    )
    if missing:
        return Failure(f"The package {missing[1]} has no wheel for this Python on this system.", True)
    if "ResolutionImpossible" in said:
        return Failure("The packages named above have no wheels for this Python that fit together.", True)
    if shutil.disk_usage(str(ROOT)).free < LEAST_ROOM:  # venv does not pass on what went wrong inside it
        return Failure(FULL_DISK, False)
    return Failure("The cause is not one that run.py knows; see the messages above.", True)


def install_afresh(pip: tuple) -> None:
    """Make the environment with the first Python that can, or exit with what stood in the way of each."""
    found, causes = all_pythons(), []
    for python in (python for python in found if not objection(python)):
        say(f"Using {python.path}")
        said = complaint(python.path, "-m", "venv", "--clear", VENV) or complaint(*pip)
        if not said:
            return
        failure = diagnose(said)
        if not failure.of_this_python:
            sys.exit(f"The planner could not be installed. {failure.cause}")
        causes.append(f"{title(python)}: {failure.cause}")
    causes += [
        f"{title(python)} was not tried: {objection(python)}." for python in found if objection(python)
    ]
    causes = causes or [f"No Python answered. Install Python 3.{OLDEST} or newer."]
    sys.exit("\n  ".join(["The planner could not be installed.", *causes]))


def install(testing: bool) -> None:
    """Install the planner, unless the environment works and matches this folder and its pyproject.toml."""
    digest = hashlib.sha256(bytes(ROOT) + (ROOT / "pyproject.toml").read_bytes()).hexdigest()
    stamp = STAMP.read_text().split() if STAMP.exists() and output(PYTHON, "-V") else []
    if digest in stamp and (not testing or "test" in stamp):
        return
    # Without a wheel pip would try to compile, and end with a page of errors about compilers.
    pip = (PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--only-binary", ":all:")
    pip += ("--editable", str(ROOT) + ("[test]" if testing else ""))
    say(f"Installing the planner in {VENV}. The first time takes a few minutes.")
    if stamp:
        # A working environment is never thrown away: the cause may be no more than a missing network.
        said = complaint(*pip)
        if said:
            failure = diagnose(said)
            afresh = f" Delete {VENV} to start afresh." if failure.of_this_python else ""
            sys.exit(f"The update failed. {failure.cause}{afresh}")
    else:
        install_afresh(pip)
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
    # Not by the script `rccp`, whose first line pip cannot write for every name of a folder.
    words = ["-m", "pytest", *arguments[1:]] if testing else ["-P", "-m", "rccp_app.cli", *arguments]
    command = [str(PYTHON), *words]
    if os.name != "nt":
        os.execv(command[0], command)
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl+C is for the child, which prints its best plan
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
