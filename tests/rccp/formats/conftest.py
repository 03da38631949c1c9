import pytest

import rccp
from rccp.formats.lists.importing import open_listing


@pytest.fixture
def file(tmp_path):
    """`file(contents, name)` writes text or bytes, and gives the path."""

    def write(contents, name="sites.csv"):
        path = tmp_path / name
        path.write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return path

    return write


@pytest.fixture
def read(file):
    """`read(contents, name, **options)` gives the instance of a file with these contents."""

    def instance(contents, name="sites.csv", **options):
        return rccp.read(file(contents, name), on_finding=lambda _: None, **options).instance

    return instance


@pytest.fixture
def imported(file):
    """`imported(contents, name, **choices)` interprets a list as guessed, but for these choices."""

    def interpret(contents, name="sites.csv", **choices):
        listing = open_listing(file(contents, name))
        return listing.interpret(listing.guess().replace(**choices))

    return interpret
