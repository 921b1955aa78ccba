"""The JSON form of an instance, in both directions."""

from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass

from subsched.errors import invalid
from subsched.files.documents.document import Fields, Walk, parse_json
from subsched.files.documents.penalty_json import penalty_to_json, read_penalty
from subsched.files.names import JOB_FIELDS
from subsched.inputs.columns import IrregularError, amounts_in, columns_of, ids_in
from subsched.instance import TOO_MANY_JOBS, Instance
from subsched.penalties import Penalty
from subsched.problem import Job, jobs_from_columns
from subsched.values.exact import kind_of
from subsched.values.limits import MAX_JOBS
from subsched.values.text import quote, show_number

__all__ = ["INSTANCE_FORMAT", "Draft", "instance_to_json", "read_instance_json"]

INSTANCE_FORMAT = "subsched-instance/1"

_JOB = {"id": "\0missing", "release": 0, "processing": 0}


@dataclass(frozen=True)
class Draft:
    """What one file says about an instance. A second file may add to the penalty."""

    jobs: list[Job]
    penalty: Penalty | None
    name: str | None = None


def read_instance_json(text: str, *, needs_penalty: bool) -> Draft:
    """Read an instance, and raise with all of its faults at once."""
    document, walk = parse_json(text), Walk()
    if isinstance(document, dict):
        _check_format(document)
    required = {"jobs": [], "penalty": {"type": "sum", "terms": []}}
    optional: tuple[str, ...] = ("format", "name", "$schema")
    if not needs_penalty:
        del required["penalty"]
        optional += ("penalty",)
    fields = walk.fields(document, (), required, optional)
    _check_format(fields)
    name = walk.text(fields["name"], ("name",)) if "name" in fields else None
    walk.text(fields.get("$schema", ""), ("$schema",))
    jobs, ids = _read_jobs(walk.array(fields["jobs"], ("jobs",)), walk)
    if not jobs:
        walk.raise_any()  # or every id in the penalty would be reported as unknown
    penalty = None
    if "penalty" in fields:
        penalty = read_penalty(fields["penalty"], ("penalty",), ids, walk)
    walk.raise_any()
    return Draft(jobs, penalty, name)


def _check_format(fields: Fields) -> None:
    found = fields.get("format", INSTANCE_FORMAT)
    if found != INSTANCE_FORMAT:
        raise invalid("format", f"expected {quote(INSTANCE_FORMAT)}, found {kind_of(found)}")


def _read_jobs(items: list[object], walk: Walk) -> tuple[list[Job], Collection[str]]:
    if len(items) > MAX_JOBS:
        raise invalid("jobs", TOO_MANY_JOBS)
    with suppress(IrregularError):
        ids, releases, processings = columns_of(items, _JOB)
        ids = ids_in(ids)
        if len(distinct := dict.fromkeys(ids)) == len(ids):
            return jobs_from_columns(ids, amounts_in(releases), amounts_in(processings)), distinct
    jobs: list[Job] = []
    first: dict[str, int] = {}
    for index, item in enumerate(items):
        fields = walk.fields(item, ("jobs", index), _JOB, synonyms=JOB_FIELDS)
        job = walk.id(fields["id"], "jobs", index, "id")
        if first.setdefault(job, index) != index and job not in ("", _JOB["id"]):
            walk.add(f"{quote(job)} is also the id of jobs[{first[job]}]", "jobs", index, "id")
        release = walk.amount(fields["release"], "jobs", index, "release")
        processing = walk.amount(fields["processing"], "jobs", index, "processing")
        jobs.append(Job("?", 0, 0) if walk.found else Job(job, release, processing))
    return jobs, first


def instance_to_json(instance: Instance) -> dict[str, object]:
    """Write an instance whose penalty is of a built-in type."""
    jobs = [
        {
            "id": job.id,
            "release": show_number(job.release),
            "processing": show_number(job.processing),
        }
        for job in instance.jobs
    ]
    return {
        "format": INSTANCE_FORMAT,
        **({} if instance.name is None else {"name": instance.name}),
        "jobs": jobs,
        "penalty": penalty_to_json(instance.penalty),
    }
