"""Tells which kinds of OpenStreetMap object are not premises, and so cannot be the door that is sought."""

from collections.abc import Mapping

TOWN = "Only the town or district was found."
STREET = "Only the street was found."
_STOP = "Only a stop or station of that name was found."
_LANDMARK = "Only a landmark or an area of that name was found."

# Stops, signs and the like are often named after their street or village. A tag overrides its key.
_DOUBT_OF_TAG = {
    ("place", "house"): "",
    ("place", "farm"): "",
    ("place", "square"): STREET,
    ("highway", "bus_stop"): _STOP,
    ("highway", "platform"): _STOP,
    ("amenity", "bus_station"): _STOP,
    ("amenity", "ferry_terminal"): _STOP,
    ("amenity", "taxi"): _STOP,
    ("amenity", "bicycle_rental"): _STOP,
    ("amenity", "shelter"): _LANDMARK,
    ("amenity", "post_box"): _LANDMARK,
    ("tourism", "information"): _LANDMARK,
    ("tourism", "viewpoint"): _LANDMARK,
    ("man_made", "bridge"): _LANDMARK,
    ("man_made", "survey_point"): _LANDMARK,
}
_DOUBT_OF_KEY = {
    **dict.fromkeys(("place", "boundary"), TOWN),
    **dict.fromkeys(("public_transport", "railway", "aerialway"), _STOP),
    **dict.fromkeys(("highway", "junction", "traffic_sign", "mountain_pass"), _LANDMARK),
    **dict.fromkeys(("natural", "waterway", "landuse", "piste:type"), _LANDMARK),
}


def doubt_of_kind(tags: Mapping[str, str]) -> str:
    """Says why an object with these tags needs checking. Premises get an empty text."""
    doubts = [_DOUBT_OF_TAG.get(tag, _DOUBT_OF_KEY.get(tag[0], "")) for tag in tags.items()]
    return next((doubt for doubt in (TOWN, STREET, _STOP, _LANDMARK) if doubt in doubts), "")
