import os
import subprocess
import sys

import rccp
from rccp import Project, Result
from tests.support import plan_of, tiny, tiny_plan


def test_check_names_problems_and_broken_rules(run):
    assert run("check tiny.rccp").status == 0
    assert run("check tiny.rccp -k 3").status == 1
    rccp.write("a.rccp", Project(tiny(), plan_of("A 1 2", "B 3")))
    done = run("check a.rccp")
    assert done.status == 1
    assert "Customer 4 (Mill) is not visited" in done.out


def test_check_drops_a_bound_that_an_option_outdates(run):
    rccp.write("a.rccp", Project(tiny()).solved(Result(plan=tiny_plan(), lower_bound=24.0)))
    assert "Optimal" in run("check a.rccp").out
    assert "no longer holds" in run("check a.rccp --speed 0.5").out


def test_check_loads_nothing_heavy_and_survives_an_ascii_terminal(tmp_path):
    rccp.write(path := tmp_path / "a.rccp", tiny().replace(name="東京"))
    script = (
        "import sys; from rccp_app.cli import main; main(sys.argv[1:]); "
        "print({'PySide6', 'numba', 'scipy', 'rich'} & set(sys.modules))"
    )
    environment = os.environ | {"PYTHONIOENCODING": "ascii"}
    out = subprocess.check_output([sys.executable, "-c", script, "check", path], env=environment, text=True)
    assert "4 customers" in out
    assert "\\u6771\\u4eac" in out
    assert out.splitlines()[-1] == "set()"
