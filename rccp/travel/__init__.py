"""Where travel times come from. Each source answers `minutes(places, origins, destinations)` with NumPy."""

from .great_circle import GreatCircle
from .matrix import Matrix, Table
from .places import Places
from .plane import Plane
from .roads import Roads

Travel = Plane | GreatCircle | Matrix | Roads

__all__ = ["GreatCircle", "Matrix", "Places", "Plane", "Roads", "Table", "Travel"]
