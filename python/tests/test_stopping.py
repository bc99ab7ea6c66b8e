"""Callbacks, signals and threads. A solve that missed its cue here would run for a day."""

import os
import signal
import subprocess
import sys
import threading

import numpy as np
import pytest
from oracle import cloud

import a100

ENDLESS = dict(time=86400, prove=False)

# The first runs on the caller's thread, and the others on threads of their own.
CALLS = {
    "small": lambda **options: a100.solve(cloud(60), **ENDLESS, **options),
    "large": lambda **options: a100.solve(cloud(500), **ENDLESS, **options),
    "many": lambda **options: a100.solve_many(
        [cloud(3), *cloud(9, 200)], threads=2, **ENDLESS, **options
    ),
}


@pytest.mark.parametrize("call", CALLS)
def test_ctrl_c_from_another_thread_interrupts(call):
    """The timer can only fire if the GIL is free."""
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
            CALLS[call]()
    finally:
        signal.signal(signal.SIGINT, previous)


@pytest.mark.parametrize("call", ["small", "large"])
def test_a_signal_whose_handler_returns_does_not_stop_the_solve(call):
    handled, reports_since = [], []

    def progress(_):
        reports_since.extend(handled[:1])
        signal.raise_signal(signal.SIGUSR1)
        return len(reports_since) < 2

    previous = signal.signal(signal.SIGUSR1, lambda *_: handled.append(True))
    try:
        CALLS[call](progress=progress)
    finally:
        signal.signal(signal.SIGUSR1, previous)
    assert len(reports_since) >= 2


@pytest.mark.parametrize("call", CALLS)
def test_an_exception_in_progress_propagates(call):
    with pytest.raises(ZeroDivisionError):
        CALLS[call](progress=lambda *_: 1 / 0)


@pytest.mark.parametrize("call", ["small", "large"])
@pytest.mark.parametrize("truth", [bool, np.bool_])
def test_progress_stops_by_returning_false_and_runs_on_the_callers_thread(call, truth):
    reports, threads = [], set()

    def progress(report):
        reports.append(report)
        threads.add(threading.get_ident())
        return truth(report.length == 0)

    result = CALLS[call](progress=progress)
    assert result.stopped == "progress"
    assert sorted(result.tour) == list(range(len(result.tour)))
    assert 0 < result.length <= reports[-1].length * (1 + 1e-4)
    assert all(report.stage and 0 <= report.fraction <= 1 for report in reports)
    assert threads == {threading.get_ident()}


@pytest.mark.parametrize("call", CALLS)
def test_a_warning_that_is_an_error_ends_the_solve(call):
    with pytest.raises(a100.A100Warning):
        CALLS[call](metric="EUC_2D")


def test_python_exits_while_daemon_threads_solve():
    script = """if True:
        import threading, a100, numpy
        for count in 60, 500:
            began = threading.Event()
            points = numpy.random.rand(count, 2)
            options = dict(time=86400, prove=False, progress=lambda _, began=began: began.set())
            threading.Thread(target=a100.solve, args=[points], kwargs=options, daemon=True).start()
            began.wait()
    """
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0


def test_no_reference_to_the_input_is_kept():
    points = cloud(5)
    before = sys.getrefcount(points)
    results = [a100.solve(points), *a100.solve_many([points])]
    with pytest.raises(ValueError):
        a100.solve_many([points, points * np.nan])
    assert sys.getrefcount(points) == before
    assert [sys.getrefcount(result.tour) for result in results] == [2, 2]
