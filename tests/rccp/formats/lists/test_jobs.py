"""Jobs, times and ties in a site list."""

import pytest

import rccp
from rccp import InputError
from rccp.formats.basics.numbers import Numbers
from rccp.formats.lists.times import read_clock, read_minutes
from rccp.model import Job
from tests.night_shifts import night_shift

HEAD = "id,name,type,x,y,job,service,opens,closes,visits,spacing,priority,depot,notes\nD,Base,depot,0,0\n"


@pytest.mark.parametrize(
    ("clock", "spellings"),
    [
        (
            "22:00",
            "22:00|22:00:00|22.00|10 PM|10pm|10:00:00 p.m.|22時|午後10時|２２：００|2200|22|22h|22.00 Uhr",
        ),
        ("22:30", "22時30分|22時半|22h30|10.30 pm"),
        ("05:05", "5:05|0505|5:05 AM|5時5分"),
        ("00:00", "0:00|12 AM|midnight|午前0時"),
        ("12:30", "12:30|12:30 PM"),
        ("24:00", "24:00|24:00:00"),
        ("01:02:03", "1:02:03"),
    ],
)
def test_a_time_of_day_as_people_write_it(clock, spellings):
    assert {read_clock(text) for text in spellings.split("|")} == {clock}


@pytest.mark.parametrize(
    "text", ["late", "24:01", "25:00", "22:60", "22.5", "161", "0.9167", "15 AM", "-1:00"]
)
def test_a_doubtful_time_is_refused(text):
    with pytest.raises(InputError, match="not a time of day"):
        read_clock(text)


@pytest.mark.parametrize("text", ["90", "90 min", "90分", "1.5 h", "1,5h", "1:30", "01:30:00"])
def test_a_length_of_time_as_people_write_it(text):
    assert read_minutes(text, Numbers()) == 90


def test_rows_with_one_id_and_place_are_jobs_at_one_customer(read):
    instance = read(
        HEAD + "7,Bank,,3,4,lock up,5,10 PM,23.00,,,3,base,Key 12\n8,Mill,,1,1\n"
        "7,,,3,4,check,10 min,23:00,5:00,3,60,,,Rear door\n"
    )
    bank = instance.site("7")
    assert [site.id for site in instance.sites] == ["D", "7", "8"]
    assert (bank.name, bank.depot, bank.notes) == ("Bank", "D", "Key 12; Rear door")
    assert bank.jobs == (
        Job("lock up", 5, "22:00", "23:00", priority=3),
        Job("check", 10, "23:00", "05:00", 3, 60),
    )
    assert len(instance.visits) == 5


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("7,Bank,,3,4,,,late", r'row 3, column opens: for site 7 \(Bank\), "late" is not a time'),
        ("7,Bank,,3,4,,-5", r"row 3, column service: for site 7 \(Bank\), .* below 0"),
        ("7,Bank,,3,4,,,,,0", r"row 3, column visits: for site 7 \(Bank\)"),
        ("7,Bank,,3,4,,,,,,,high", r"row 3, column priority: for site 7 \(Bank\)"),
        ("7,Bank,,3,4,,,23:00,01:00,3,90", r"row 3: site 7 \(Bank\): 3 visits .* do not fit"),
        ("7,Bank,,3,4,,,,,,,,East", r'row 3: Customer 7 \(Bank\) has its keys at "East".*\(D\)'),
    ],
)
def test_a_fault_names_its_row_and_site(read, rows, message):
    with pytest.raises(InputError, match=message):
        read(HEAD + rows)


@pytest.mark.parametrize("name", ["night.csv", "night.rccp"])
def test_a_night_shift_is_read_as_it_was_written(tmp_path, name):
    instance, _ = night_shift(100, 3, 5, seed=1)
    assert any(len(site.jobs) > 1 for site in instance.sites)
    assert any(site.depot for site in instance.sites)
    rccp.write(tmp_path / name, instance)
    assert rccp.read(tmp_path / name).instance.sites == instance.sites
