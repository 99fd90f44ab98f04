"""Write a file so that a failure leaves the old one whole."""

import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO, Any

_MOST_LINKS = 40


@contextmanager
def atomic_write(path: str | os.PathLike[str], *, binary: bool = False) -> Iterator[IO[Any]]:
    """A file that takes the place of ``path`` when the block ends without an error.

    An old file's permissions carry over, and a symbolic link is followed. Devices, pipes and names of open
    descriptors, such as /dev/stdout, are written directly. Text is UTF-8, without newline translation.
    """
    name = os.fsdecode(path)
    suffix = "b" if binary else ""
    options: dict[str, Any] = {} if binary else {"encoding": "utf-8", "newline": ""}
    try:
        old = os.stat(name)
    except FileNotFoundError:
        old = None
    if old is not None and (not stat.S_ISREG(old.st_mode) or _names_a_descriptor(name)):
        # Appending keeps what a shell's ">>" has promised to keep.
        with open(name, ("a" if stat.S_ISREG(old.st_mode) else "w") + suffix, **options) as file:
            yield file
        return
    if old is not None or not os.path.basename(name):
        os.close(os.open(name, os.O_WRONLY))  # a rename would get around a read-only file's protection
    target = os.path.realpath(name)
    temporary = os.path.join(os.path.dirname(target), f".edgecolor-{os.urandom(8).hex()}.tmp")
    try:
        with open(temporary, "x" + suffix, **options) as file:
            if old is not None:
                _copy_access(old, temporary)
            yield file
            file.flush()
            os.fsync(file.fileno())
        os.replace(temporary, target)
    except BaseException as error:
        with suppress(OSError):
            os.unlink(temporary)
        if isinstance(error, OSError) and error.errno and error.filename in (temporary, None):
            raise OSError(error.errno, error.strerror, name) from None
        raise


def _names_a_descriptor(name: str) -> bool:
    """Whether the chain of links from ``name`` goes through /dev/fd or /proc/PID/fd."""
    for _ in range(_MOST_LINKS):
        folder = os.path.realpath(os.path.dirname(name))
        if folder == "/dev/fd" or (folder.startswith("/proc/") and folder.endswith("/fd")):
            return True
        if not os.path.islink(name):
            break
        name = os.path.join(folder, os.readlink(name))
    return False


def _copy_access(old: os.stat_result, name: str) -> None:
    """Owner and permissions, as far as the file system and our rights allow."""
    if hasattr(os, "chown"):
        for owner in (old.st_uid, -1):
            with suppress(OSError):
                os.chown(name, owner, old.st_gid)
                break
    with suppress(OSError):
        os.chmod(name, stat.S_IMODE(old.st_mode))
