"""Microsoft BASIC's ways of printing a single-precision number, as template filters."""

from decimal import Decimal

from .edit import overflow, round_half_up, significant

_DIGITS = 7


def using(value: float, picture: str) -> str:
    """One numeric field of PRINT USING, such as `##.##`, `.###` or `###.`.

    A decimal half rounds up, so .745 prints as .75 although its double lies below.
    A number that does not fit follows a `%`.
    """
    whole, point, fraction = picture.partition(".")
    text = f"{round_half_up(Decimal(f'{abs(value):.12g}'), len(fraction)):f}"
    if not fraction:
        text += point
    sign = "-" if value < 0 else ""
    if fraction and text.startswith("0.") and len(whole) <= len(sign):
        text = text[1:]
    text = sign + text
    return text.rjust(len(picture)) if len(text) <= len(picture) else overflow(value, f"%{text}")


def plain(value: float) -> str:
    """A number as PRINT has it: a place for the sign, no leading zero, and a blank after."""
    digits, exponent = significant(value, _DIGITS)
    digits = digits.rstrip("0")
    if not digits:
        text = "0"
    elif 0 < exponent <= _DIGITS:
        text = f"{digits[:exponent].ljust(exponent, '0')}.{digits[exponent:]}".rstrip(".")
    elif exponent <= 0 and len(digits) - exponent <= _DIGITS:
        text = "." + "0" * -exponent + digits
    else:
        text = f"{digits[0]}.{digits[1:]}".rstrip(".") + f"E{exponent - 1:+03d}"
    return f"{'-' if value < 0 else ' '}{text} "
