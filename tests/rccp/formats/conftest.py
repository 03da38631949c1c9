import pytest

import rccp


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
    return lambda contents, name="sites.csv", **options: rccp.read(file(contents, name), **options).instance
