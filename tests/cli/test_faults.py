"""What happens to the real process when its surroundings fail."""

import gzip
import os
import signal
import subprocess

import pytest
from file_helpers import COMMAND, EXAMPLES, run_process

resource = pytest.importorskip("resource")

LONG_PATH = "".join(f"{i} {i + 1}\n" for i in range(50_000))


def capped(kind, limit):
    return lambda: resource.setrlimit(kind, (limit, limit))


@pytest.mark.parametrize("arguments", [("color", "-"), ("solvers",)])
def test_a_closed_pipe_ends_the_command_quietly(arguments):
    reader, writer = os.pipe()
    os.close(reader)
    done = run_process(*arguments, input=LONG_PATH, stdout=writer)
    os.close(writer)
    assert (done.returncode, done.stderr) == (0, "")


def test_a_closed_pipe_does_not_make_a_coloring_valid():
    reader, writer = os.pipe()
    os.close(reader)
    done = run_process("verify", EXAMPLES / "petersen.txt", "-", input="0,1,0\n", stdout=writer)
    os.close(writer)
    assert (done.returncode, done.stderr) == (1, "")


def test_a_write_that_fails_leaves_the_old_file_whole(tmp_path):
    (old := tmp_path / "out.csv").write_text("old")
    done = run_process(
        "color", "-", "-o", old, input=LONG_PATH, preexec_fn=capped(resource.RLIMIT_FSIZE, 100_000)
    )
    assert (done.returncode, done.stderr) == (2, f"error: {old}: File too large.\n")
    assert (old.read_text(), os.listdir(tmp_path)) == ("old", ["out.csv"])


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk_behind_stdout():
    with open("/dev/full", "w") as full:
        done = run_process("color", EXAMPLES / "meetings.csv", stdout=full)
    assert (done.returncode, done.stderr) == (2, "error: No space left on device.\n")


ENTITIES = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(12))
OVERSIZED = {
    "unpacks to over 250 times": lambda: gzip.compress(b"1 2\n" * 1_000_000) * 2500,
    "the limit is": lambda: b"p edge 1000000000000 1\ne 1 2\n",
    "entity": lambda: f'<!DOCTYPE graphml [<!ENTITY e0 "a">{ENTITIES}]><graphml>&e12;</graphml>'.encode(),
}


@pytest.mark.parametrize("message", OVERSIZED)
def test_a_small_file_that_claims_much_is_refused_under_a_cap_on_memory(tmp_path, message):
    (tmp_path / "graph").write_bytes(OVERSIZED[message]())
    done = run_process("color", tmp_path / "graph", preexec_fn=capped(resource.RLIMIT_AS, 1 << 30))
    assert (done.returncode, message in done.stderr) == (2, True)


def test_ctrl_c():
    def listen():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with subprocess.Popen(
        [*COMMAND, "color", "-"], stdin=subprocess.PIPE, stderr=subprocess.PIPE, preexec_fn=listen
    ) as process:
        process.stdin.write(LONG_PATH.encode())  # more than a pipe holds, so the command is reading by now
        process.stdin.flush()
        process.send_signal(signal.SIGINT)
        assert (process.communicate(timeout=30)[1], process.returncode) == (b"error: interrupted.\n", 130)
