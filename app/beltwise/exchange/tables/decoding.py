"""Bytes to text: a byte-order mark, then UTF-8, then the Western code pages."""

import codecs
import re

from beltwise.words import InputError, Text

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE_BYTES = 4096
_CONTROL_BYTES = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_WESTERN_LETTERS = "áéíóúüñçàèâêôãõäößÁÉÍÓÚÜÑÇÄÖ"
# Marks of the wrong code page: a run of accented letters, or a symbol inside a word.
_GARBLED = re.compile(
    r"[\x80-\x9f\ufffd]|[\xa1-\xff]{4}|[a-z][ŽŠŒ]|ci\u2014n|[‡ƒˆ‰†¤¦¨¬¯¸]"
    r"|[A-Za-z][¡¢£¥§±¹³¶¼¾¿\u201a„\u2039\u203a\u02dc][a-z]"
)


def decode(data: bytes, encoding: str | None = None) -> tuple[str, tuple[Text, ...]]:
    """The file's text, and a note where its encoding had to be inferred."""
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if known := marked or encoding or _unmarked_utf16(data):
        return _decode_as(data, known), ()
    sample = data[:_SAMPLE_BYTES]
    if sample.startswith(b"%PDF") or len(_CONTROL_BYTES.findall(sample)) > 2 + len(sample) // 50:
        message = Text("This file is not a table. Use an XLSX, XLS, ODS, CSV or JSON file.")
        raise InputError("file", message)
    try:
        return data.decode("utf-8"), ()
    except UnicodeDecodeError:
        return _decode_legacy(data)


def _unmarked_utf16(data: bytes) -> str | None:
    sample = data[:_SAMPLE_BYTES]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) < len(sample) / 3 or min(even, odd) > len(sample) / 20:
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding).removeprefix("\ufeff")
    except UnicodeDecodeError as error:
        message = Text(
            "Line {line} is not valid {encoding} text. Save the file again as CSV UTF-8.",
            line=data.count(b"\n", 0, error.start) + 1,
            encoding=encoding,
        )
    except (LookupError, ValueError):
        message = Text(
            "“{encoding}” is not a known encoding. Examples: utf-8, cp1252, cp1251.",
            encoding=encoding,
        )
    raise InputError("encoding", message)


def _decode_legacy(data: bytes) -> tuple[str, tuple[Text, ...]]:
    readable_as_utf8 = data.decode("utf-8", "ignore")
    if any(letter in readable_as_utf8 for letter in _WESTERN_LETTERS + "°"):
        _decode_as(data, "utf-8")  # UTF-8 with a damaged byte: this raises, naming the line.
    text, encoding = data.decode("cp1252", "replace"), "cp1252"
    if garbled := _GARBLED.search(text):
        fitting = [name for name in ("cp850", "mac-roman") if _is_western(data.decode(name))]
        if len(fitting) != 1:
            message = Text(
                "The letters in line {line} are in an encoding that the file does not name. "
                "Save it as CSV UTF-8, or choose the encoding (--encoding), such as cp1250, "
                "cp1251 or gbk.",
                line=text.count("\n", 0, garbled.start()) + 1,
            )
            raise InputError("encoding", message)
        text, encoding = data.decode(fitting[0]), fitting[0]
    note = Text(
        "The file does not name its encoding and was read as {encoding}. "
        "If letters look wrong, choose another (--encoding).",
        encoding=encoding,
    )
    return text, (note,)


def _is_western(text: str) -> bool:
    expected = set(_WESTERN_LETTERS + "°ºª¿¡")
    return not _GARBLED.search(text) and all(each.isascii() or each in expected for each in set(text))
