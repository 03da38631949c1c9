"""What a partial plan lacks, in words that name the sites and the remedy."""

from .checker import check
from .instance import Instance
from .plan import Plan
from .violation import counted, listed


def shortfall(instance: Instance, plan: Plan) -> tuple[str, ...]:
    if not plan.unserved:
        return tuple(violation.message for violation in check(instance, plan))
    sites = list({visit.customer: instance.site(visit.customer) for visit in plan.unserved}.values())
    return (f"The partial plan leaves out {counted(len(plan.unserved), 'visit')}, at {listed(sites)}.",)
