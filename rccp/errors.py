"""The one error that bad input raises."""


class InputError(ValueError):
    """Input that cannot be used. The message says what is wrong, where, and what to do about it."""
