"""Keeps the secrets in a tracking URI, or in the environment, out of files and messages."""

import os
import re
from urllib.parse import unquote, unquote_plus

# A password may itself hold ? or @. So a query begins at the first ? only after a plain host.
_NO_PASSWORD = re.compile(r"(?:[^:/?#@]*@)?(?:\[[^\]]*\]|[^:/?#@]*)(?::\d+)?(?:[/?#]|$)")
_SHORTEST_SECRET = 3
_SHORTEST_SECRET_VARIABLE = 8

SECRET_NAME = "TOKEN|SECRET|PASSW|CREDENTIAL|API_?KEY|ACCESS_KEY"
"""A pattern that is found in the name of a variable which holds a secret."""


def without_secret_variables(text: str) -> str:
    """A text without the values of such environment variables."""
    values = [value for name, value in os.environ.items() if re.search(SECRET_NAME, name.upper())]
    for value in sorted(values, key=len, reverse=True):
        if len(value) >= _SHORTEST_SECRET_VARIABLE:
            text = text.replace(value, "[secret]")
    return text


def _parts(uri: str) -> tuple[str, str, str]:
    """The URI without its user and its query; the user, with any password; and the query."""
    scheme, separator, rest = uri.partition("://")
    if scheme.startswith("sqlite") or not separator:
        place, _, query = uri.partition("?")
        return place, "", query
    user = ""
    if not _NO_PASSWORD.match(rest):
        first = rest.find("@")
        end = next((m.start() for m in re.finditer(r"\?[\w.-]+=", rest) if m.start() > first), None)
        user = rest[:end].rpartition("@")[0]
        rest = rest[len(user) + 1 :] if user else rest
    place, query = [*re.split("[?#]", rest, maxsplit=1), ""][:2]
    name, _, place = place.rpartition("@")
    return scheme + separator + place, user or name, query


def without_password(uri: str) -> str:
    """A URI that is safe to print and to store. Any key of a query may be a secret, so all go."""
    return _parts(uri)[0]


def scrubbed(text: str, uri: str) -> str:
    """A library's message, without any secret of the URI, however it was spelt."""
    safe, user, query = _parts(uri)
    values = [
        user.partition(":")[2] or user,
        *(p.partition("=")[2] for p in re.split("[&;]", query)),
    ]
    spellings = {each for value in values for each in (value, unquote(value), unquote_plus(value))}
    text = text.replace(uri, safe)
    for secret in sorted(spellings, key=len, reverse=True):
        text = text.replace(secret, "***") if len(secret) >= _SHORTEST_SECRET else text
    return text
