import csv
import subprocess
import sys

import pytest

from rccp import InputError
from rccp.travel import GreatCircle
from rccp_app.sheets.csv_sheet import write_csv
from tests.app.sheets.support import judged, with_bank
from tests.support import plan_of, tiny


@pytest.fixture
def rows_of(tmp_path):
    def written(evaluation):
        write_csv(tmp_path / "sheet.csv", evaluation)
        with (tmp_path / "sheet.csv").open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))

    return written


def test_each_stop_has_a_row_and_the_legs_add_up_to_the_plan(rows_of):
    rows = rows_of(judged())
    assert ",".join(rows[0]) == "guard,depot,order,id,name,address,x,y,leg,arrival,leg_back,depot_name"
    assert ",".join(rows[3].values()) == "2,B,2,4,Mill,,23,4,4,7,5,East depot"
    assert [row["id"] for row in rows] == ["1", "2", "3", "4"]
    assert sum(float(row["leg"]) + float(row["leg_back"] or 0) for row in rows) == 24


def test_text_stays_text_and_numbers_stay_numbers(rows_of, tmp_path):
    row = rows_of(judged(with_bank(name="=1+1", address='京都, "北"', x=-3.0)))[0]
    assert (row["name"], row["address"], row["x"]) == ("'=1+1", '京都, "北"', "-3")
    assert (tmp_path / "sheet.csv").read_bytes().startswith(b"\xef\xbb\xbf")


def test_coordinates_are_given_only_as_what_they_are(rows_of):
    row = rows_of(judged(tiny().replace(coordinates="geographic", travel=GreatCircle())))[1]
    assert (row["lat"], row["lon"]) == ("4", "3")
    assert not {"x", "y", "lat", "lon"} & set(rows_of(judged(tiny().replace(coordinates="layout")))[0])


def test_a_stale_plan_is_marked_on_every_row(rows_of):
    rows = rows_of(judged(with_bank(x=2.0), solved=tiny()))
    assert [row["warning"][:11] for row in rows] == ["OUT OF DATE"] * 4


def test_a_broken_plan_says_why_even_with_no_route_left(rows_of):
    assert "Customer 4 (Mill) is not visited" in rows_of(judged(plan=plan_of("A 1 2", "B 3")))[0]["warning"]
    assert rows_of(judged(plan=plan_of("Z 1 2")))[0]["warning"].startswith("NOT VALID")


def test_an_unwritable_file_is_named(tmp_path):
    with pytest.raises(InputError, match=r"sheet\.csv"):
        write_csv(tmp_path / "absent" / "sheet.csv", judged())


def test_qt_is_not_imported():
    code = "import sys, rccp_app.sheets.csv_sheet; print('PySide6' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "False"
