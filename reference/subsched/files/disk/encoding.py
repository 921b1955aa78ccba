"""From bytes to text, whatever encoding it was saved in."""

import codecs
import re
from contextlib import suppress
from itertools import islice

from subsched.errors import invalid, warn
from subsched.values.text import plural, printable, quote

__all__ = ["decode"]

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = (
    (b"PK\x03\x04", "a workbook or a zip archive; save the sheet as CSV"),
    (b"\xd0\xcf\x11\xe0", "an Excel workbook; save the sheet as CSV"),
    (b"\x1f\x8b", "compressed; unpack it first"),
)
_CODE_PAGES = ["cp1250", "cp1251", "cp1252", "cp1253", "cp1255", "cp1256"]
_CODE_PAGES += ["cp932", "gb18030", "cp949", "cp950"]
_SAMPLE = 500
# Windows-1252 for each byte that the surrogateescape handler keeps, or Latin-1 where it has none.
_STRAYS = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 256)
}
_WESTERN_WORD = re.compile(r"(?=.*[A-Za-z])(?!.*[^A-Za-z_]{4})[_A-Za-zÀ-ÖØ-öø-ÿŠšŽžŒœ]+")


def decode(data: bytes | str, encoding: str | None = None) -> str:
    """Return the text without its byte-order mark. A guess at the encoding draws a warning."""
    if isinstance(data, bytes):
        for start, kind in _NOT_TEXT:
            if data.startswith(start):
                raise invalid("", f"this file is {kind}")
        encoding = encoding or _wide_encoding(data)
        data = _decode_as(data, encoding) if encoding else _decode_narrow(data)
    return data.lstrip("\ufeff").removesuffix("\x1a")


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, wide encodings show in the zero bytes beside digits and punctuation.
    head = data[:4096]
    if head.count(0) * 8 <= len(head):
        return None
    order = "le" if head[3::4].count(0) > head[::4].count(0) else "be"
    return f"utf-{32 if head.count(0) * 5 > len(head) * 3 else 16}-{order}"


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except LookupError:
        raise invalid("", f"there is no text encoding called {quote(encoding)}") from None
    except UnicodeError as error:
        place = f"byte {error.start + 1:,}" if isinstance(error, UnicodeDecodeError) else ""
        raise invalid(place, f"this is not {printable(encoding)} text") from None


def _decode_narrow(data: bytes) -> str:
    """Read UTF-8, even with a few stray bytes; or else the likeliest code page."""
    with suppress(UnicodeDecodeError):
        return data.decode("utf-8")
    whole = data.decode("utf-8", "ignore")
    strays = len(data) - len(whole.encode())
    sound = len(whole) - len(whole.encode("ascii", "ignore"))
    escaped = data.decode("utf-8", "surrogateescape")
    if data.startswith(codecs.BOM_UTF8) or _mostly_utf8(escaped, sound, strays):
        first = _first(r"[\udc80-\udcff]", escaped)
        line = escaped.count("\n", 0, first) + 1
        how = f"is UTF-8 but for {plural(strays, 'byte')}, from line {line:,} on, read as cp1252"
        text = escaped.translate(_STRAYS)
    else:
        encoding = _guess_code_page(data)
        how = f"is not UTF-8, so it was read as {encoding}"
        text = _western(data) if encoding == "cp1252" else _decode_as(data, encoding)
        first = _first(r"[^\0-\x7f]", text)
    before = re.findall(r"\w*\Z", text[max(0, first - 20) : first])[0]
    example = before + re.findall(r"(?s).\w{0,20}", text[first : first + 21])[0]
    warn(
        f"the file {how}, which gives text such as {quote(example)}; if that is wrong, name it "
        "with --encoding"
    )
    return text


def _mostly_utf8(escaped: str, sound: int, strays: int) -> bool:
    """Whether sound characters prevail. A code page makes a few by chance, next to stray bytes."""
    by_chance = r"[\udc80-\udcff][\u0100-\ud7ff\ue000-\U0010ffff]|[\u0100-\ud7ff][\udc80-\udcff]"
    return sound >= (3 * strays if re.search(by_chance, escaped) else strays)


def _first(pattern: str, text: str) -> int:
    return next((match.start() for match in re.finditer(pattern, text)), 0)


def _western(data: bytes) -> str:
    return data.decode("ascii", "surrogateescape").translate(_STRAYS)


def _guess_code_page(data: bytes) -> str:
    """Take Western European if accents come singly or make its words; otherwise ask a detector."""
    found = list(islice(re.finditer(rb"[\x80-\xff][@-~\x80-\xff]*", data), _SAMPLE))
    runs = [match.group()[:100] for match in found]
    dense = sum(byte >= 0x80 for run in runs for byte in run) > 2 * len(runs)
    strange = sum(bool(re.search(rb"[\x81\x8d\x8f\x90\x9d]", run)) for run in runs)
    starts = (
        re.findall(rb"[A-Za-z]*\Z", data[max(0, x.start() - 20) : x.start()])[0] for x in found
    )
    words = [_western(start + run) for start, run in zip(starts, runs, strict=True)]
    if not (dense or strange) or 2 * sum(map(_looks_western, words)) >= len(words):
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(b" ".join(runs), cp_isolation=_CODE_PAGES).best()
    guesses = [best.encoding] if best else []
    # Chinese also decodes as Korean, but then with Chinese characters, which Korean seldom has.
    if guesses == ["cp949"] and re.search("[\u4e00-\u9fff\uf900-\ufaff]", str(best)):
        guesses.insert(0, "gb18030")
    for encoding in guesses:
        with suppress(UnicodeError):
            data.decode(encoding)
            return encoding
    return "cp1252"


def _looks_western(text: str) -> bool:
    """Whether each word has ASCII letters, a few accents, and capitals in usual places."""
    words = [word for word in re.split(r"[@\[-^`{-~’–“”«»¿¡]+", text) if not word.isascii()]
    return all(
        _WESTERN_WORD.fullmatch(word) and (word.isupper() or word[1:].islower()) for word in words
    )
