import platform
import socket

import pytest
from llvmlite import binding

from rccp.engine.cache import cache_folder


def folder():
    return cache_folder.__wrapped__("search")


def test_the_folder_stays_when_the_computer_is_renamed(monkeypatch):
    before = folder()
    monkeypatch.setattr(platform, "node", lambda: "another-name.local")
    monkeypatch.setattr(socket, "gethostname", lambda: "another-name.local")
    assert folder() == before


@pytest.mark.parametrize(
    ("question", "answer"),
    [
        ("get_host_cpu_name", "another"),
        ("get_process_triple", "another-unknown-system"),
        ("get_host_cpu_features", binding.FeatureMap(another=True)),
    ],
)
def test_another_processor_gets_another_folder(monkeypatch, question, answer):
    before = folder()
    monkeypatch.setattr(binding, question, lambda: answer)
    assert folder() != before


def test_compiling_for_another_processor_gets_another_folder(monkeypatch):
    before = folder()
    monkeypatch.setenv("NUMBA_CPU_NAME", "another")
    assert folder() != before
