"""The design codes, and the edition of each that exap follows."""

import re
from typing import Any

from exap.calculation.names import label_key
from exap.calculation.parameters import choice
from exap.errors import OutOfRange

EUROCODE, BRITISH, BOTH = "EN 1993-1-2", "BS 5950-8", "both"
EDITIONS = {EUROCODE: "EN 1993-1-2:2005, with its corrigenda to 2009", BRITISH: "BS 5950-8:2003"}
_CODES = {
    EUROCODE: ("BS EN 1993-1-2", "EN 1993", "Eurocode", "Eurocode 3", "EC3"),
    BRITISH: ("BS 5950", "BS 5950 Part 8"),
    BOTH: (),
}
# Each code as `label_key` spells it, with what may follow; then the first and last year of the edition. National
# bodies issued the Eurocode of 2005 in their own years, and its second generation dates from 2022.
_DATED = {
    EUROCODE: (r"([a-z]*?)en199312", 2005, 2021),
    BRITISH: (r"()bs5950(?:part)?8", 2003, 2003),
}


def code_named(text: str) -> str | None:
    """The code that a name with an edition, such as "BS EN 1993-1-2:2005+AC:2009", means. Others are refused."""
    for code, (spelt, first, last) in _DATED.items():
        if found := re.fullmatch(rf"{spelt}((?:19|20)\d\d.*)?", label_key(text)):
            if re.search(r"\b(?:UK)?NA\b|annex", text, re.IGNORECASE):
                raise OutOfRange(
                    f"which names a national annex. Enter {code}, and the annex on the National parameters sheet."
                )
            years = [int(year) for year in re.findall(r"(?<!\d)(?:199[04-9]|20\d\d)(?!\d)", text)]
            later = found[1].endswith("pr") or any(year > last for year in years)
            if later or any(year < first for year in years):
                raise OutOfRange(
                    f"which is {'a later' if later else 'an earlier'} edition than exap follows. It checks to "
                    f"{EDITIONS[code]}, and its results do not hold for another. Enter {code}, if that edition will do."
                )
            return code if years or not found[2] else None
    return None


def code_column(default: str, help: str = "The design code to check it to.") -> Any:
    return choice("Code", _CODES, help=help, default=default, interpret=code_named)
