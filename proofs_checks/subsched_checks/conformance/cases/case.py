"""One instance, as a solver gets it."""

import json
import re
import warnings
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from subsched import InputWarning, Instance, loads
from subsched.files.saving import json_text
from subsched.values.exact import Exact
from subsched.values.limits import MAX_TABLE_JOBS
from subsched.values.text import show_decimal
from subsched_checks.brute_force import Document
from subsched_checks.conformance.documents import (
    as_table,
    map_numbers,
    number_flags,
    plainly_spelled,
    types_in,
)
from subsched_checks.conformance.number_types import Sizes, sizes_of
from subsched_checks.conformance.options import Options

__all__ = ["Case", "case_of"]

# A larger instance stays on one line, which is many times quicker to write.
_LAID_OUT_JOBS, _LAID_OUT_LENGTH = 200, 10**6
# The json module cannot write an exact decimal, so each is a marked string until the end.
_MARK = "\0decimal "
_MARKED = re.compile(r'"\\u0000decimal (-?[0-9.]+)"')


@dataclass(frozen=True, repr=False)
class Case:
    """One test instance, with a name that always stands for it.

    `str(case)` is its id. Other attributes are not public.

    Attributes
    ----------
    id : str
        The name that `subsched-check conform --run` takes.
    purpose : str
        What the case tests, in a sentence.
    instance : Instance
        The jobs and the penalty.
    text : str
        The same, as the JSON that a command would read.

    Examples
    --------
    >>> from subsched_checks import cases
    >>> [case] = cases(run=["tight"])
    >>> str(case), case.instance.ids
    ('tight', ('a', 'b'))
    """

    id: str
    purpose: str
    text: str = ""
    # The instance before it was made a table, or None if the text is to be refused.
    document: Document | None = None
    jobs: int = 0
    penalties: Sequence[str] = ()
    flags: Sequence[str] = ()
    sizes: Sizes = field(default_factory=Sizes)
    # Each Z_r, if making the case showed them.
    objectives: Sequence[Exact] = ()
    # The user's file, and whether it has every number as a JSON number.
    file: Path | None = None
    unquoted: bool = False

    def __str__(self) -> str:
        return self.id

    def __hash__(self) -> int:
        return hash(self.id)

    def __repr__(self) -> str:
        return f"Case({self.id!r})"

    @cached_property
    def instance(self) -> Instance:
        with warnings.catch_warnings(action="ignore", category=InputWarning):
            return loads(self.text)

    def rewritten(self, document: Document, options: Options) -> "Case":
        """Return this case with another instance, in the form that the options ask for."""
        jobs = len(document["jobs"])
        sent = as_table(document) if options.only_tables and jobs <= MAX_TABLE_JOBS else document
        if options.numbers or self.unquoted:
            spelled = map_numbers(sent, _as_json_number)
        else:
            spelled = plainly_spelled(sent, any_size=options.integers)
        text = json.dumps(spelled, check_circular=False) + "\n"
        if jobs <= _LAID_OUT_JOBS and len(text) <= _LAID_OUT_LENGTH:
            text = json_text(spelled)
        return replace(
            self,
            text=_MARKED.sub(r"\1", text),
            document=document,
            jobs=jobs,
            penalties=types_in(sent["penalty"]),
            sizes=sizes_of(sent),
            objectives=(),
        )

    def emptied(self) -> "Case":
        """Return what a report says of a case that passed, which takes little memory."""
        return replace(self, text="", document=None, objectives=())


def case_of(name: str, purpose: str, document: Document, options: Options) -> Case:
    """Make a case, with the flags that its numbers earn."""
    return Case(name, purpose, flags=[*number_flags(document)]).rewritten(document, options)


def _as_json_number(number: Exact) -> int | str:
    return number.numerator if number.denominator == 1 else _MARK + show_decimal(number)
