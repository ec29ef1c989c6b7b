"""What is in memory means the same as its file."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import reachlab as rl

pytestmark = pytest.mark.filterwarnings("ignore::reachlab.ReachlabWarning")
same = pd.testing.assert_frame_equal
TASK = {"learner": {"noise": 0.2}, "phase": [{"trials": 20, "rotation": 30}]}


@pytest.fixture
def trials():
    return rl.simulate("examples/pilot.toml", realizations=3).trials


@pytest.mark.parametrize("name", sorted(
    path.name for path in (Path(__file__).parents[2] / "examples").glob("*.toml")))
def test_every_example_as_a_dict(name):
    path = Path("examples", name)
    same(rl.simulate(rl.read_experiment(path), realizations=2).curve,
         rl.simulate(path, realizations=2).curve, check_exact=True)


def test_numpy_values_and_any_text_in_a_dict():
    name = 'a "b" \\ \'c\' ü 😀 <i>$x$</i>'
    result = rl.simulate({"learner": {"noise": np.float64(0.2), "learning_rate": None},
                          "phase": {"name": name, "trials": np.int32(20), "rotation": 30,
                                    "targets": np.zeros(1), "feedback": np.True_}})
    same(result.curve, rl.simulate(TASK).curve)
    assert result.summary["phase"] == name
    assert "<i>" not in result._repr_html_()


@pytest.mark.parametrize("experiment, message", [
    ({**TASK, "learner": {"noise": -1}}, "^the experiment: learner.noise is -1; it must"),
    ({**TASK, "learner": {"noise": np.nan}}, "learner.noise is nan"),
    ({**TASK, "learner": {"noise\nx": 1}}, "unknown key"),
    ({**TASK, "learner": {"noise": 1j}}, "must hold numbers or words"),
    ({**TASK, "learner": pd.DataFrame({"noise": [1]})}, "only a schedule can be a data frame"),
    ({"phase": [3]}, "list of dicts"),
    (3, "must be a dict, or the path"),
])
def test_bad_dicts(experiment, message):
    with pytest.raises(ValueError, match=message):
        rl.simulate(experiment)


def test_a_schedule_as_a_frame_is_followed_and_saved(command):
    schedule = pd.DataFrame({"rotation": [10, 10, np.nan, 0], "clamp": [np.nan, np.nan, 4, np.nan],
                             "feedback": [True, True, True, False]})
    learner = {"model": "population", "noise_deg": 0}
    result = rl.simulate({"learner": learner, "phase": [{"schedule": schedule}]}, realizations=2)
    schedule.to_csv("schedule.csv", index=False)
    same(result.curve, rl.simulate({"learner": learner, "phase": [{"schedule": "schedule.csv"}]},
                                   realizations=2).curve)
    assert np.all(np.diff(result.curve.mean_hand_angle) < 0)
    result.save("out")
    first = Path("out/curve.csv").read_text()
    for _ in range(2):
        command("reachlab simulate out/settings.toml --realizations 2 --out out")
    assert Path("out/curve.csv").read_text() == first


def test_a_frame_is_fitted_as_its_file_is(trials):
    trials.to_csv("trials.csv", index=False)
    expected = rl.fit("trials.csv", "reward").parameters
    same(rl.fit(trials, "reward").parameters, expected, check_exact=True)
    same(rl.fit(trials.set_index(["subject", "trial"]), "reward").parameters, expected)
    same(rl.fit([part for _, part in trials.groupby("subject")], "reward").parameters, expected)
    theirs = {"who": trials.subject, "theta": np.radians(trials.hand_angle),
              "turn": trials.rotation, "hit": trials.reward.astype("boolean")}
    same(rl.fit(theirs, "reward", radians="hand_angle", constants={"target_angle": 0}, columns={
        "subject": "who", "hand_angle": "theta", "rotation": "turn", "reward": "hit"}).parameters,
        expected, rtol=1e-4)


@pytest.mark.parametrize("names", [["007", "=1+1", 'a,"b"'], ["1", "2", "3"], [1.0, 2.0, 3.5]])
def test_names_stay_as_they_are(trials, names):
    named = trials.assign(subject=trials.subject.map(lambda number: names[number - 1]))
    assert list(rl.fit(named, "static").fits.subject) == names


def test_an_order_of_blocks_that_is_not_used_draws_a_warning(trials):
    blocks = pd.Categorical(trials.phase.map({1: "pre", 2: "adapt"}), ["pre", "adapt"], True)
    told = [any("categories" in text for text in rl.fit(frame, "static").warnings)
            for frame in (trials.assign(block=blocks), trials.assign(block=blocks)[::-1])]
    assert told == [False, True]


def test_evaluate_takes_a_named_index_as_a_parameter():
    frame = pd.DataFrame({"rotation": [0, 10], "noise": 0.2}).groupby("rotation").mean()
    assert list(rl.evaluate("p1", frame).value) == list(
        rl.evaluate("p1", rotation=[0, 10], noise=0.2))


def test_a_fit_serves_as_its_folder_does(command, trials):
    fitted = rl.fit(trials, ["static", "reward"])
    fitted.save("fit")
    asked = dict(trials=12, rotation=5, target_radius=3)
    designed = rl.design(fitted, **asked)
    same(designed.people, rl.design("fit", **asked).people)
    assert rl.simulate(designed.experiment).summary["success_rate"] == pytest.approx(
        designed.summary["success_rate"], abs=0.02)
    result = rl.simulate({**TASK, "learner": {"from_fit": fitted}}, realizations=6)
    same(result.curve, rl.simulate({**TASK, "learner": {"from_fit": "fit"}}, realizations=6).curve)
    result.save("out")
    command("reachlab simulate out/settings.toml --realizations 6 --out again")
    assert Path("again/curve.csv").read_text() == Path("out/curve.csv").read_text()


def test_evaluate_refuses_what_it_would_pair_wrongly():
    with pytest.raises(ValueError, match=r"noise \(2,\) and rotation \(3,\)"):
        rl.evaluate("p1", noise=[0.1, 0.2], rotation=[1, 2, 3])
    with pytest.raises(ValueError, match="different indexes"):
        rl.evaluate("p1", noise=pd.Series([0.1, 0.2]), rotation=pd.Series([1, 2], index=[1, 0]))
    for gappy in (pd.array([0.1, None]), np.ma.array([0.1, 0.2], mask=[0, 1])):
        with pytest.raises(ValueError, match="missing value"):
            rl.evaluate("p1", noise=gappy)
    with pytest.raises(ValueError, match="as text"):
        rl.evaluate("p1", noise="0.1,0.2", rotation=[1, 2])
    with pytest.raises(ValueError, match="did you mean '--noise'"):
        rl.evaluate("p1", pd.DataFrame({"nosie": [0.3]}))
