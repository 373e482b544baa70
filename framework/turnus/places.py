"""Where Turnus keeps things, and how it writes a file without ever leaving half of one."""

import os
import re
import uuid
from pathlib import Path

import platformdirs


def cache_folder() -> Path:
    """Compiled code. It can be deleted at any time."""
    return Path(os.environ.get("TURNUS_CACHE") or platformdirs.user_cache_dir("turnus"))


def data_folder() -> Path:
    """The embedded tracking store."""
    return Path(os.environ.get("TURNUS_HOME") or platformdirs.user_data_dir("turnus")).absolute()


def write_atomically(path: Path, content: bytes | str) -> None:
    """Replace `path` in one step, or leave it as it was."""
    temporary = path.with_name(f".{uuid.uuid4().hex}.partial")
    try:
        temporary.write_bytes(content.encode() if isinstance(content, str) else content)
        temporary.replace(path)
    finally:
        temporary.unlink(missing_ok=True)


def slug(name: str) -> str:
    """A user's name as one harmless part of a path."""
    return re.sub(r"[^\w.=-]+", "-", name, flags=re.ASCII).strip(".-")[:60] or "unnamed"
