import rccp
from tests.support import tiny


def test_convert_applies_options_and_says_what_a_list_cannot_hold(run):
    assert run("convert tiny.csv a.rccp -k 2").status == 0
    assert rccp.read("a.rccp").instance == tiny().replace(name="tiny")
    assert "the guards and rules" in run("convert a.rccp a.csv").err
    assert rccp.read("a.csv").instance.sites == tiny().sites
