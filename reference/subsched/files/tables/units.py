"""Units in the names of columns. The objective adds the three columns, so they need one unit."""

import re
import unicodedata
from collections.abc import Mapping
from fractions import Fraction

from subsched.errors import warn
from subsched.files.names import BRACKETS, JOB_FIELDS, field_by_words, fold, words_of
from subsched.values.text import quote, show_number

__all__ = ["check_key_units", "conversions", "without_unit"]

_SPELLINGS = {
    Fraction(seconds): spellings.split()
    for seconds, spellings in (
        ("1e-9", "ns nanosecond nanoseconds"),
        ("1e-6", "μs us microsecond microseconds"),
        ("1e-3", "ms msec millisecond milliseconds"),
        ("1", "s sec secs second seconds"),
        ("60", "min mins minute minutes"),
        ("3600", "h hr hrs hour hours"),
        ("86400", "d day days"),
        ("604800", "wk wks week weeks"),
    )
}
_SECONDS = {name: seconds for seconds, names in _SPELLINGS.items() for name in names}
_KEY_END = re.compile(r'[)\]] *"\s*:')


def without_unit(words: list[str]) -> list[str]:
    """Drop a unit of time from the end of a name's words.

    >>> without_unit(["duration", "in", "minutes"])
    ['duration']
    """
    if len(words) < 2 or words[-1] not in _SECONDS:
        return words
    return words[: -2 if words[-2] == "in" else -1]


def conversions(headers: Mapping[str, str]) -> dict[str, Fraction]:
    """Return the factor for each field whose unit of time is not the first such field's.

    Warns of each conversion, and of units that still differ.
    """
    units = {field: unit for field, header in headers.items() if (unit := _unit_of(header))}
    times = [field for field, unit in units.items() if unit in _SECONDS]
    factors = {}
    for field in times[1:]:
        own, target = _SECONDS[units[field]], _SECONDS[units[times[0]]]
        if own != target:
            factors[field] = own / target
            rate = f"1 {_SPELLINGS[own][0]} = {show_number(own / target)} {_SPELLINGS[target][0]}"
            warn(
                f"the column {quote(headers[field])} was converted to the unit of "
                f"{quote(headers[times[0]])}, at {rate}"
            )
        units[field] = units[times[0]]
    if len(set(units.values())) > 1:
        named = " and ".join(quote(headers[field]) for field in units)
        warn(
            f"the units of {named} differ and cannot all be converted; the objective adds these "
            "numbers as if they had one unit"
        )
    return factors


def check_key_units(text: str) -> None:
    """Warn if the keys of the jobs in a JSON text name different units."""
    ends = (match.start() + 1 for match in _KEY_END.finditer(text))
    keys = dict.fromkeys(text[max(0, end - 200) : end].rpartition('"')[2] for end in ends)
    units: dict[object, str] = {}
    for key in keys:
        if JOB_FIELDS.get(fold(key), "id") != "id" and (unit := _unit_of(key)):
            units.setdefault(_SECONDS.get(unit, unit), key)
    if len(units) > 1:
        named = " and ".join(map(quote, list(units.values())[:2]))
        warn(f"the units of {named} differ, and numbers in JSON are not converted")


def _unit_of(name: str) -> str:
    """Return the unit in a name's brackets or at its end, one of time if there are several."""
    found = [
        part.strip(" .").removeprefix("in ")
        for inside in BRACKETS.findall(unicodedata.normalize("NFKC", name[:200]).casefold())
        for part in re.split("[,;]", inside)
    ]
    words = words_of(name)
    found += words[len(without_unit(words)) :][-1:]
    # In "release (r_j)" and "p[j]", the brackets hold a symbol.
    units = [unit for unit in found if unit and not field_by_words(words_of(unit))]
    return min(units, key=lambda unit: unit not in _SECONDS, default="")
