"""The parts that results share, as JSON: slots, shares, and what is made of shares."""

from collections.abc import Mapping, Sequence

from subsched.certificate import Block, Chain, Changes, Share
from subsched.solution import Slot
from subsched.values.exact import Exact
from subsched.values.text import show_number

__all__ = ["by_id", "chain_to_json", "changes_to_json", "in_order", "share_to_json", "slot_to_json"]


def chain_to_json(chain: Chain) -> dict[str, object]:
    """Write a chain."""
    shares = [share_to_json(share) for share in chain.shares]
    return {"order": list(chain.order), "sizes": list(chain.sizes), "shares": shares}


def share_to_json(share: Share) -> dict[str, object]:
    """Write a share, without its empty fields."""
    splits, flows = list(map(by_id, share.splits)), list(map(show_number, share.flows))
    return _fields(share.y, splits, flows, share.blocks)


def changes_to_json(changes: Changes) -> dict[str, object]:
    """Write changes to shares, with the numbers of terms, groups and edges as keys."""
    return {
        str(term): _fields(
            change.y,
            {str(group): by_id(split) for group, split in change.splits.items()},
            {str(edge): show_number(flow) for edge, flow in change.flows.items()},
            change.blocks,
        )
        for term, change in changes.items()
    }


def slot_to_json(slot: Slot) -> dict[str, str]:
    """Write when a job runs."""
    return {"id": slot.id, "start": show_number(slot.start), "end": show_number(slot.end)}


def by_id(numbers: Mapping[str, Exact]) -> dict[str, str]:
    """Write a number for each job."""
    return {job: show_number(number) for job, number in numbers.items()}


def in_order(ids: Sequence[str], jobs: frozenset[str]) -> list[str]:
    """List jobs as `ids` does, and then any others by name."""
    known = list(filter(jobs.__contains__, ids))
    return known if len(known) == len(jobs) else known + sorted(jobs.difference(ids))


def _fields(
    y: Mapping[str, Exact], splits: object, flows: object, blocks: tuple[Block, ...]
) -> dict[str, object]:
    orders = [
        [{"weight": show_number(weight), "order": list(order)} for weight, order in block]
        for block in blocks
    ]
    fields = {"y": by_id(y), "splits": splits, "flows": flows, "blocks": orders}
    return {name: value for name, value in fields.items() if value}
