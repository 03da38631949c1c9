"""One guard on thousands of stops."""

from .cases import expected
from .tsplib import table


def main(settings):
    rows = {row["instance"]: row for row in expected("tsplib")}
    table(settings, "TSPLIB, large", settings.some([rows["pr2392"], rows["fnl4461"]], 1), 30, 0.01)
