"""Two ways to be rid of jobs. Both keep the types of the terms."""

from collections.abc import Iterator, Mapping, Set
from itertools import pairwise

from subsched.values.exact import Exact
from subsched_checks.brute_force import Document
from subsched_checks.conformance.documents import exact, terms_in, written

__all__ = ["dropped", "merged"]


def dropped(document: Document, kept: Set[str]) -> Document:
    """Leave out the other jobs, with their edges. A negative weight may then take π below 0."""
    return _renamed(document, {job: job for job in kept})


def merged(document: Document, kept: Set[str]) -> Document:
    """Join each other job to a kept one that the penalty ties it to, the strongest ties first.

    A path then stays a path, and what balanced before still does. So π stays valid.
    """
    leader = {job["id"]: job["id"] for job in document["jobs"]}

    def find(job: str) -> str:
        while leader[job] != job:
            leader[job] = leader[leader[job]]
            job = leader[job]
        return job

    for _, *ends in sorted(_ties(document["penalty"]), key=lambda tie: tie[0], reverse=True):
        one, other = map(find, ends)
        if one not in kept:
            leader[one] = other
        elif other not in kept:
            leader[other] = one
    return _renamed(document, {job: to for job in leader if (to := find(job)) in kept})


def _ties(penalty: Document) -> Iterator[tuple[Exact, str, str]]:
    for term in terms_in(penalty):
        for edge in term.get("edges", ()):
            yield exact(edge["weight"]), edge["from"], edge["to"]
        for group in term.get("groups", ()):
            yield from ((exact(group["weight"]), *pair) for pair in pairwise(group["jobs"]))
        if term["type"] == "concave":
            yield from ((0, *pair) for pair in pairwise(term["weights"]))


def _renamed(document: Document, names: Mapping[str, str]) -> Document:
    """Jobs with one name become one job, and those with none go."""
    times = _added({job["id"]: job["processing"] for job in document["jobs"]}, names)
    jobs = [
        job | {"processing": times[job["id"]]} for job in document["jobs"] if job["id"] in times
    ]
    return {"jobs": jobs, "penalty": _renamed_term(document["penalty"], names)}


def _renamed_term(term: Document, names: Mapping[str, str]) -> Document:
    new = dict(term)
    if "terms" in term:
        new["terms"] = [_renamed_term(part, names) for part in term["terms"]]
    if "weights" in term:
        new["weights"] = _added(term["weights"], names)
    if "edges" in term:
        ends = ((edge, names.get(edge["from"]), names.get(edge["to"])) for edge in term["edges"])
        new["edges"] = [
            edge | {"from": tail, "to": head}
            for edge, tail, head in ends
            if tail and head and (tail != head or edge["from"] == edge["to"] == tail)
        ]
    if "groups" in term:
        groups = (group | {"jobs": _listed(group["jobs"], names)} for group in term["groups"])
        new["groups"] = [
            g for g, old in zip(groups, term["groups"], strict=True) if g["jobs"] or not old["jobs"]
        ]
    if "values" in term:
        named = {job for row in term["values"] for job in row["jobs"]}
        rows = ((row, _listed(row["jobs"], names)) for row in term["values"])
        new["values"] = [
            row | {"jobs": jobs}
            for row, jobs in rows
            if {job for job in named if names.get(job) in jobs} == set(row["jobs"])
        ]
    return new


def _listed(jobs: list[str], names: Mapping[str, str]) -> list[str]:
    return list(dict.fromkeys(names[job] for job in jobs if job in names))


def _added(amounts: Mapping[str, object], names: Mapping[str, str]) -> dict[str, int | str]:
    totals: dict[str, Exact] = {}
    for job, amount in amounts.items():
        if name := names.get(job):
            totals[name] = totals.get(name, 0) + exact(amount)
    return {job: written(total) for job, total in totals.items()}
