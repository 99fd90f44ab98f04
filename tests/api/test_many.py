import itertools
import multiprocessing
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import numpy as np
import pytest
from helpers import complete, cycle, is_proper, multigraphs
from hypothesis import given, settings
from hypothesis import strategies as st

import edgecolor as ec
from edgecolor.parallel import batches
from edgecolor.parallel.ordered_map import CHUNKS_PER_WORKER
from edgecolor.solvers.run import run_solver

pytestmark = pytest.mark.filterwarnings("ignore:.*each direction:edgecolor.EdgeColorWarning")


@pytest.fixture(scope="module", params=["here", "threads", "processes"])
def executor(request):
    if request.param == "here":
        yield None
    elif request.param == "threads":
        with ThreadPoolExecutor(3) as pool:
            yield pool
    else:
        with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
            yield pool


def facts(result):
    return result.colors.tolist(), result.num_colors, result.lower_bound, result.certificate, result.reason


@settings(max_examples=20)
@given(st.lists(multigraphs(6, 12), max_size=5), st.integers(0, 9), st.sampled_from(["auto", "vizing"]))
def test_results_are_those_of_color_in_order(executor, graphs, seed, solver):
    results = list(ec.color_many(graphs, executor=executor, seed=seed, solver=solver))
    assert list(map(facts, results)) == [facts(ec.color(graph, seed=seed, solver=solver)) for graph in graphs]
    assert all(is_proper(graph, result.colors) for graph, result in zip(graphs, results, strict=True))
    assert not any(result.colors.flags.writeable for result in results)


def test_an_endless_stream_is_read_lazily(executor):
    sizes = itertools.count()
    results = ec.color_many((cycle(4 + size % 7 * 2) for size in sizes), executor=executor)
    assert next(sizes) == 0
    assert [len(result.colors) for result in itertools.islice(results, 500)] == [
        4 + size % 7 * 2 for size in range(1, 501)
    ]
    assert next(sizes) < 501 + 3 * CHUNKS_PER_WORKER * batches.CHUNK_GRAPHS
    results.close()


def test_large_graphs_travel_one_at_a_time():
    graph, taken = ec.Graph(np.array(cycle(batches.CHUNK_SIZE))), itertools.count()
    with ThreadPoolExecutor(1) as pool:
        results = ec.color_many((graph for _ in taken), executor=pool)
        assert all(result.num_colors == 2 for result in itertools.islice(results, 70))
        assert next(taken) <= 70 + CHUNKS_PER_WORKER


@pytest.mark.parametrize(
    ("bad", "options", "kind", "attribute"),
    [
        (cycle(5), {"solver": "konig"}, ec.NotApplicableError, "witness"),
        (complete(4), {"max_colors": 2}, ec.InfeasibleError, "certificate"),
        (cycle(5), {"solver": "greedy", "max_colors": 2}, ec.UndecidedError, "result"),
        ([(1, 1)], {}, ec.InvalidGraphError, None),
    ],
)
def test_an_error_names_its_graph_and_comes_in_its_turn(executor, bad, options, kind, attribute):
    with pytest.raises(kind) as alone:
        ec.color(bad, **options)
    results = ec.color_many([[(0, 1)]] * 101 + [bad, [(0, 1)], [(2, 2)]], executor=executor, **options)
    assert len(list(itertools.islice(results, 101))) == 101
    with pytest.raises(kind) as caught:
        next(results)
    assert type(caught.value) is type(alone.value)
    assert str(caught.value) == f"graph 101: {alone.value}"
    if attribute == "result":
        assert facts(caught.value.result) == facts(alone.value.result)
    elif attribute:
        assert getattr(caught.value, attribute) == getattr(alone.value, attribute)


def test_an_error_of_the_source_gets_a_note(executor):
    with pytest.raises(ZeroDivisionError) as caught:
        list(ec.color_many((cycle(4 + 1 // (40 - i)) for i in range(50)), executor=executor))
    assert caught.value.__notes__ == ["This happened at graph 40."]


def test_labels_that_do_not_pickle_name_their_graph():
    with ProcessPoolExecutor(1) as pool, pytest.raises(TypeError, match="pickle") as caught:
        list(ec.color_many([cycle(3), [(threading.Lock(), 0)]], executor=pool))
    assert caught.value.__notes__ == ["This happened at graph 1."]


def test_results_keep_the_callers_own_labels_and_rows(executor):
    a, b, c = object(), object(), object()
    (result,) = ec.color_many([[(a, b), (c, c), (b, c)]], executor=executor, loops="drop")
    assert result.graph.labels == (a, b, c)
    assert result.colors.tolist() in ([0, -1, 1], [1, -1, 0])


def test_the_source_may_reuse_its_array(executor):
    def stars():
        edges = np.array([(0, 1), (2, 3), (4, 5)])
        for row in range(3):
            edges[row, 0] = 0
            yield edges

    assert [result.num_colors for result in ec.color_many(stars(), executor=executor)] == [1, 2, 3]


def test_closing_stops_a_thread_in_the_middle_of_a_graph(monkeypatch):
    started, stopped = threading.Event(), threading.Event()

    def solve_until_stopped(graph, job, solver, distance):
        if graph.num_edges == 3:
            assert submitted.wait(30)
            return run_solver(graph, job)
        started.set()
        with pytest.raises(ec.EdgeColorError):
            for _ in range(3000):
                job.budget.check()
                stopped.wait(0.01)
        stopped.set()

    def graphs():
        yield from [cycle(3), cycle(4)]
        submitted.set()

    submitted = threading.Event()
    monkeypatch.setattr(batches, "solve", solve_until_stopped)
    with ThreadPoolExecutor(2) as pool:
        results = ec.color_many(graphs(), executor=pool)
        next(results)
        assert started.wait(30)
        results.close()
    assert stopped.is_set()


def test_progress_counts_graphs(capsys):
    assert len(list(ec.color_many([cycle(3)] * 4, progress=True))) == 4
    assert "4/4" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("graphs", "options", "message"),
    [
        ([], {"solver": "visin"}, "unknown solver"),
        ([], {"seed": -1}, "seed"),
        ([], {"loops": "keep"}, "loops"),
        ([], {"executor": 4}, "executor"),
        ([], {"executor": ThreadPoolExecutor}, "executor"),
        ("graphs.g6", {}, "read_many"),
        (7, {}, "iterable of graphs"),
    ],
)
def test_bad_arguments_fail_at_the_call(graphs, options, message):
    with pytest.raises(ec.EdgeColorError, match=message):
        ec.color_many(graphs, **options)
