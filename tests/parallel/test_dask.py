"""Many graphs on a real cluster."""

import itertools
import os
import socket
import subprocess
import sys
from concurrent.futures import Executor

import networkx as nx
import pytest
from dask_cluster import local_client
from helpers import complete, cycle

import edgecolor as ec
from edgecolor.parallel import executors

GRAPHS = [complete(2 + index % 9) if index % 3 else cycle(4 + 2 * index) for index in range(120)]


@pytest.fixture(scope="module")
def client():
    with local_client() as client:
        yield client


def colors(results):
    return [result.colors.tolist() for result in results]


def test_results_do_not_depend_on_the_cluster(client):
    found = ec.color_many(GRAPHS, executor=client.get_executor(), seed=3)
    assert colors(found) == colors(ec.color(graph, seed=3) for graph in GRAPHS)


def test_an_error_keeps_its_type_and_witness(client):
    graphs = [cycle(4)] * 40 + [[("a", "b"), ("b", "c"), ("c", "a")]]
    with pytest.raises(ec.NotApplicableError, match=r"^graph 40: konig") as caught:
        list(ec.color_many(graphs, executor=client.get_executor(), solver="konig"))
    assert sorted(caught.value.witness) == ["a", "b", "c"]


def test_leaving_an_endless_stream_leaves_the_cluster_usable(client):
    with executors.open_executor(scheduler=client.scheduler.address) as executor:
        results = ec.color_many(itertools.repeat(cycle(4)), executor=executor)
        assert {result.num_colors for result in itertools.islice(results, 50)} == {2}
        results.close()
    assert client.submit(abs, -1).result() == 1


def test_an_address_without_a_scheduler_is_a_clear_error(monkeypatch):
    monkeypatch.setattr(executors, "CONNECT_SECONDS", 0.2)
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        with pytest.raises(ec.EdgeColorError, match=f"cannot reach a Dask scheduler at '{address}'"):
            with executors.open_executor(scheduler=address):
                pass


def test_classify_prints_the_same_on_the_cluster(client, tmp_path):
    def classify(*flags):
        command = [sys.executable, "-m", "edgecolor", "classify", str(file), *flags]
        done = subprocess.run(command, capture_output=True, timeout=120)
        return done.returncode, done.stdout, done.stderr

    def tasks_done():
        return sum(client.run(lambda dask_worker: dask_worker.state.executed_count).values())

    file = tmp_path / "graphs.g6"
    lines = [nx.to_graph6_bytes(graph, header=False) for graph in nx.graph_atlas_g()[1:209]]
    file.write_bytes(b"".join(lines) * 200)
    client.wait_for_workers(2)
    alone, before = classify(), tasks_done()
    assert alone[0] == 0 and alone[1].count(b"\n") == 1 + 200 * len(lines)
    assert classify("--scheduler", client.scheduler.address) == alone
    assert tasks_done() > before + 1


def test_the_loss_of_a_worker_changes_nothing(client, tmp_path):
    last_words, numbers = tmp_path / "pid", itertools.count()

    def run(call, number):
        if number == 30 and not last_words.exists():
            last_words.write_text(str(os.getpid()))
            os._exit(1)
        return call()

    class DiesOnce(Executor):
        def submit(self, call):
            return client.get_executor().submit(run, call, next(numbers))

    client.run(lambda dask_worker: dask_worker.close_gracefully(), nanny=True)  # so that none is restarted
    before = set(client.run(os.getpid).values())
    assert colors(ec.color_many(GRAPHS, executor=DiesOnce())) == colors(map(ec.color, GRAPHS))
    assert int(last_words.read_text()) in before
