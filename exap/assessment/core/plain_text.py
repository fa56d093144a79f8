"""The only place where a user's prose affects a verdict. It accepts what is plain, and the rules ask about the rest.

New workbooks have yes/no rows and choices for these things. Saved ones do not.
"""

import re

from exap.calculation.names import label_key

_NONE = frozenset(
    (
        *("", "none", "no", "na", "nil", "0", "false", "notapplicable", "unprotected", "bare"),
        *("noholes", "noopenings", "noconnections", "noprotection", "nofireprotection"),
        *("notprotected", "withoutprotection", "uncoated", "baresteel", "unprotectedsteel"),
    )
)
LEAD_INS = (
    *("Assessed to", "Assessed according to", "Assessed in accordance with", "Assessed under", "Assessment to"),
    *("Assessment report to", "Complies with", "Conforms to", "According to", "In accordance with", "Tested to"),
    *("Tested and assessed to", "Report to", "To", "Synthetic assessment to", "Synthetic report to"),
)
LEAST_WORDS = 6

# A report number has a digit and no word in it, such as "WF 123456/2".
_NUMBER = r"(?-i:(?:[A-Z]{1,3}[ -])?(?=\S*\d)(?!\S*[A-Za-z]{4})[\w./-]+)"
# Without the word "report" it must be too long for a year.
_BARE_NUMBER = r"(?-i:[A-Z]{1,3})[ -]?\d{5}[\d./-]*"
_REPORT = rf"(?:(?:assessment |test )?report|assessment|ref(?:erence)?)\.?:?(?: (?:no|nr|number|ref)\.?)? #?{_NUMBER}"
_CITATION = re.compile(
    rf"(?:{_REPORT},? )?(?:(?:{'|'.join(LEAD_INS)}) )?"
    r"(?:(?:BS|DD|DIN|NF|NEN|NBN|UNE|UNI|SS|PN|ČSN|I\.?S\.?)[ -])?ENV? ?13381"
    r"(?:(?: ?[-–] ?|,? part )(?P<part>\d{1,2}))?"
    r"(?:(?: ?: ?| \()\d{4}(?:-\d\d)?\)?(?: ?\+ ?A\d(?::\d{4})?)?)?"
    rf"(?:[,;:]? (?:[-–] )?\(?(?:{_REPORT}|{_BARE_NUMBER}|ETA[ -]\d\d/\d+)\)?)?\.?",
    re.IGNORECASE,
)


def recorded(text: str | None) -> bool:
    """Whether a description names something: it is neither empty nor a plain "none"."""
    return text is not None and label_key(text) not in _NONE


def opens_with_none(text: str) -> bool:
    """True of "none", and of "None (bare steel)", which may or may not mean it."""
    first = re.split(r"[\s,;:(]", text.strip(" ("), maxsplit=1)[0]
    return not recorded(text) or not recorded(first) or label_key(first) in ("not", "without")


def cited_part(text: str) -> int | None:
    """The part of EN or ENV 13381 that a plain citation names, or 0 if it names none. None for any other text."""
    found = _CITATION.fullmatch(" ".join(text.split()))
    return None if found is None else int(found["part"] or 0)


def only_words(text: str, plain: tuple[str, ...]) -> bool:
    """Whether a description has no word but these, whatever numbers and signs stand between them."""
    return all(word in plain for word in re.findall(r"[^\W\d]+", text.casefold()))


def is_sentence(text: str) -> bool:
    return sum(any(map(str.isalnum, word)) for word in text.split()) >= LEAST_WORDS
