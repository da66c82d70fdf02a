"""The backup file: a ZIP with a manifest, and a file of JSON lines for each table."""

import hashlib
import os
import tempfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path
from typing import IO
from zipfile import BadZipFile, ZipFile

from django.utils.translation import gettext as _
from pydantic import BaseModel

FORMAT = 1
MANIFEST = "manifest.json"
SECRET_KEY = "secret_key"
DAMAGE = (BadZipFile, zlib.error, EOFError, KeyError, OSError, RuntimeError, ValueError)

Migration = tuple[str, str]


class BackupError(Exception):
    """Its text is for the administrator."""


class Table(BaseModel):
    columns: list[str]
    rows: int


class Format(BaseModel):
    format: int


class Manifest(Format):
    made_at: datetime
    migrations: list[Migration]
    tables: dict[str, Table]
    sha256: dict[str, str]
    """Of every other member of the archive."""

    @property
    def rows(self) -> int:
        return sum(table.rows for table in self.tables.values())


def table_member(table: str) -> str:
    return f"tables/{table}.jsonl"


def is_backup(path: Path) -> bool:
    try:
        with ZipFile(path) as archive:
            return MANIFEST in archive.namelist()
    except DAMAGE:
        return False


def write_member(archive: ZipFile, name: str, lines: Iterable[bytes]) -> tuple[str, int]:
    """Returns the checksum and the number of lines."""
    digest, count = hashlib.sha256(), 0
    with archive.open(name, "w", force_zip64=True) as member:
        for line in lines:
            member.write(line)
            digest.update(line)
            count += 1
    return digest.hexdigest(), count


@contextmanager
def whole_private_file(path: Path) -> Iterator[IO[bytes]]:
    """Only its owner can read the file, and it takes its name only if the block succeeds."""
    descriptor, partial = tempfile.mkstemp(dir=path.parent, prefix=f".{path.name}.", suffix=".part")
    try:
        with os.fdopen(descriptor, "wb") as file:
            yield file
            file.flush()
            os.fsync(descriptor)
        Path(partial).replace(path)
    finally:
        Path(partial).unlink(missing_ok=True)
    folder = os.open(path.parent, os.O_RDONLY)
    try:
        os.fsync(folder)
    finally:
        os.close(folder)


@contextmanager
def verified(path: Path) -> Iterator[tuple[ZipFile, Manifest]]:
    """Opens an archive after reading all of it against its checksums."""
    with path.open("rb") as file:
        try:
            archive = ZipFile(file)
            manifest = _checked_manifest(archive)
        except DAMAGE as error:
            raise damaged(str(error).partition("\n")[0]) from None
        with archive:
            yield archive, manifest


def _checked_manifest(archive: ZipFile) -> Manifest:
    text = archive.read(MANIFEST)
    if (number := Format.model_validate_json(text).format) > FORMAT:
        raise too_new(f"format {number}")
    manifest = Manifest.model_validate_json(text)
    for name in {*manifest.sha256, *map(table_member, manifest.tables)}:
        digest = hashlib.sha256()
        with archive.open(name) as member:
            while block := member.read(2**20):
                digest.update(block)
        if digest.hexdigest() != manifest.sha256[name]:
            raise damaged(name)
    return manifest


def damaged(where: str) -> BackupError:
    text = _("The file is damaged, or is not a backup of this site (%(where)s).")
    return BackupError(text % {"where": where})


def too_new(sign: str) -> BackupError:
    text = _("The data come from a newer release (%(sign)s). Upgrade this installation first.")
    return BackupError(text % {"sign": sign})
