import datetime

from turnus.files.days import parse_dates


def test_dates_in_each_spelling():
    spellings = ["2024-04-13", "13/04/24", "240413", "13 Apr 2024", "13 de abril de 2024", "45395"]
    assert set(parse_dates(spellings).values()) == {datetime.date(2024, 4, 13)}
