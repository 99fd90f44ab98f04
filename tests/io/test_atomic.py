import errno
import os
import stat
import subprocess
import sys

import pytest

from edgecolor.io.text.atomic import atomic_write

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX files")


def write(path, text="new\n"):
    with atomic_write(path) as file:
        file.write(text)


@pytest.mark.parametrize("error", [OSError(errno.ENOSPC, "No space left on device"), KeyboardInterrupt()])
def test_a_failure_leaves_the_old_file_and_nothing_else(tmp_path, error):
    path = tmp_path / "out"
    path.write_text("old")
    with pytest.raises(type(error)), atomic_write(path) as file:
        file.write("half")
        file.flush()
        raise error
    assert path.read_text() == "old"
    assert os.listdir(tmp_path) == ["out"]


def test_errors_name_the_users_path(tmp_path):
    with pytest.raises(FileNotFoundError) as caught:
        write(tmp_path / "missing" / "out")
    assert caught.value.filename == str(tmp_path / "missing" / "out")
    for folder in (tmp_path, f"{tmp_path}/new/"):
        with pytest.raises(OSError):
            write(folder)
    assert os.listdir(tmp_path) == []


@posix
def test_permissions_and_links_are_kept(tmp_path):
    path, link, plain = tmp_path / ("x" * 250), tmp_path / "link", tmp_path / "plain"
    link.symlink_to(path.name)
    write(link, "first")
    plain.touch()
    assert path.stat().st_mode == plain.stat().st_mode
    path.chmod(0o640)
    write(link)
    assert link.is_symlink() and path.read_bytes() == b"new\n"
    assert stat.S_IMODE(path.stat().st_mode) == 0o640


@posix
def test_a_read_only_file_is_not_replaced(tmp_path):
    path = tmp_path / "out"
    path.write_text("old")
    path.chmod(0o444)
    if os.access(path, os.W_OK):
        pytest.skip("this user may write any file")
    with pytest.raises(PermissionError):
        write(path)
    assert path.read_text() == "old"


@posix
def test_a_pipe_is_written_not_replaced(tmp_path):
    path = tmp_path / "pipe"
    os.mkfifo(path)
    with open(os.open(path, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write(path)
        assert reader.read() == b"new\n"
    assert path.is_fifo()


@posix
def test_stdout_that_is_appended_to_a_file_keeps_the_file(tmp_path):
    path = tmp_path / "log"
    path.write_text("old ")
    code = (
        "from edgecolor.io.text.atomic import *\nwith atomic_write('/dev/stdout') as file: file.write('new')"
    )
    with path.open("a") as log:
        subprocess.run([sys.executable, "-c", code], stdout=log, check=True)
    assert path.read_text() == "old new"
