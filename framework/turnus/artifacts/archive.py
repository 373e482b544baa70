"""Writes a ZIP file, and unpacks one that a stranger wrote."""

import contextlib
import io
import re
import shutil
import stat
import unicodedata
import zipfile
import zlib
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from turnus.artifacts.index import INDEX_FILE
from turnus.errors import InputError
from turnus.limits import check_limit

_DATE = (1980, 1, 1, 0, 0, 0)  # the earliest that ZIP has, so that one study gives one archive
_UNIX = 3
_IS_UTF8 = 0x800  # among a member's flags
_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)  # the others unpack without a bound on memory
# What file managers leave behind, and Python when it imports a plugin.
_LITTER = frozenset({"__MACOSX", ".DS_Store", "Thumbs.db", "__pycache__"})
_ODD_PART = re.compile(
    r"|.*[\\:\x00-\x1f].*|.*[. ]|(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE | re.DOTALL
)


def is_safe_name(name: str) -> bool:
    """Whether a member's name is that of an ordinary file inside its folder, on every system."""
    return not any(_ODD_PART.fullmatch(part) for part in name.split("/"))


def _name_of(member: zipfile.ZipInfo) -> str:
    """Many programs write a name in UTF-8 without saying so, and it is then read as in MS-DOS."""
    name = member.orig_filename
    if not member.flag_bits & _IS_UTF8:
        with contextlib.suppress(UnicodeError):
            return name.encode("cp437").decode("utf-8")
    return name


def _check_members(members: Sequence[zipfile.ZipInfo], archive: Path) -> None:
    check_limit("files in an archive", len(members), str(archive))
    check_limit("bytes in an archive", sum(each.file_size for each in members), str(archive))
    seen = set()
    for member in members:
        name = _name_of(member).removesuffix("/")
        folded = unicodedata.normalize("NFC", name).casefold()
        if not is_safe_name(name):
            fault = "is not a plain path inside the archive's folder"
        elif stat.S_IFMT(member.external_attr >> 16) not in (0, stat.S_IFREG, stat.S_IFDIR):
            fault = "is a link or a device"
        elif folded in seen:
            fault = "is there twice"
        elif member.compress_type not in _METHODS or member.flag_bits & 1:
            fault = "is encrypted, or is compressed by another method than deflate"
        else:
            seen.add(folded)
            continue
        raise InputError(f"{archive}: this archive is refused, since {name!r} {fault}.")


def zip_bytes(files: Mapping[str, bytes], archive: Path) -> bytes:
    """An archive with no dates and no owners, which `unpack` will accept."""
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as zipped:
        for name in sorted(files):
            member = zipfile.ZipInfo(name, _DATE)
            member.create_system = _UNIX
            member.external_attr = (stat.S_IFREG | 0o644) << 16
            zipped.writestr(member, files[name], zipfile.ZIP_DEFLATED)
        _check_members(zipped.infolist(), archive)
    return stream.getvalue()


def _is_litter(name: str) -> bool:
    parts = name.split("/")
    is_from_a_mac = parts[-1].startswith("._")  # it holds another file's attributes
    return is_from_a_mac or not _LITTER.isdisjoint(parts)


def _unzip(archive: Path, folder: Path) -> None:
    with zipfile.ZipFile(archive) as zipped:
        _check_members(zipped.infolist(), archive)
        for member in zipped.infolist():
            if member.is_dir() or _is_litter(member.filename):
                continue
            path = folder / _name_of(member)
            path.parent.mkdir(parents=True, exist_ok=True)
            # zipfile reads no more of a member than its stated size.
            with zipped.open(member) as source, path.open("xb") as target:
                shutil.copyfileobj(source, target)


def _copy(unpacked: Path, folder: Path) -> None:
    """Copy an archive that the user has unpacked. It is held to the same rules as a ZIP file."""
    if not (unpacked / INDEX_FILE).is_file():
        raise InputError(
            f"{unpacked}: this folder is no unpacked archive; it has no {INDEX_FILE}. "
            "`turnus pack` makes an archive of a study's folder."
        )
    members = []
    for path in sorted(unpacked.rglob("*")):
        member = zipfile.ZipInfo(path.relative_to(unpacked).as_posix())
        status = path.lstat()
        member.flag_bits |= _IS_UTF8
        member.file_size = status.st_size
        member.external_attr = status.st_mode << 16
        if not (stat.S_ISDIR(status.st_mode) or _is_litter(member.filename)):
            members.append(member)
    _check_members(members, unpacked)
    for member in members:
        (folder / member.filename).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(unpacked / member.filename, folder / member.filename)


def unpack(archive: Path, folder: Path) -> Path:
    """Unpack into an empty folder. Every name and size is checked before anything is written.

    This returns where the files are. That is a subfolder if the archive was zipped again inside one.
    """
    try:
        if archive.is_dir():
            _copy(archive, folder)
        else:
            _unzip(archive, folder)
    except OSError as error:
        raise InputError(f"{archive}: cannot unpack it: {error.strerror or error}.") from None
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, UnicodeError) as error:
        raise InputError(f"{archive}: this is not a whole ZIP file: {error}.") from None
    contents = list(folder.glob("*"))
    if len(contents) == 1 and contents[0].is_dir():
        return contents[0]
    return folder


def respell(folder: Path, names: Iterable[str]) -> None:
    """Give files these names again, where a Mac has written their accents as separate characters."""
    present = {unicodedata.normalize("NFC", name): path for name, path in files_in(folder).items()}
    for name in filter(is_safe_name, names):
        path = present.pop(unicodedata.normalize("NFC", name), None)
        if path and path != folder / name:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            path.rename(folder / name)


def files_in(folder: Path) -> dict[str, Path]:
    """Every file under a folder, by its name there."""
    paths = (path for path in sorted(folder.rglob("*")) if path.is_file())
    return {path.relative_to(folder).as_posix(): path for path in paths}
