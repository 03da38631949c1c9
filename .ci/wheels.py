"""Check that the planner installs from wheels alone, on every system and Python that run.py accepts.

    python .ci/wheels.py

Nothing is installed: uv resolves the requirements, and theirs in turn, as each system would. It needs the
network.
"""

import os
import re
import runpy
import subprocess
import sys
import tomllib
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path
from typing import NamedTuple

from packaging.requirements import Requirement
from packaging.specifiers import SpecifierSet
from pypi_simple import PyPISimple

ROOT = Path(__file__).resolve().parents[1]
ROADS, ROADS_FROM = "osrm-bindings", (3, 12)
MOST_SECONDS = 300  # for one resolution: only a hang takes so long


class System(NamedTuple):
    """A computer that the planner must install on."""

    name: str
    platform: str  # as `sys.platform`
    machine: str  # as `platform.machine()`
    macos: int = 0
    glibc: tuple[int, ...] = ()
    roads: bool = True  # whether OSRM has a wheel for it

    @property
    def uv_name(self) -> str:
        processor = "aarch64" if self.machine in ("arm64", "aarch64") else "x86_64"
        others = {"win32": "pc-windows-msvc", "darwin": "apple-darwin"}
        return f"{processor}-{others.get(self.platform) or f'manylinux_2_{self.glibc[1]}'}"


SYSTEMS = (
    System("Windows x64", "win32", "AMD64"),
    System("macOS 14 arm64", "darwin", "arm64", macos=14, roads=False),
    System("macOS 14 x64", "darwin", "x86_64", macos=14, roads=False),
    System("macOS 15 arm64", "darwin", "arm64", macos=15),
    System("macOS 15 x64", "darwin", "x86_64", macos=15),
    System("Linux x64, glibc 2.28", "linux", "x86_64", glibc=(2, 28)),
    System("Linux x64, glibc 2.34", "linux", "x86_64", glibc=(2, 34)),
    System("Linux arm64, glibc 2.31", "linux", "aarch64", glibc=(2, 31)),
    System("Linux arm64, glibc 2.39", "linux", "aarch64", glibc=(2, 39)),
)


class Target(NamedTuple):
    """One Python on one system."""

    system: System
    python: tuple[int, int]

    @property
    def version(self) -> str:
        return ".".join(map(str, self.python))


def targets() -> list[Target]:
    """Pair each system with each Python that run.py would choose there."""
    supported = runpy.run_path(str(ROOT / "run.py"))["supported_versions"]
    found = []
    for system in SYSTEMS:
        versions = supported(system.platform, system.machine, system.glibc)
        if not versions:
            sys.exit(f"run.py accepts no Python on {system.name}.")
        found += [Target(system, version) for version in versions]
    return found


def requirements(target: Target) -> list[str]:
    """Choose the requirements of the planner and its tests. uv cannot, since it knows no kernel's version."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    markers, chosen = _markers(target), []
    for wanted in map(Requirement, project["dependencies"] + project["optional-dependencies"]["test"]):
        if wanted.marker is None or wanted.marker.evaluate(markers):
            wanted.marker = None
            chosen.append(str(wanted))
    return chosen


def _markers(target: Target) -> dict[str, str]:
    system = target.system
    release = f"{system.macos + 9}.0.0" if system.macos else ""
    return {
        "os_name": "nt" if system.platform == "win32" else "posix",
        "sys_platform": system.platform,
        "platform_system": {"win32": "Windows", "darwin": "Darwin", "linux": "Linux"}[system.platform],
        "platform_machine": system.machine,
        "platform_release": release,
        "platform_version": release and f"Darwin Kernel Version {release}: ",
        "python_version": target.version,
        "python_full_version": f"{target.version}.0",
    }


def verdict(target: Target) -> tuple[bool, str]:
    """Say whether it installs, with the versions that differ among systems, or else with what is missing."""
    command = [sys.executable, "-m", "uv", "pip", "compile", "-", "--quiet", "--no-header", "--no-annotate"]
    command += ["--only-binary", ":all:", "--python", sys.executable, "--python-version", target.version]
    resolved = subprocess.run(
        [*command, "--python-platform", target.system.uv_name],
        input="\n".join(requirements(target)),
        env=os.environ | {"MACOSX_DEPLOYMENT_TARGET": f"{target.system.macos or 14}.0"},
        capture_output=True,
        encoding="utf-8",
        timeout=MOST_SECONDS,
    )
    if resolved.returncode:
        return False, resolved.stderr.strip()
    versions = dict(re.findall(r"^(\S+)==(\S+)", resolved.stdout, re.MULTILINE))
    for name, version in versions.items():
        if target.version not in (allowed := SpecifierSet(_pythons_allowed(name)[version])):
            return False, f"{name} {version} is the newest with a wheel here, and it needs Python {allowed}."
    if target.system.roads and target.python >= ROADS_FROM and ROADS not in versions:
        return False, f"{ROADS} has a wheel here, but pyproject.toml does not ask for it."
    shown = [name for name in ("numba", "pyside6-essentials", ROADS) if name in versions]
    return True, ", ".join(f"{name} {versions[name]}" for name in shown)


@cache
def _pythons_allowed(package: str) -> dict[str | None, str]:
    """Look up the Pythons that each release allows. uv passes over an upper limit, which pip obeys."""
    with PyPISimple() as index:
        files = index.get_project_page(package, timeout=MOST_SECONDS).packages
    wheels = (file for file in files if file.package_type == "wheel")
    return {wheel.version: wheel.requires_python or "" for wheel in wheels}


def main() -> None:
    wanted = targets()
    with ThreadPoolExecutor(4) as pool:
        verdicts = list(pool.map(verdict, wanted))
    for target, (passed, text) in zip(wanted, verdicts, strict=True):
        print(f"{'ok' if passed else 'FAILED':7}{target.system.name}, Python {target.version}: {text}")
    if not all(passed for passed, _ in verdicts):
        sys.exit("Mend the requirements in pyproject.toml, or supported_versions in run.py.")


if __name__ == "__main__":
    main()
