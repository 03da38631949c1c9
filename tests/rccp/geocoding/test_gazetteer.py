from xml.sax.saxutils import quoteattr

import pytest

from rccp import InputError, Instance, Project, Site
from rccp.geocoding import open_geocoder, place
from rccp.geocoding.gazetteer import Gazetteer
from tests.support import tiny


def house(street, number, city="Linden", postcode="10115"):
    return {"addr:street": street, "addr:housenumber": number, "addr:city": city, "addr:postcode": postcode}


# Node i stands at longitude i / 10.
NODES = [
    house("Mühlenstraße", "12"),
    house("Mühlenstraße", "12a"),
    house("Mühlenstraße", "12", "Eichen", "20095"),
    house("Avenue de la Gare", "7;9"),
    {
        "addr:quarter": "本町",
        "addr:neighbourhood": "二丁目",
        "addr:block_number": "21",
        "addr:housenumber": "1",
    },
    {"name": "Town Hall"},
    {},
    {},
]


def write_osm(path, nodes, ways=""):
    def tags(node):
        return "".join(f"<tag k={quoteattr(key)} v={quoteattr(value)}/>" for key, value in node.items())

    body = "".join(
        f'<node id="{i}" lat="50" lon="{i / 10}">{tags(node)}</node>' for i, node in enumerate(nodes, 1)
    )
    path.write_text(f'<osm version="0.6">{body}{ways}</osm>', encoding="utf-8")
    return str(path)


@pytest.fixture(scope="module")
def gazetteer(tmp_path_factory):
    way = '<way id="1"><nd ref="7"/><nd ref="8"/><nd ref="99"/><tag k="highway" v="residential"/>'
    way += '<tag k="name" v="Orchard Road"/></way>'
    return open_geocoder(write_osm(tmp_path_factory.mktemp("osm") / "town.osm", NODES, way))


@pytest.mark.parametrize(
    ("address", "node", "doubt"),
    [
        ("Mühlenstraße 12, 10115 Linden", 1, ""),
        ("MUHLEN STR. 12 A", 2, ""),
        ("Mühlenstr. 12, Eichen", 3, ""),
        ("Mühlenstraße 12", 1, "Another place"),
        ("9 av. de la Gare", 4, ""),
        ("7 Avenue de la Gare, 75010 Paris", 4, "postcode"),
        ("本町２－２１－１", 5, ""),
        ("北区本町二丁目21番1号", 5, ""),
        ("town hall", 6, ""),
        ("Town Hall, Nowhere Lane 3", 6, "by name"),
        ("44 Orchard Rd", 8, "Only the street"),
        ("Mülenstraße 12", 1, "spelt differently"),
    ],
)
def test_an_address_is_found_as_people_write_it(gazetteer, address, node, doubt):
    match = gazetteer.find(Site("1", 0, 0, address=address))
    assert (match.x, match.y) == (pytest.approx(node / 10), 50)
    assert doubt in match.doubt
    assert bool(match.doubt) == bool(doubt)


def waiting(*addresses):
    return tuple(Site(f"w{number}", 0, 0, address=address) for number, address in enumerate(addresses))


def test_placing_moves_the_found_marks_the_doubtful_and_leaves_the_rest(gazetteer):
    placing = place(
        Project(Instance(), unplaced=waiting("Town Hall", "Orchard Road 1", "Elsewhere 5")), gazetteer
    )
    project = placing.project
    assert project.instance.geographic
    assert [site.id for site in project.instance.sites] == ["w0", "w1"]
    assert (project.doubtful, placing.missing, project.unplaced[0].id) == (("w1",), ("w2",), "w2")


def test_sites_on_a_plane_are_not_mixed_with_looked_up_ones(gazetteer):
    with pytest.raises(InputError, match="on a plane"):
        place(Project(tiny(), unplaced=waiting("Town Hall")), gazetteer)


def test_a_file_without_addresses_says_so(tmp_path):
    with pytest.raises(InputError, match=r"bare\.osm has no addresses"):
        open_geocoder(write_osm(tmp_path / "bare.osm", [{}]))


def test_a_site_without_an_address_is_not_placed_on_a_street_without_letters():
    gazetteer = Gazetteer()
    gazetteer.add({"highway": "residential", "name": "?"}, 7, 50)
    assert gazetteer.find(Site("1", 0, 0, name="Bank")) is None


@pytest.mark.parametrize(
    ("address", "name", "x", "doubt"),
    [
        ("Linden", "", 2, "Only the town"),
        ("Linden, Germany", "", 2, "Only the town"),
        ("Linden", "Savings Bank", 5, "by name"),
        ("Eichen", "", 9, "by name"),
        ("Crossroads", "", 3, "stop or station"),
        ("Savings Bank", "", 5, ""),
        ("Mill Road", "", 7, "Only the street"),
        ("Linden, Mill Road", "", 7, "Only the street"),
        ("Long Lake", "", 10, "landmark"),
    ],
)
def test_towns_stops_and_their_namesakes_are_never_taken_for_the_door(address, name, x, doubt):
    gazetteer = Gazetteer()
    things = [
        {"name": "Linden", "tourism": "hotel"},
        {"name": "Linden", "place": "village"},
        {"name": "Crossroads", "highway": "bus_stop"},
        {"name": "Savings Bank", "public_transport": "platform"},
        {"name": "Savings Bank", "amenity": "bank"},
        {"name": "Mill Road", "amenity": "parking"},
        {"name": "Mill Road", "highway": "residential"},
        house("Church Lane", "1", "Eichen"),
        {"name": "Eichen", "amenity": "pub"},
        {"name": "Long Lake", "natural": "water"},
    ]
    for number, tags in enumerate(things, 1):
        gazetteer.add(tags, number, 50)
    match = gazetteer.find(Site("1", 0, 0, name=name, address=address))
    assert match.x == x
    assert doubt in match.doubt
    assert bool(match.doubt) == bool(doubt)
