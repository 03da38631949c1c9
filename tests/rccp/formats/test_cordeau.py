import pytest

import rccp
from rccp import InputError, Site
from tests.support import DATA, needs_data

TEXT = "2 3 2 2\r\n0 80\r\n0 80\r\n 1 37 52 0 7 1 2 1 2\r\n 2 -4.5 49 0 30\r\n3 20 20 0 0\r\n4 30 40 0 0\r\n"


def test_guards_come_from_the_header_and_depots_come_last(read):
    instance = read(TEXT, "p99")
    assert (instance.name, instance.rules.guards) == ("p99", 3)
    assert instance.customers == (Site("1", 37, 52), Site("2", -4.5, 49))
    assert instance.depots == (Site("3", 20, 20, "depot"), Site("4", 30, 40, "depot"))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("4 30 40 0 0", "", "line 1: .*cut off"),
        ("-4.5", "west", 'line 5: "west" is not a number'),
        ("3 20 20 0 0", "3 20", "line 6: A site needs"),
        ("2 3 2 2", "1 3 2 2", "only type 2"),
        ("2 3 2 2", "2 0 2 2", "guards must be at least 1"),
    ],
)
def test_a_bad_file_is_refused_with_the_line(read, old, new, message):
    with pytest.raises(InputError, match=message):
        read(TEXT.replace(old, new), "p99")


@needs_data
def test_the_papers_first_instance():
    instance = rccp.read(DATA / "cordeau" / "p01").instance
    assert (len(instance.customers), len(instance.depots), instance.rules.guards) == (50, 4, 4)
