"""How results are shown and saved, and what the package says of itself."""

import base64
import doctest
import inspect
import re
from pathlib import Path

import pytest

import reachlab as rl

TASK = {"learner": {"noise": 0.2}, "phase": [{"trials": 200, "rotation": 30}]}


def test_a_result_shows_its_answer_and_its_figure():
    result = rl.simulate(TASK)
    assert result.answer.split()[:5] == repr(result).split("\n\n")[1].split()[:5]
    page = result._repr_html_()
    assert "simulated learners succeed" in page and "reward_rate" in page
    picture, = re.findall(r"base64,([^\"]+)", page)
    assert base64.b64decode(picture) == result.figure("curves").draw()
    assert result.figure().draw("png").startswith(b"\x89PNG")


def test_without_gnuplot_the_numbers_are_still_there(monkeypatch):
    monkeypatch.setenv("PATH", "")
    result = rl.simulate(TASK)
    assert "A figure is missing: cannot run gnuplot" in result._repr_html_()
    with pytest.raises(RuntimeError, match="The numbers are saved"):
        result.save("out")
    assert Path("out/curve.csv").exists()


@pytest.mark.parametrize("make", [lambda: rl.simulate(TASK),
                                  lambda: rl.sweep(TASK, {"learner.noise": [0.2, 0.3]}),
                                  lambda: rl.tabulate("p1", noise=[0.2, 0.3]),
                                  lambda: rl.verify("p1.probability", quick=True)])
def test_a_users_file_is_replaced_only_by_force(make):
    result = make()
    Path("index.html").write_text("mine")
    with pytest.raises(ValueError, match="which reachlab did not write"):
        result.save(".")
    assert sorted(path.name for path in Path().iterdir()) == ["examples", "index.html"]
    result.save(".", force=True)
    assert Path("index.html").read_text().startswith("<!DOCTYPE html>")
    result.figure().save("a.svg")
    with pytest.raises(ValueError, match="is there already"):
        result.figure().save("a.svg")


def test_a_warning_points_at_the_users_line():
    with pytest.warns(rl.ReachlabWarning, match="first reward") as caught:
        result = rl.simulate({**TASK, "learner": {"noise": 0.02}}, realizations=2)
    assert caught[0].filename == __file__
    assert result.warnings == result.summary["warnings"] == [str(each.message) for each in caught]
    with pytest.warns(rl.ReachlabWarning, match="does not depend on --learning-rate"):
        assert rl.evaluate("p1", learning_rate=[0.1, 0.2]).shape == (2,)


@pytest.mark.parametrize("name", rl.__all__)
def test_docstrings_are_there_and_their_examples_work(name):
    thing = getattr(rl, name)
    assert thing.__doc__
    for example in doctest.DocTestFinder().find(thing, globs=dict(vars(rl))):
        assert doctest.DocTestRunner().run(example).failed == 0
    if "Parameters" in thing.__doc__:
        assert [each for each in inspect.signature(thing).parameters
                if not re.search(rf"^(?! )[\w*, ]*\b{each}\b[\w, ]*$",
                                 inspect.getdoc(thing), re.M)] == []


def test_the_stub_has_what_the_module_has():
    stub = Path(rl.__file__).with_name("_native.pyi").read_text()
    names = [*vars(rl._native), *vars(rl._native.Outcome)]
    assert (set(re.findall(r"(?:def|class) ([A-Za-z]\w*)", stub))
            == {name for name in names if not name.startswith("_")})
