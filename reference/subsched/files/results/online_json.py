"""Online results to and from JSON. Reading checks only the shape."""

from fractions import Fraction

from subsched.files.documents.layout import records_to_json
from subsched.files.results.result_walk import ResultWalk
from subsched.files.results.shares_json import by_id, chain_to_json, in_order, slot_to_json
from subsched.solution import Online
from subsched.values.text import show_number

__all__ = ["ONLINE_FORMAT", "online_to_json", "read_online"]

ONLINE_FORMAT = "subsched-online/1"

_NUMBERS = ("ratio", "objective", "lower_bound", "makespan", "penalty")
_KEYS = ("format", *_NUMBERS, "accepted", "rejected", "schedule", "prices", "certificate")


def online_to_json(result: Online) -> dict[str, object]:
    """Write a result. Numbers become strings, and lists of ids follow the order of arrival."""
    arrivals = list(result.prices)
    return {
        "format": ONLINE_FORMAT,
        "ratio": show_number(result.ratio),
        "objective": show_number(result.objective),
        "lower_bound": show_number(result.lower_bound),
        "accepted": in_order(arrivals, result.accepted),
        "rejected": in_order(arrivals, result.rejected),
        "makespan": show_number(result.makespan),
        "penalty": show_number(result.penalty),
        "schedule": records_to_json(result.schedule, slot_to_json),
        "prices": by_id(result.prices),
        "certificate": chain_to_json(result.certificate),
    }


def read_online(document: object, reader: ResultWalk) -> Online:
    """Read a whole file whose format is known, and raise at the first fault."""
    fields = reader.fields(document, (), dict.fromkeys(_KEYS), optional=("$schema",))
    number = {key: reader.fraction(fields[key], (key,)) for key in _NUMBERS}
    prices = reader.by_id(fields["prices"], ("prices",))
    return Online(
        ratio=number["ratio"],
        objective=number["objective"],
        lower_bound=number["lower_bound"],
        accepted=reader.job_set(fields["accepted"], ("accepted",)),
        rejected=reader.job_set(fields["rejected"], ("rejected",)),
        schedule=reader.each(reader.slot, fields["schedule"], ("schedule",)),
        makespan=number["makespan"],
        penalty=number["penalty"],
        prices={job: Fraction(price) for job, price in prices.items()},
        certificate=reader.chain(fields["certificate"], ("certificate",)),
    )
