import json
from unittest import mock

from hypothesis import given, settings
from hypothesis import strategies as st

from rccp.formats.basics import json_size

TEXTS = st.text('[]{},"\\\nnxé', max_size=5)
VALUES = st.recursive(
    TEXTS | st.none() | st.integers(), lambda v: st.lists(v) | st.dictionaries(TEXTS, v), max_leaves=9
)


def size_of(value):
    if not isinstance(value, list | dict):
        return 0, 0, 0
    sizes = [size_of(item) for item in (value.values() if isinstance(value, dict) else value)] or [(0, 0, 0)]
    return 1 + max(size[0] for size in sizes), len(sizes) + sum(size[1] for size in sizes), len(sizes)


@settings(max_examples=60)
@given(VALUES, st.integers(1, 9))
def test_the_size_is_that_of_the_decoded_value_wherever_the_pieces_end(value, step):
    with mock.patch.object(json_size, "_STEP", step):
        assert json_size.json_size(json.dumps(value).encode()) == size_of(value)
