"""Strip the Markdown fence from a file that was copied from a chat or a page."""

import re

from subsched.errors import warn
from subsched.files.tables.sheet import has_header

__all__ = ["unfenced"]

_FENCE = re.compile(r"(?<![^\r\n]) {0,3}(?:`{3,}|~{3,})[ \w+-]*(?![^\r\n])")


def unfenced(text: str) -> str:
    r"""Return what the text's one fenced block holds, on the same lines, or else the text.

    >>> unfenced("```json\n{}\n```\n")
    '\n{}\n'
    """
    fences = list(_FENCE.finditer(text)) if "```" in text or "~~~" in text else []
    if len(fences) != 2:
        return text
    before, after = text[: fences[0].start()], text[fences[1].end() :]
    if has_header(before + after):  # the block is in a cell or a title
        return text
    if (before + after).strip():
        warn("only the text inside the Markdown fence was read")
    return re.sub(r"[^\r\n]", "", before) + text[fences[0].end() : fences[1].start()]
