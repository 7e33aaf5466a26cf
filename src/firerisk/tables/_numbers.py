"""Reads one cell as a number, under either decimal mark."""

import math
import re
from typing import Any

_PLAIN = str.maketrans({"\u2212": "-", "\u2019": "'"} | dict.fromkeys("\u00a0\u202f\u2009", " "))
_PATTERNS = {
    mark: re.compile(
        rf"[+-]?(?=[{mark}]?\d)"
        rf"(?:\d*|[1-9]\d{{0,2}}(?P<group>[ '{other}])\d{{3}}(?:(?P=group)\d{{3}})*"
        rf"|[1-9]\d?(?P<lakh>{',' if mark == '.' else '(?!)'})(?:\d\d,)+\d{{3}})"
        rf"(?:[{mark}]\d*)?(?:[eE][+-]?\d+)?",
        re.ASCII,
    )
    for mark, other in (".,", ",.")
}
#: Fortran writes D for E, and drops the letter where the exponent needs three digits.
_FORTRAN = re.compile(r"([+-]?\d?\.\d+)(?:[dD]([+-]\d+)|(?<=\d{3})([+-][1-3]\d\d))", re.ASCII)
_SAME_MONEY = {
    **dict.fromkeys(("usd", "us$"), "$"),
    **dict.fromkeys(("eur", "euro"), "€"),
    **dict.fromkeys(("uah", "грн"), "₴"),
    **dict.fromkeys(("rub", "руб", "р"), "₽"),
    **dict.fromkeys(("inr", "rs"), "₹"),
    **{"gbp": "£", "pln": "zł", "czk": "kč", "huf": "ft", "jpy": "¥"},
}
_OTHER_MONEY = "cad aud nzd chf cny dkk sek nok brl mxn zar krw zł kč ft kr lei"
_MONEY = "|".join([r"(?:us|ca?|au?|nz|hk|s|r)?\$", "[£¥₠-⃀]", *_SAME_MONEY, *_OTHER_MONEY.split()])
_SIGNED = re.compile(
    rf"(?P<minus>[+-]?)(?P<before>{_MONEY}|%)\.?? ?(?P<amount>[+-]?[.,]?\d[\d.,' ]*)"
    rf"|(?P<number>[+-]?[.,]?\d[\d.,' ]*?(?:e[+-]?\d+)?) ?(?P<after>{_MONEY}|%)\.?",
    re.IGNORECASE,
)
#: Accountants put a negative sum in brackets.
_BRACKETED = re.compile(r"([^()\d]*)\(([^()+-]+)\)([^()\d]*)")


def is_money(text: str) -> bool:
    return bool(re.fullmatch(_MONEY, text, re.IGNORECASE))


def _without_dash(text: str) -> str:
    """In accounts a dash stands for no cents, as in "450,-", or for no money at all, as in "$ -"."""
    if is_money(text.strip("-– ")) and len(re.findall("[-–]", text)) == 1:
        return re.sub("[-–]", "0", text)
    return re.sub(r"(?<=\d[.,])[-–]{1,2}(?!\d)", "00", text)


def _parted(text: str) -> tuple[str, str]:
    """The number in a text, and the currency or percent sign that stood before or after it."""
    owed = _BRACKETED.fullmatch(text)
    if not (match := _SIGNED.fullmatch("".join(owed.groups()) if owed else text)):
        return text, ""
    sign = (match["before"] or match["after"]).casefold()
    number = match["number"] or match["minus"] + match["amount"]
    return "-" * bool(owed) + number.strip(), _SAME_MONEY.get(sign, sign)


def numbers_in(text: str) -> tuple[dict[str, float], str]:
    """The text's value under each decimal mark that makes it a finite number, and its sign, if any."""
    text, sign = (text if text.isascii() else text.translate(_PLAIN)).strip(), ""
    if fortran := _FORTRAN.fullmatch(text):
        text = f"{fortran[1]}e{fortran[2] or fortran[3]}"
    elif not (text[-1:].isdigit() and text[0].isdigit()):
        text, sign = _parted(_without_dash(text))
    values = {}
    for mark, pattern in _PATTERNS.items():
        if match := pattern.fullmatch(text):
            value = float(
                text.replace(match["group"] or match["lakh"] or " ", "").replace(mark, ".")
            )
            if math.isfinite(value):
                values[mark] = value / 100 if sign == "%" else value
    return values, sign


def readings(cell: Any) -> dict[str, float]:
    """Any cell's value under each decimal mark that makes it a number."""
    if isinstance(cell, str):
        return numbers_in(cell)[0]
    # Neither a truth value nor a date is a number.
    return dict.fromkeys(".,", float(cell)) if type(cell) in (int, float) else {}
