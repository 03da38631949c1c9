"""The base of the model's types."""

from typing import Any, Self

import msgspec


class Value(msgspec.Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """An immutable record that crosses threads freely. Its fields are also its form in a `.rccp` file."""

    def replace(self, **changes: Any) -> Self:
        """A copy with some fields changed, checked like a new value."""
        return type(self)(**(msgspec.structs.asdict(self) | changes))
