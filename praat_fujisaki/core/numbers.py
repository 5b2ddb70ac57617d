"""Numbers as people and programs of any country write them."""


def number(text: str) -> float:
    """Read a number with a decimal point or comma, and either minus sign; raise ValueError if it is none.

    >>> number("\N{MINUS SIGN}0,25")
    -0.25
    """
    return float(with_decimal_point(text))


def with_decimal_point(text: str) -> str:
    """The spelling that Python and Praat read."""
    return text.replace(",", ".").replace("\N{MINUS SIGN}", "-")
