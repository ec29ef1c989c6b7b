"""Each function gives the numbers, the folder and the errors of its command."""

import io
import json
import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import reachlab as rl

pytestmark = pytest.mark.filterwarnings("ignore::reachlab.ReachlabWarning")


def read(source):
    return pd.read_csv(source, float_precision="round_trip")


def files_in(folder):
    return {path.relative_to(folder): path.read_bytes()
            for path in Path(folder).rglob("*") if path.is_file()}


@pytest.fixture
def pilot(command):
    command("reachlab simulate examples/pilot.toml --realizations 3 --out pilot")
    return "pilot/trials.csv"


@pytest.mark.parametrize("line, call", [
    ("simulate examples/two-targets.toml --realizations 50 --keep 2 --seed 5 --tolerance 4",
     lambda: rl.simulate("examples/two-targets.toml", realizations=50, keep=2, seed=5,
                         tolerance=4, threads=1)),
    ("simulate examples/patients.toml --realizations 20 --phase 3",
     lambda: rl.simulate(Path("examples/patients.toml"), realizations=np.int64(20), phase=3)),
    ("sweep examples/pilot.toml --vary learner.noise=0.04,0.1 --vary task.target_shape=disc,wedge "
     "--realizations 40",
     lambda: rl.sweep("examples/pilot.toml", realizations=40, vary={
         "learner.noise": np.array([0.04, 0.1]), "task.target_shape": ["disc", "wedge"]})),
    ("power examples/patients.toml --measure late_hand_angle --people 5,10 --studies 100",
     lambda: rl.power("examples/patients.toml", "late_hand_angle", people=range(5, 11, 5),
                      studies=100)),
    ("fit pilot/trials.csv --model static --model reward --simulations 3 --where subject=1,2",
     lambda: rl.fit("pilot/trials.csv", ["static", "reward"], simulations=3,
                    where={"subject": [1, 2]})),
    ("design --noise-deg 3,4 --target-radius 4 --rotation 10 --trials 12 --seed 2",
     lambda: rl.design(noise_deg=[3, 4], target_radius=4, rotation=10, trials=12, seed=2)),
], ids=["simulate", "groups", "sweep", "power", "fit", "design"])
def test_tables_and_folder(command, pilot, line, call):
    command(f"reachlab {line} --out theirs")
    result = call()
    assert set(result.tables) == {path.stem for path in Path("theirs").glob("*.csv")}
    for name in result.tables:
        pd.testing.assert_frame_equal(result[name], read(f"theirs/{name}.csv"), check_exact=True)
    assert result.summary == json.loads(Path("theirs/summary.json").read_text())
    result.save("ours")
    assert files_in("ours") == files_in("theirs")


def test_verify(command):
    command("verify p1.probability p1.wait --sigma 0.2,0.3 --quick --seed 3 --out theirs")
    result = rl.verify("p1.probability", ["p1.wait"], sigma=[0.2, 0.3], quick=True, seed=3)
    result.save("ours")
    ours, theirs = (json.loads(Path(name, "report.json").read_text())
                    for name in ("ours", "theirs"))
    assert ours["claims"] == theirs["claims"]
    assert files_in("ours").keys() == files_in("theirs").keys()
    assert result.ok and list(result.table.verdict) == ["pass", "pass"]
    assert list(result.comparisons.measured) == [
        each["measured"] for claim in theirs["claims"] for each in claim["comparisons"]]


def test_a_published_claim_has_its_finding():
    row = rl.verify("p1.target-radius").table.iloc[0]
    assert (row.kind, row.verdict, row.finding) == ("published", "differs", "erratum")


