"""check() gives the right verdict where we know the truth, and a clear error for a bad function."""

import json
import threading
from pathlib import Path

import numpy as np
import pytest

import reachlab as rl

GRID = {"noise": [0.1, 0.2]}
STILL = {"learner": {"learning_rate": 0}, "phase": [{"trials": 100, "rotation": 10}]}


def squares(rng, n, noise):
    return (rng.normal(0, noise, (n, 2)) ** 2).sum(axis=1)


def mean_square(noise):
    return 2 * noise**2


@pytest.mark.parametrize("factor, verdict", [(1, "pass"), (1.02, "fail"), (0.98, "fail")])
def test_a_sampler(factor, verdict):
    for seed in range(3):
        result = rl.check(lambda noise: factor * mean_square(noise), squares, GRID, seed=seed)
        assert result.verdict == verdict and bool(result) == (verdict == "pass")
        assert list(result.table.verdict) == [verdict] * 2
        assert list(result.table.relative_error) == pytest.approx([1 / factor - 1] * 2, abs=0.005)


@pytest.mark.parametrize("factor, verdict", [(1, "pass"), (1.02, "fail")])
@pytest.mark.parametrize("experiment, key", [
    (STILL, "noise"), (STILL, "learner.noise"),
    (lambda noise: {**STILL, "learner": {"learning_rate": 0, "noise": noise}}, "noise")])
def test_an_experiment(factor, verdict, experiment, key):
    result = rl.check(lambda noise: factor * rl.evaluate("p1", noise=noise, rotation=10),
                      experiment=experiment, measure="reward_rate", grid={key: [0.1, 0.2]})
    assert result.verdict == verdict


def test_words_in_the_grid_reach_the_experiment():
    def chance(target_shape, rotation):
        return rl.evaluate("p1" if target_shape == "disc" else "wedge-p1", rotation=rotation)

    result = rl.check(chance, experiment=STILL, measure="reward_rate",
                      grid={"target_shape": ["disc", "wedge"], "rotation": [5, 15]})
    assert result.verdict == "pass"
    assert list(result.table.target_shape) == ["disc", "wedge"] * 2
    assert list(result.holds.target_shape) == ["disc", "wedge"]


def test_an_approximation_is_shown_with_its_range():
    # The true mean is exp(-s²/2). It is 1.9% above the formula at 0.6, and 3.7% at 0.7.
    result = rl.check(lambda s: 1 - s**2 / 2, lambda rng, n, s: np.cos(rng.normal(0, s, n)),
                      {"s": [0.9, 0.2, 0.4, 0.6, 0.7]}, accuracy=0.025)
    assert result.verdict == "fail"
    assert result.holds.iloc[:, :3].values.tolist() == [[0.2, 0.6, 3]]
    assert np.exp(-0.18) / 0.82 - 1 < result.holds.largest_error[0] < 0.021
    assert "It holds at 3 of 5 points" in result.answer and "s = 0.2 to 0.6" in result.answer
    result.save("report")
    assert "s = 0.2 to 0.6" in Path("report/index.html").read_text()
    assert "Where it holds" in Path("report/figures/mine.formula.svg").read_text()


def test_the_budget_and_the_resolution_are_those_of_verify():
    coarse, fine = (rl.check(mean_square, squares, GRID, resolution=each) for each in (0.01, 0.004))
    assert all(fine.table.resolution <= 0.004)
    assert all(fine.table.samples > 3 * coarse.table.samples)
    coarse.save("report")
    claim, = json.loads(Path("report/report.json").read_text())["claims"]
    assert sum(each["false_alarm"] for each in claim["comparisons"]) == pytest.approx(1e-4)
    assert rl.check(mean_square, squares, GRID, most_samples=1e4).verdict == "inconclusive"


def test_a_seed_repeats_it_on_any_threads():
    means = [list(rl.check(mean_square, squares, GRID, seed=seed, threads=threads).table.measured)
             for seed, threads in [(1, 1), (1, 2), (2, 2)]]
    assert means[0] == means[1] != means[2]


def test_functions_run_on_the_callers_thread_and_get_whole_numbers_as_such():
    threads = set()

    def total(rng, n, terms):
        threads.add(threading.current_thread())
        return rng.random((n, terms)).sum(axis=1)

    assert rl.check(lambda terms: len(range(terms)) / 2, total, {"terms": np.arange(1, 4)})
    assert threads == {threading.current_thread()}


@pytest.mark.parametrize("sample, reason", [
    (lambda rng, n, noise: squares(np.random.default_rng(1), n, noise), "same samples twice"),
    (lambda rng, n, noise: squares(rng, n, noise) * rng.exponential(), "not independent"),
    (lambda rng, n, noise: np.repeat(squares(rng, n, noise), 2)[:n], "not independent"),
    (lambda rng, n, noise: mean_square(noise) * (1 + rng.normal(0, 0.03) + rng.normal(0, 1, n)),
     "those of one call"),
])
@pytest.mark.filterwarnings("ignore:sample does not draw")
def test_dependent_samples_do_not_fail_a_right_formula(sample, reason):
    result = rl.check(mean_square, sample, GRID)
    assert result.verdict == "inconclusive" and reason in result.answer
    assert list(result.table.verdict) == ["inconclusive"] * 2


@pytest.mark.parametrize("changes, message", [
    (dict(formula=lambda noise: np.nan), r"formula\(noise=0.1\) gave NaN"),
    (dict(formula=lambda noise: [1, 2]), r"shape \(2,\); it must give one number"),
    (dict(formula=lambda noise: None), "gave None; it must give real numbers"),
    (dict(formula=lambda noise: (-noise)**0.5), "must give real numbers"),
    (dict(formula=lambda noise: 1 / (noise - 0.2)), r"noise=0.2\) raised ZeroDivisionError"),
    (dict(formula=lambda sigma: 1), r"must be callable as formula\(noise\)"),
    (dict(sample=lambda rng, n, noise: np.full(n, np.nan)), r"sample\(rng, n, noise=.*gave NaN"),
    (dict(sample=lambda rng, n, noise: np.ones((n, 2))), r"shape \(64, 2\) for n = 64"),
    (dict(sample=lambda rng, n, noise: 1.0), r"shape \(\) for n = 64"),
    (dict(sample=lambda rng, n, noise: {}["key"]), "raised KeyError: 'key'"),
    (dict(sample=lambda noise: 1), r"must be callable as sample\(rng, n, noise\)"),
    (dict(sample=lambda rng, n: 1 + rng.random(n), is_share=True), "must be from 0 to 1"),
    (dict(grid={**GRID, "nosie": [1]}), "none of your functions takes it"),
    (dict(grid={"noise": []}), "is empty"),
    (dict(accuracy=0.05, resolution=0.01), "at least 0.105"),
    (dict(experiment=STILL), "either sample, or experiment"),
    (dict(sample=None, experiment=STILL, measure="reward"), "one of success_rate"),
    (dict(sample=None, experiment="examples/patients.toml", measure="reward_rate"), "has groups"),
    (dict(sample=None, experiment={"phase": [{"trials": 1}] * 2}, measure="reward_rate",
          grid={**GRID, "rotation": [1]}), "task.rotation or phase.2.rotation"),
])
def test_faults(changes, message):
    with pytest.raises(ValueError, match=message):
        rl.check(**{"formula": mean_square, "sample": squares, "grid": GRID, **changes})
