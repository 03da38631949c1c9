"""The one error that bad input raises, and the one warning."""


class InputError(ValueError):
    """Input that cannot be used. The message says what is wrong, where, and what to do about it."""


class InputWarning(UserWarning):
    """A finding about the input that nobody asked to be told of."""
