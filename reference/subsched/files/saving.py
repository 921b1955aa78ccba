"""`dumps`: write an instance or a result as JSON."""

from collections.abc import Iterator

from subsched.files.disk.writing import write_file as write_atomically
from subsched.files.documents.instance_json import instance_to_json
from subsched.files.documents.layout import json_pieces
from subsched.files.results.solution_writer import solution_to_json
from subsched.instance import Instance
from subsched.solution import Result

__all__ = ["dumped", "dumps", "json_text", "write_atomically"]


def dumps(item: Instance | Result) -> str:
    r"""Write an instance or a result as JSON.

    Parameters
    ----------
    item : Instance or Result

    Returns
    -------
    str
        ASCII text, which is the same for the same input.

    Raises
    ------
    InvalidInstanceError
        If the instance's penalty is a Python function, which JSON cannot hold.

    Examples
    --------
    >>> from subsched import loads
    >>> print(dumps(loads("id,release,processing,penalty\na,0,1.5,4")), end="")
    {
      "format": "subsched-instance/1",
      "jobs": [{"id": "a", "release": "0", "processing": "3/2"}],
      "penalty": {"type": "modular", "weights": {"a": "4"}}
    }
    """
    return "".join(dumped(item))


def dumped(item: Instance | Result) -> Iterator[str]:
    """Yield the text of `dumps` in pieces, so that a large result is not held twice over."""
    return json_pieces(
        instance_to_json(item) if isinstance(item, Instance) else solution_to_json(item)
    )


def json_text(document: object) -> str:
    """Write any document in the same layout."""
    return "".join(json_pieces(document))
