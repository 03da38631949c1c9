"""Site lists as their publishers saved them."""

import pytest

import rccp
from rccp.formats.lists.importing import paste_listing
from tests.rccp.formats.support import needs_parser
from tests.support import DATA, needs_data

pytestmark = needs_data


def load(name):
    findings = []
    return rccp.read(DATA / "sites" / name, on_finding=findings.append).instance, findings


@pytest.mark.parametrize(
    ("name", "count", "doubts"),
    [
        ("tokyo_wifi_cp932.csv", 737, []),
        ("koeln_chargers_decimal_comma.csv", 291, ["outlier"]),
        pytest.param("berlin_toilets_title_row.xlsx", 309, [], marks=needs_parser),
        ("nyc_subway_wkt.csv", 470, []),
        ("singapore_stations.kml", 213, []),
        ("andorra_fuel.gpx", 56, []),
    ],
)
def test_each_gives_its_sites(name, count, doubts):
    instance, findings = load(name)
    assert (len(instance.sites), instance.geographic) == (count, True)
    assert [finding.kind for finding in findings if finding.kind not in ("ignored", "guessed")] == doubts


@needs_parser
def test_a_workbook_gives_the_same_as_its_csv():
    assert load("tokyo_wifi.xlsx")[0].sites == load("tokyo_wifi_cp932.csv")[0].sites


def test_wkt_alone_gives_the_same_places():
    lines = (DATA / "sites" / "nyc_subway_wkt.csv").read_text(encoding="utf-8").splitlines()
    listing = paste_listing("\n".join(line.partition(",")[0] for line in lines))
    places = listing.interpret(listing.guess()).project.instance.places
    assert places.xy == pytest.approx(load("nyc_subway_wkt.csv")[0].places.xy)


def test_mangled_decimals_are_named():
    with pytest.raises(rccp.InputError, match=r'"7\.351\.004" has several decimal points'):
        load("dortmund_stops_mangled_cp1252.csv")
