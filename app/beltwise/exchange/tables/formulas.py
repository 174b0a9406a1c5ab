"""Keep text such as `=1+1` from running as a formula when a spreadsheet opens a CSV file."""

import re

# Text that already starts with apostrophes gets one more, so that the guard can always be undone.
_LOOKS_LIKE_FORMULA = re.compile(r"'*\s*[=+\-@\uff1d\uff0b\uff0d\uff20]")
# Programs write a tag this way so that Excel keeps its leading zeros.
_QUOTED_TEXT = re.compile(r'="([^"]*)"')


def guard(text: str) -> str:
    return f"'{text}" if _LOOKS_LIKE_FORMULA.match(text) else text


def unguard(text: str) -> str:
    if quoted := _QUOTED_TEXT.fullmatch(text):
        return quoted[1]
    return text[1:] if text.startswith("'") and _LOOKS_LIKE_FORMULA.match(text) else text
