"""A small night with a crew, whose times are round enough to work out by hand."""

from rccp import Break, Guard, Instance, Job, Plan, Project, Route, Rules, Site, Visit

CHECK, AGAIN, SCHOOL, SHOP, MILL = Visit("1"), Visit("1", 0, 1), Visit("2"), Visit("3"), Visit("4")
PLAN = Plan((Route(1, "A", (CHECK, SCHOOL)), Route(2, "H", (SHOP, AGAIN, MILL))))
# North waits out the gap and is late. South starts at the wrong place, and lacks the school's keys.
BROKEN = Plan((Route(1, "A", (CHECK, AGAIN, MILL)), Route(2, "A", (SHOP, SCHOOL))))


def crew_night(**rules):
    """All sites lie on a line, a minute to the unit.

    North leaves the depot at 22:00, checks the bank at 22:10, drives on from 22:20 with a break from 22:30
    to 22:45, is at the school from 22:55 to 23:05, and gets home at 23:15.
    South leaves home at 23:00, is at the shop at 23:10, and waits for its second window at 23:50, with a
    break from 23:20 to 23:40. The bank follows at 00:40, and the route ends at the mill at 01:10.
    """
    sites = (
        Site("A", 0, 0, "depot", "Yard"),
        Site("H", 40, 0, "home", "Flat"),
        Site(
            "1",
            10,
            0,
            name="Bank",
            jobs=(Job("check", 10, visits=2, min_gap=150),),
            key="K-17",
            phone="555 01",
        ),
        Site("2", 30, 0, name="School", jobs=(Job("", 10, needs=("keys",)),)),
        Site(
            "3",
            50,
            0,
            name="Shop",
            jobs=(Job("", 10, "22:00", "22:30", other_windows=(("23:50", "00:10"),)),),
        ),
        Site("4", 20, 0, name="Mill", jobs=(Job("", 10),)),
    )
    crew = (
        Guard("North", "22:00", "00:00", "A", "H", ("keys",), (Break(15, "22:30", "22:35"),)),
        Guard("South", "23:00", "02:00", "H", None, (), (Break(20, "23:20", "23:30"),)),
        Guard("Spare", "00:00", "02:00", "H"),
    )
    return Instance(sites, Rules(**{"crew": crew, "start": "22:00", "at_most": True, "min_stops": 1} | rules))


def with_a_late_break():
    """North's second break is to begin by 22:40, but the first lasts until 22:45."""
    north, *others = crew_night().rules.crew
    return crew_night(crew=(north.replace(breaks=(*north.breaks, Break(5, "22:35", "22:40"))), *others))


def on_the_globe(instance):
    """The same sites and times, strung along a parallel."""
    times = [[abs(one.x - other.x) for other in instance.sites] for one in instance.sites]
    sites = tuple(site.replace(x=1.5 + site.x / 1000, y=42.5) for site in instance.sites)
    return instance.replace(sites=sites, coordinates="geographic").with_times(times)


def crew_project(plan=PLAN, instance=None):
    instance = instance or crew_night()
    return Project(instance, plan, solved_for=instance.fingerprint)
