import pytest

from exap.calculation.names import label_key, nearest_name, same_name


@pytest.mark.parametrize(
    ("first", "second"),
    [("R 90", "r90"), ("B-1", "b 1"), ("C30/37", "c 30 / 37"), ("EN 13381-4", "EN13381 - 4"), ("\uff221", "B1")],
)
def test_spellings_of_one_name_match(first, second):
    assert same_name(first, second)


@pytest.mark.parametrize(
    ("first", "second"),
    [("Board+", "Board"), ("1.1", "11"), ("1 1", "11"), ("Level -1", "Level 1"), ("1.1", "1-1"), (None, "")],
)
def test_different_names_stay_apart(first, second):
    assert not same_name(first, second)


def test_labels_ignore_punctuation_and_accents():
    assert label_key("Fire-résistance (min):") == label_key("FIRE RESISTANCE MIN")


def test_a_suggestion_keeps_its_spelling():
    assert nearest_name("botom flange", ["Web", "Bottom Flange"]) == "Bottom Flange"
    assert nearest_name("slab", ["Web"]) is None
