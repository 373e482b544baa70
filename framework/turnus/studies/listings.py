"""`code.json`, in which a study's folder lists what the code of its runs was made of.

It serves only to name what has changed since. So a folder that lacks it, or has one that cannot be
read, loses nothing else. A run's `key.json` has the hashes by which its listings are found here.
"""

import contextlib
import json
from pathlib import Path

from turnus.compiler.fingerprint import digest
from turnus.places import write_atomically
from turnus.studies.provenance import Listings

CODE_FILE = "code.json"
_FORMAT = 1


def read_listings(folder: Path) -> Listings:
    """A folder's listings, by the hashes of the parts."""
    try:
        stored = json.loads((folder / CODE_FILE).read_bytes())
        if stored["format"] != _FORMAT:
            return {}
        distinct = {name: dict(listing) for name, listing in stored["listings"].items()}
        return {part: distinct[name] for part, name in stored["parts"].items()}
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return {}


def write_listings(folder: Path, listings: Listings) -> None:
    """Each is written once, though a problem's part has another hash for each instance."""
    names: dict[int, str] = {}
    distinct = {}
    parts = {}
    for part, listing in listings.items():
        if id(listing) not in names:
            names[id(listing)] = digest(json.dumps(listing)).text
        parts[part] = names[id(listing)]
        distinct[parts[part]] = listing
    stored = {"format": _FORMAT, "parts": parts, "listings": distinct}
    with contextlib.suppress(OSError):  # a folder that cannot be written is reported with the run
        write_atomically(folder / CODE_FILE, json.dumps(stored, separators=(",", ":")))
