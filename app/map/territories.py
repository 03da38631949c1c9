"""Each guard's territory: the land that is nearer to that guard's customers than to others'. No Qt here."""

import numpy as np
import shapely

from rccp.travel.places import Floats, Indices


def territories(points: Floats, guards: Indices) -> dict[int, shapely.Geometry]:
    """By guard. They do not overlap, and end a little beyond the outermost points."""
    points, first = np.unique(points, axis=0, return_index=True)
    guards = guards[first]
    if len(points) < 2:
        return {}
    sites = shapely.multipoints(points)
    outline = sites.convex_hull.buffer(0.04 * float(np.hypot(*np.ptp(points, axis=0))))
    try:
        cells = shapely.get_parts(shapely.voronoi_polygons(sites, extend_to=outline))
        site, cell = shapely.STRtree(cells).query(shapely.points(points), predicate="intersects")
        return {
            guard: shapely.coverage_union_all(cells[cell[guards[site] == guard]]).intersection(outline)
            for guard in np.unique(guards).tolist()
        }
    except shapely.errors.GEOSException:  # points so close together that their cells are not sound
        return {}
