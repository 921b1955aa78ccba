"""Results from JSON. This checks only the shape; `verify` checks what the file claims."""

from fractions import Fraction
from typing import Any

from subsched.certificate import Certificate
from subsched.files.documents.document import Fields, Path, parse_json
from subsched.files.results.online_json import ONLINE_FORMAT, read_online
from subsched.files.results.plan_json import PLAN_FORMAT, read_plan
from subsched.files.results.proof_json import ProofWalk
from subsched.files.results.solution_writer import CERTIFIED_FORMAT, OPTIMUM_FORMAT, SOLUTION_FORMAT
from subsched.plans import Plan
from subsched.solution import (
    Compacted,
    DateResult,
    Optimum,
    OptimumCertificate,
    Proof,
    Result,
    Solution,
    Trace,
    TraceEvent,
)
from subsched.values.exact import kind_of
from subsched.values.text import quote
from subsched.verifier.allowance import Allowance

__all__ = ["read_solution_json"]

_AMOUNTS = ("objective", "makespan", "penalty", "lower_bound")
_SHARED = ("format", "method", "accepted", "rejected", "schedule", *_AMOUNTS, "submodularity")
_OWN = {
    SOLUTION_FORMAT: ("r", "compacted", "runs", "certificate"),
    OPTIMUM_FORMAT: ("optimal",),
    CERTIFIED_FORMAT: ("optimal", "certificate"),
}
_PROOFS = ("result", "tree", "frontiers")
_TRACE = ("forced", "rejected", "alpha", "events", "shares")
_RUN = dict.fromkeys(("r", "objective"))


def read_solution_json(text: str, allowance: Allowance | None = None) -> Result:
    """Read a result of any kind, and raise at the first fault."""
    document, reader = parse_json(text), _Reader(allowance)
    found = reader.format(document, (), (*_OWN, PLAN_FORMAT, ONLINE_FORMAT))
    if found == ONLINE_FORMAT:
        return read_online(document, reader)
    if found in (OPTIMUM_FORMAT, CERTIFIED_FORMAT):
        return reader.optimum(document)
    return reader.solution_or_plan(document, ())


class _Reader(ProofWalk):
    def format(self, value: object, path: Path, wanted: tuple[str, ...]) -> object:
        found = self.mapping(value, path).get("format")
        if found not in wanted:
            names = " or ".join(map(quote, wanted))
            self.add(f"expected {names}, found {kind_of(found)}", *path, "format")
        return found

    def shared(self, value: object, path: Path) -> tuple[Fields, dict[str, Any]]:
        """Return all the fields as they are, and those that solutions and optima share, read."""
        own = _OWN[str(self.mapping(value, path)["format"])]
        fields = self.fields(value, path, dict.fromkeys(_SHARED + own), optional=("$schema",))
        lists = {key: self.job_list(fields[key], (*path, key)) for key in ("accepted", "rejected")}
        return fields, {
            **{key: self.text(fields[key], (*path, key)) for key in ("method", "submodularity")},
            **{key: self.distinct(jobs, (*path, key)) for key, jobs in lists.items()},
            **{key: self.fraction(fields[key], (*path, key)) for key in _AMOUNTS},
            "schedule": self.each(self.slot, fields["schedule"], (*path, "schedule")),
            "input_order": lists["accepted"] + lists["rejected"],
        }

    def solution(self, value: object, path: Path) -> Solution:
        fields, shared = self.shared(value, path)
        return Solution(
            r=self.fraction(fields["r"], (*path, "r")),
            compacted=self.compacted(fields["compacted"], (*path, "compacted")),
            runs=self.each(self.run, fields["runs"], (*path, "runs")),
            certificate=self.certificate(fields["certificate"], (*path, "certificate")),
            **shared,
        )

    def optimum(self, value: object) -> Optimum:
        fields, shared = self.shared(value, ())
        if not isinstance(fields["optimal"], bool):
            self.expected("true or false", fields["optimal"], ("optimal",))
        if "certificate" in fields:
            shared["certificate"] = self.proven(fields["certificate"], ("certificate",))
        return Optimum(optimal=fields["optimal"] is True, **shared)

    def proven(self, value: object, path: Path) -> OptimumCertificate:
        fields = self.fields(value, path, {"nonnegative": None}, optional=_PROOFS)
        kinds = [kind for kind in _PROOFS if kind in fields]
        if len(kinds) != 1:
            self.add(f"expected exactly one of {', '.join(_PROOFS)}", *path)
        return OptimumCertificate(
            self.proof(kinds[0], fields[kinds[0]], (*path, kinds[0])),
            self.changes(fields["nonnegative"], (*path, "nonnegative")),
        )

    def proof(self, kind: str, value: object, path: Path) -> Proof:
        if kind == "tree":
            return self.tree(value, path)
        if kind == "frontiers":
            return self.frontiers(value, path)
        return self.solution_or_plan(value, path)

    def solution_or_plan(self, value: object, path: Path) -> Solution | Plan:
        if self.format(value, path, (SOLUTION_FORMAT, PLAN_FORMAT)) == PLAN_FORMAT:
            return read_plan(value, path, self.allowance)
        return self.solution(value, path)

    def compacted(self, value: object, path: Path) -> Compacted:
        fields = self.fields(value, path, dict.fromkeys(("objective", "schedule")))
        return Compacted(
            self.fraction(fields["objective"], (*path, "objective")),
            self.each(self.slot, fields["schedule"], (*path, "schedule")),
        )

    def run(self, value: object, path: Path) -> DateResult:
        traced = len(self.mapping(value, path)) > len(_RUN)
        fields = self.fields(value, path, _RUN | dict.fromkeys(_TRACE) if traced else _RUN)
        trace = None
        if traced:
            alpha = self.by_id(fields["alpha"], (*path, "alpha"))
            trace = Trace(
                self.job_set(fields["forced"], (*path, "forced")),
                self.job_set(fields["rejected"], (*path, "rejected")),
                {job: Fraction(number) for job, number in alpha.items()},
                self.each(self.event, fields["events"], (*path, "events")),
                self.each(self.share, fields["shares"], (*path, "shares")),
            )
        r = self.fraction(fields["r"], (*path, "r"))
        return DateResult(r, self.fraction(fields["objective"], (*path, "objective")), trace)

    def event(self, value: object, path: Path) -> TraceEvent:
        fields = self.fields(value, path, dict.fromkeys(("time", "case", "jobs")))
        return TraceEvent(
            self.fraction(fields["time"], (*path, "time")),
            self.whole(fields["case"], (*path, "case")),
            self.job_set(fields["jobs"], (*path, "jobs")),
        )

    def certificate(self, value: object, path: Path) -> Certificate:
        fields = self.fields(value, path, dict.fromkeys(("rejected", "forced")))
        return Certificate(
            *(self.chain(fields[key], (*path, key)) for key in ("rejected", "forced"))
        )
