import pytest

from rccp import InputError
from rccp_app.common import typed


@pytest.mark.parametrize(
    ("parse", "texts", "value"),
    [
        (typed.clock, ["22:30", "2230", " 22.30", "10:30 PM", "２２：３０", "22h30"], "22:30"),
        (typed.clock, ["6", "6am", "600", "06:00"], "06:00"),
        (typed.duration, ["90", "90 min", "1:30", "1,5 h", "1 h 30 min"], 90),
        (typed.shift_length, ["8", "8 h", "480", "8:00"], 480),
    ],
)
def test_times_are_read_as_people_type_them(parse, texts, value):
    assert {parse(text) for text in texts} == {value}


@pytest.mark.parametrize("text", ["25:00", "24:01", "7:75", "13 pm", "-1", "dusk"])
def test_what_is_no_time_of_day_is_refused(text):
    with pytest.raises(InputError, match="not a time of day"):
        typed.clock(text)
