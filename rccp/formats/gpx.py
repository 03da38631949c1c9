"""GPX: the waypoints are the sites. A file without any gives the points of its routes."""

import re

from .basics.source import Source
from .basics.spreadsheet import Sheet
from .lists.features import Feature, parse_xml, sheet_of, texts


def recognises(source: Source) -> bool:
    return bool(re.search(r"<(?:\w+:)?gpx[\s>]", source.text[:2000]))


def unpack(source: Source) -> dict[str, Sheet]:
    root = parse_xml(source.data, source.name)
    waypoints = root.findall("wpt")
    features = [
        Feature(
            point.get("lon", "").strip(),
            point.get("lat", "").strip(),
            {
                "comment" if tag == "cmt" else tag: text
                for tag, text in texts(point, "name", "type", "desc", "cmt")
            },
        )
        for point in waypoints or root.findall("rte/rtept")
    ]
    if any(feature.properties.get("type", "").casefold() == "depot" for feature in features):
        for feature in features:  # a type is free text, such as the "stop" of our own plans
            if feature.properties.get("type", "").casefold() != "depot":
                feature.properties["type"] = "customer"
    remarks = {
        "tracks left out": len(root.findall("trk")),
        "routes left out": len(root.findall("rte")) if waypoints else 0,
    }
    return {source.title: sheet_of(source.name, features, remarks)}
