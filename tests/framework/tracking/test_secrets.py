import pytest

from turnus.tracking.secrets import scrubbed, without_password


@pytest.mark.parametrize(
    ("uri", "safe"),
    [
        ("http://me:SECRET@host:5000/", "http://host:5000/"),
        ("https://SECRET@host", "https://host"),
        ("postgresql://host/db?user=me&password=SECRET", "postgresql://host/db"),
        ("postgresql://host:5432/db?password=a@SECRET", "postgresql://host:5432/db"),
        ("postgresql://me:S?x=E@CRET/@host/db?sslpassword=SECRET", "postgresql://host/db"),
        ("postgresql://me:SE/CRET@[::1]:5432/db", "postgresql://[::1]:5432/db"),
        ("mssql+pyodbc:///?odbc_connect=PWD%3DSECRET", "mssql+pyodbc:///"),
        ("sqlite:////data/a@b/m.db?password=SECRET", "sqlite:////data/a@b/m.db"),
    ],
)
def test_no_secret_is_stored_or_shown(uri, safe):
    assert without_password(uri) == safe and scrubbed(f"at {uri}!", uri) == f"at {safe}!"


def test_a_secret_that_a_driver_has_decoded_is_not_shown():
    assert (
        scrubbed("bad password 'a b&c'", "mysql://host/db?passwd=a%20b%26c") == "bad password '***'"
    )
