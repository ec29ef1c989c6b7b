"""Long calls leave Python alive, and calls leave nothing behind."""

import ctypes
import gc
import os
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import reachlab as rl

pytestmark = pytest.mark.filterwarnings("ignore::reachlab.ReachlabWarning")
TASK = {"learner": {"noise": 0.2}, "phase": [{"trials": 50, "rotation": 30}]}
LONG = {"learner": {"noise": 0.2}, "phase": [{"trials": 1_000_000, "rotation": 30}]}

# Each would take from many minutes to days.
ENDLESS = {
    "simulate": lambda **how: rl.simulate(LONG, realizations=10**8, **how),
    "stepwise": lambda **how: rl.simulate(LONG, realizations=10**8, engine="literal", **how),
    "one point of a sweep": lambda **how: rl.sweep(LONG, {"learner.noise": [0.2]},
                                                   realizations=10**8, **how),
    "power": lambda **how: rl.power("examples/patients.toml", "late_hand_angle", people=[2000],
                                    studies=10**6, **how),
    "verify": lambda **how: rl.verify("stationary", resolution=0.001, **how),
    "check": lambda **how: rl.check(lambda a: 1e-6, lambda rng, n, a: rng.normal(0, a, n),
                                    {"a": [1, 2]}, most_samples=1e12, **how),
}


@pytest.mark.parametrize("call", ENDLESS.values(), ids=ENDLESS)
def test_another_thread_runs_and_its_ctrl_c_stops_the_call(call):
    begun = threading.Event()

    def press_ctrl_c():
        begun.wait()
        os.kill(os.getpid(), signal.SIGINT)

    # A process that was started in the background inherits a deaf ear.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=press_ctrl_c, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        call(progress=lambda step, share: begun.set())
    assert len(rl.simulate(TASK, realizations=2).curve) == 50


def test_progress_reaches_a_function_which_can_cancel():
    seen = []
    rl.sweep(TASK, {"learner.noise": [0.2, 0.3]}, progress=lambda *each: seen.append(each))
    assert seen == sorted(seen) and seen[-1] == ("sweeping", 1)
    with pytest.raises(ZeroDivisionError):
        ENDLESS["simulate"](progress=lambda step, share: 1 / 0)


def test_progress_is_shown_only_if_wanted_and_then_wiped(capsys, monkeypatch):
    monkeypatch.setattr("reachlab._listener._QUIET_SECONDS", 0)
    rl.simulate(TASK)
    assert capsys.readouterr() == ("", "")
    rl.simulate(TASK, progress=True)
    shown = capsys.readouterr().err
    assert "simulating" in shown and shown.endswith(" \r")


def test_calls_on_several_threads_keep_apart():
    def run(seed):
        return rl.simulate(TASK, seed=seed).summary["reward_rate"]

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(run, range(8))) == list(map(run, range(8)))


def bytes_in_use():
    class Usage(ctypes.Structure):
        _fields_ = [("sizes", ctypes.c_size_t * 10)]

    usage = ctypes.CDLL(None).mallinfo2
    usage.restype = Usage
    sizes = usage().sizes
    return sizes[4] + sizes[7]  # mapped, and from the heaps


@pytest.mark.skipif(not hasattr(ctypes.CDLL(None), "mallinfo2"), reason="it needs glibc 2.33")
def test_memory_does_not_grow():
    def each_call():
        trials = rl.simulate({**TASK, "task": {"targets": [0, 90]}}, realizations=4).trials
        rl.fit(trials, "static").predictions
        rl.evaluate("p1", noise=[0.1, 0.2])
        rl.verify("p1.probability", noise=0.3, quick=True).table
        rl.check(lambda a: a, lambda rng, n, a: rng.normal(a, 0.1, n), {"a": [1, 2]},
                 most_samples=1e4).table
        with pytest.raises(ValueError):
            rl.check(lambda a: a, lambda rng, n, a: 1 / 0, {"a": [1, 2]})

    def after(rounds):
        for _ in range(rounds):
            each_call()
        gc.collect()
        sys._clear_type_cache()  # which holds on to the names of attributes
        return bytes_in_use(), sys.getallocatedblocks(), len(os.listdir("/dev/fd"))

    before = after(20)
    native, objects, files = (later - first for first, later in zip(before, after(100)))
    assert native < 100_000 and objects < 100 and files == 0
