"""Each guard's colour, the same on screen and on paper. No Qt here."""

# The first hues stay apart under the common kinds of colour blindness (after Okabe and Ito, and Paul Tol).
_ON_LIGHT = (
    "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#332288",
    "#56b4e9", "#882255", "#999933", "#117733", "#aa4499", "#666666",
)  # fmt: skip
_ON_DARK = (
    "#4aa3e8", "#f5813a", "#2cc79b", "#e69ac4", "#f0e442", "#a899f5",
    "#a5dcf8", "#e0607e", "#bbbb55", "#7fd17f", "#d77ad0", "#bbbbbb",
)  # fmt: skip


def guard_colour(guard: int, dark: bool = False) -> str:
    """The colour of guard 1, 2, ... Colours repeat, so a guard's number always stands beside them."""
    colours = _ON_DARK if dark else _ON_LIGHT
    return colours[(guard - 1) % len(colours)]