def test_evaluate_broadcasts(command):
    theirs = read(io.StringIO(command(
        "reachlab eval p1 --noise 0.1,0.2 --rotation 10,20,1e-05 --format csv").stdout))
    ours = rl.evaluate("p1", noise=[[0.1], [0.2]], rotation=[10, 20, 1e-5])
    assert ours.shape == (2, 3) and list(ours.ravel()) == list(theirs.value)
    table = rl.tabulate("p1", noise=[0.1, 0.2], rotation=[10, 20, 1e-5]).table
    pd.testing.assert_frame_equal(table, theirs, check_exact=True)
    points = theirs.drop(columns="value")[::-1]
    pd.testing.assert_frame_equal(rl.evaluate("p1", points), theirs[::-1], check_exact=True)
    assert rl.evaluate("p1", noise=[]).shape == (0,)
    # Without a rotation the squared miss is exponential.
    assert rl.evaluate("p1", rotation=0, noise=0.1, target_size=0.02) == pytest.approx(1 - 1 / np.e)


def test_every_formula_is_listed_with_its_defaults(command):
    shown = command("reachlab eval --help").stdout
    formulas = rl.formulas()
    assert len(formulas) > 40 and all(f"  {name} " in shown for name in formulas.formula)
    assert formulas.defaults[0] == "noise=0.1, target_size=0.05, rotation=30"


@pytest.mark.parametrize("line, call", [
    ("reachlab eval p1 --noise 0.1,-1", lambda: rl.evaluate("p1", noise=[0.1, -1])),
    ("reachlab eval p1 --noise nan", lambda: rl.evaluate("p1", noise=np.nan)),
    ("reachlab eval p2", lambda: rl.evaluate("p2")),
    ("reachlab eval p1 --nois 1", lambda: rl.evaluate("p1", nois=1)),
    ("reachlab eval p1 --noise 1 --noise-deg 2", lambda: rl.evaluate("p1", noise=1, noise_deg=2)),
    ("reachlab simulate none.toml", lambda: rl.simulate("none.toml")),
    ("reachlab simulate x --realizations 0", lambda: rl.simulate({}, realizations=0)),
    ("reachlab simulate x --seed -1", lambda: rl.simulate({}, seed=-1)),
    ("reachlab simulate x --threads 1.5", lambda: rl.simulate({}, threads=1.5)),
    ("reachlab sweep examples/pilot.toml --vary learner.nois=1",
     lambda: rl.sweep("examples/pilot.toml", {"learner.nois": 1})),
    ("reachlab power examples/pilot.toml --measure reward_rate",
     lambda: rl.power("examples/pilot.toml", "reward_rate")),
    ("reachlab fit none.csv --model rewards", lambda: rl.fit("none.csv", "rewards")),
    ("reachlab design --trials 2", lambda: rl.design(trials=2)),
    ("verify p1 --resolution 0.5", lambda: rl.verify("p1", resolution=0.5)),
    ("verify stationry", lambda: rl.verify("stationry")),
])
def test_bad_input_has_the_commands_message(command, line, call):
    with pytest.raises(ValueError) as raised:
        call()
    assert command(line, status=2).stderr == f"{line.split()[0]}: {raised.value}\n"


def test_a_sweep_says_that_it_runs_released_points_again():
    released = Path(__file__).parent.parent / "data/format-1"
    shutil.copytree(released / "sweep", "old")
    with pytest.warns(rl.ReachlabWarning, match="2 points from an earlier release"):
        done = rl.sweep(released / "experiment.toml", {"learner.noise": [0.04, 0.05, 0.06, 0.07]},
                        realizations=100, checkpoint="old")
    assert list(done.summary["points_by_version"].values()) == [4]


def test_the_command_goes_on_from_a_sweep(command):
    asked = dict(vary={"learner.noise": [0.04, 0.1]}, realizations=40)
    first = rl.sweep("examples/pilot.toml", checkpoint="noted", **asked)
    first.save("noted")
    again = rl.sweep("examples/pilot.toml", checkpoint="noted", **asked)
    pd.testing.assert_frame_equal(first.table, again.table)
    assert "2 of 2 points are done" in command(
        "reachlab sweep examples/pilot.toml --vary learner.noise=0.04,0.1 --realizations 40 "
        "--out noted").stdout
