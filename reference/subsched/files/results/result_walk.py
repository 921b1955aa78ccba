"""The parts that all result files share, from JSON."""

from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import TypeVar

from subsched.certificate import Block, Chain, Share
from subsched.errors import VerificationError, invalid
from subsched.files.documents.document import Path, Walk
from subsched.inputs.faults import place_of
from subsched.solution import Slot
from subsched.values.exact import Exact, parse_number
from subsched.values.limits import MAX_SOLUTION_DIGITS
from subsched.verifier.allowance import ALWAYS_ALLOWED, Allowance

__all__ = ["ResultWalk"]

_T = TypeVar("_T")

_SLOT = dict.fromkeys(("id", "start", "end"))


class ResultWalk(Walk):
    """A walk that raises at the first fault. Each method reads the value found at a path."""

    def __init__(self, allowance: Allowance | None) -> None:
        super().__init__()
        self.allowance = allowance

    def add(self, cause: str, *path: str | int) -> None:
        raise invalid(place_of(path), cause)

    def each(self, read: Callable[[object, Path], _T], value: object, path: Path) -> tuple[_T, ...]:
        return tuple(read(item, (*path, i)) for i, item in enumerate(self.array(value, path)))

    def exact(self, value: object, path: Path) -> Exact:
        if not isinstance(value, str | Decimal):
            return self.number(value, *path)
        text, most = str(value), MAX_SOLUTION_DIGITS
        if self.allowance and len(text) > ALWAYS_ALLOWED:
            most = int(min(most, self.allowance.digits(path)))
        try:
            return parse_number(text, most)
        except ValueError as error:
            raise invalid(place_of(path), str(error)) from None

    def fraction(self, value: object, path: Path) -> Fraction:
        return Fraction(self.exact(value, path))

    def whole(self, value: object, path: Path) -> int:
        number = self.exact(value, path)
        if number.denominator != 1:
            self.add("expected a whole number", *path)
        return number.numerator

    def by_id(self, value: object, path: Path) -> dict[str, Exact]:
        items = self.mapping(value, path).items()
        return {job: self.exact(number, (*path, job)) for job, number in items}

    def job_list(self, value: object, path: Path) -> tuple[str, ...]:
        return tuple(self.id(job, *path, i) for i, job in enumerate(self.array(value, path)))

    def job_set(self, value: object, path: Path) -> frozenset[str]:
        return self.distinct(self.job_list(value, path), path)

    def distinct(self, jobs: tuple[str, ...], path: Path) -> frozenset[str]:
        if len(set(jobs)) < len(jobs):
            raise VerificationError(f"{place_of(path)}: it lists a job twice")
        return frozenset(jobs)

    def slot(self, value: object, path: Path) -> Slot:
        fields = self.fields(value, path, _SLOT)
        return Slot(
            self.id(fields["id"], *path, "id"),
            self.fraction(fields["start"], (*path, "start")),
            self.fraction(fields["end"], (*path, "end")),
        )

    def chain(self, value: object, path: Path) -> Chain:
        fields = self.fields(value, path, dict.fromkeys(("order", "sizes", "shares")))
        return Chain(
            self.job_list(fields["order"], (*path, "order")),
            self.each(self.whole, fields["sizes"], (*path, "sizes")),
            self.each(self.share, fields["shares"], (*path, "shares")),
        )

    def share(self, value: object, path: Path) -> Share:
        fields = self.fields(value, path, {}, optional=("y", "splits", "flows", "blocks"))
        return Share(
            self.by_id(fields.get("y", {}), (*path, "y")),
            self.each(self.by_id, fields.get("splits", []), (*path, "splits")),
            self.each(self.exact, fields.get("flows", []), (*path, "flows")),
            self.each(self.block, fields.get("blocks", []), (*path, "blocks")),
        )

    def block(self, value: object, path: Path) -> Block:
        return self.each(self.weighted_order, value, path)

    def weighted_order(self, value: object, path: Path) -> tuple[int, tuple[str, ...]]:
        fields = self.fields(value, path, dict.fromkeys(("weight", "order")))
        weight = self.whole(fields["weight"], (*path, "weight"))
        return weight, self.job_list(fields["order"], (*path, "order"))
