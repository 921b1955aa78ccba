"""The spellings under which a field or a column is recognised."""

import re
import unicodedata

__all__ = ["BRACKETS", "COLUMNS", "FIELDS", "JOB_FIELDS", "field_by_words", "fold", "words_of"]

FIELDS = ("id", "release", "processing", "penalty")
BRACKETS = re.compile(r"[(\[]([^()\[\]]{0,40})[)\]]")


def fold(name: str) -> str:
    """Drop what does not tell names apart: case, spaces, `_`, `-`, `.` and a unit in brackets.

    >>> fold(" Release_Date (h) ")
    'releasedate'
    """
    return re.sub(r"[\s_.\-]+|[(\[][^()\[\]]{0,20}[)\]]", "", name[:200].casefold())


def _spellings(field: str, others: str) -> dict[str, str]:
    return dict.fromkeys([field, *others.split()], field)


JOB_FIELDS = {
    **_spellings("id", "job jobid jobname name order orderid task taskid j"),
    **_spellings("release", "r rj releasedate releasetime released ready readytime arrival"),
    **_spellings("processing", "p pj processingtime processtime proctime duration"),
}
COLUMNS = JOB_FIELDS | _spellings("penalty", "w wj weight rejectionpenalty rejectioncost")


def _phrases(symbol: str, keys: str, others: str) -> re.Pattern[str]:
    """Match a symbol or a key word, among words that do not change what it means."""
    key = keys.replace(" ", "|")
    word = f"(?:{key}|{others.replace(' ', '|')}|jobs?|tasks?|orders?|of|the)"
    symbol += "[ijk]?"
    return re.compile(f"{symbol}|{word}{{0,3}}(?:{key}){word}{{0,3}}(?:{symbol}|[ijk])?")


_PHRASES = {
    "id": _phrases(
        "[ij]", "p?id identifier name jobs? tasks? order index no nr", "num number code"
    ),
    "release": _phrases(
        "r", "released? arrivals? arrive[sd] ready available earlieststart", "times? dates? at from"
    ),
    "processing": _phrases(
        "p", "processing durations? (?:proc|process|burst|service|execution|exec|run)time", "times?"
    ),
    "penalty": _phrases("w", "penalty penalties weights? reject(?:ion)?cost", "rejection costs?"),
}


def words_of(name: str) -> list[str]:
    """Split a name into lower-case words, without what is in brackets.

    >>> words_of("releaseDate_h [UTC]"), words_of("$p_{j}$"), words_of("wⱼ")
    (['release', 'date', 'h'], ['p', 'j'], ['wj'])
    """
    name = BRACKETS.sub(" ", unicodedata.normalize("NFKC", name[:200]))
    return re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).casefold())


def field_by_words(words: list[str]) -> str | None:
    """Return the field that these words name, if any.

    >>> field_by_words(["time", "of", "arrival"]), field_by_words(["tardiness", "penalty"])
    ('release', None)
    """
    joined = "".join(words)
    return next((field for field, phrase in _PHRASES.items() if phrase.fullmatch(joined)), None)
