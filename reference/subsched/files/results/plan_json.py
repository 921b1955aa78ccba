"""Plans to and from JSON. Reading checks only the shape; `verify` checks what the file claims."""

from subsched.files.documents.document import Path
from subsched.files.documents.layout import records_to_json
from subsched.files.results.result_walk import ResultWalk
from subsched.files.results.shares_json import chain_to_json, in_order
from subsched.plans import DateChain, Placement, Plan, PlanCertificate, SpeedChain
from subsched.values.text import quote, show_number
from subsched.verifier.allowance import Allowance

__all__ = ["PLAN_FORMAT", "plan_to_json", "read_plan"]

PLAN_FORMAT = "subsched-plan/1"

_NUMBERS = ("ratio", "objective", "lower_bound", "makespan", "penalty")
_FIELDS = dict.fromkeys(
    (
        "format",
        "machines",
        *_NUMBERS,
        "accepted",
        "rejected",
        "schedule",
        "submodularity",
        "certificate",
    )
)
_SLOT = dict.fromkeys(("id", "machine", "start", "end"))
_CHAIN = ("order", "sizes", "shares")


def plan_to_json(plan: Plan) -> dict[str, object]:
    """Write a plan. Numbers become strings, and lists of ids follow the input's order."""
    return {
        "format": PLAN_FORMAT,
        "machines": plan.machines,
        "ratio": show_number(plan.ratio),
        "objective": show_number(plan.objective),
        "lower_bound": show_number(plan.lower_bound),
        "accepted": in_order(plan.input_order, plan.accepted),
        "rejected": in_order(plan.input_order, plan.rejected),
        "makespan": show_number(plan.makespan),
        "penalty": show_number(plan.penalty),
        "schedule": records_to_json(plan.schedule, _slot_to_json),
        "submodularity": plan.submodularity,
        "certificate": {
            "speeds": [
                {"speed": show_number(entry.speed), **chain_to_json(entry.chain)}
                for entry in plan.certificate.speeds
            ],
            "dates": [
                {
                    "r": show_number(entry.r),
                    "speeds": list(map(show_number, entry.speeds)),
                    **chain_to_json(entry.chain),
                }
                for entry in plan.certificate.dates
            ],
        },
    }


def _slot_to_json(slot: Placement) -> dict[str, object]:
    start, end = show_number(slot.start), show_number(slot.end)
    return {"id": slot.id, "machine": slot.machine, "start": start, "end": end}


def read_plan(document: object, path: Path, allowance: Allowance | None) -> Plan:
    """Read a plan that stands at `path` in a file, and raise at the first fault."""
    reader = _Reader(allowance)
    fields = reader.fields(document, path, _FIELDS, optional=("$schema",))
    if fields["format"] != PLAN_FORMAT:
        reader.expected(quote(PLAN_FORMAT), fields["format"], (*path, "format"))
    number = {key: reader.fraction(fields[key], (*path, key)) for key in _NUMBERS}
    accepted = reader.job_list(fields["accepted"], (*path, "accepted"))
    rejected = reader.job_list(fields["rejected"], (*path, "rejected"))
    return Plan(
        machines=reader.whole(fields["machines"], (*path, "machines")),
        ratio=number["ratio"],
        objective=number["objective"],
        lower_bound=number["lower_bound"],
        accepted=reader.distinct(accepted, (*path, "accepted")),
        rejected=reader.distinct(rejected, (*path, "rejected")),
        schedule=reader.each(reader.slot_on_machine, fields["schedule"], (*path, "schedule")),
        makespan=number["makespan"],
        penalty=number["penalty"],
        submodularity=reader.text(fields["submodularity"], (*path, "submodularity")),
        certificate=reader.certificate(fields["certificate"], (*path, "certificate")),
        input_order=accepted + rejected,
    )


class _Reader(ResultWalk):
    def slot_on_machine(self, value: object, path: Path) -> Placement:
        fields = self.fields(value, path, _SLOT)
        return Placement(
            self.id(fields["id"], *path, "id"),
            self.whole(fields["machine"], (*path, "machine")),
            self.fraction(fields["start"], (*path, "start")),
            self.fraction(fields["end"], (*path, "end")),
        )

    def certificate(self, value: object, path: Path) -> PlanCertificate:
        fields = self.fields(value, path, dict.fromkeys(("speeds", "dates")))
        return PlanCertificate(
            self.each(self.speed_chain, fields["speeds"], (*path, "speeds")),
            self.each(self.date_chain, fields["dates"], (*path, "dates")),
        )

    def speed_chain(self, value: object, path: Path) -> SpeedChain:
        fields = self.fields(value, path, dict.fromkeys(("speed", *_CHAIN)))
        return SpeedChain(
            self.fraction(fields["speed"], (*path, "speed")),
            self.chain({key: fields[key] for key in _CHAIN}, path),
        )

    def date_chain(self, value: object, path: Path) -> DateChain:
        fields = self.fields(value, path, dict.fromkeys(("r", "speeds", *_CHAIN)))
        return DateChain(
            self.fraction(fields["r"], (*path, "r")),
            self.each(self.fraction, fields["speeds"], (*path, "speeds")),
            self.chain({key: fields[key] for key in _CHAIN}, path),
        )
