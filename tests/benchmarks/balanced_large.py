"""The objective `longest` on 783 and 1,173 nodes."""

from .balanced import SMALL, cases, table
from .cases import target


def main(settings):
    worst = max(table(settings, "Balanced, large", settings.some(cases(lambda nodes: nodes > SMALL), 1), 60))
    target(f"the worst plan is {worst:z.2%} above the best known (at most 4%)", worst <= 0.04)
