import random
import subprocess
import sys
from decimal import Decimal

import pytest

import polyclone

RNG = random.Random(1)
WIDTH = 120
CLAUSES = [[RNG.choice([-1, 1]) * variable for variable in RNG.sample(range(first, first + 8), RNG.randint(2, 4))]
           for first in range(1, WIDTH - 6)]


def model(**settings):
    return polyclone.Closure(polyclone.Cnf(CLAUSES, WIDTH), **settings)


def test_each_question_takes_assumptions():
    kept, assume = model(), {3: 1, 50: 0}
    fixed = model(assume=assume)
    assert kept.count() > kept.count(assume=assume) == fixed.count() > 0
    assert kept.count_by_size(assume=assume) == fixed.count_by_size()
    assert kept.count_by_column(assume=assume) == fixed.count_by_column()
    assert kept.sample(5, seed=1, assume=assume) == fixed.sample(5, seed=1)
    assert kept.propagate(assume=assume) == kept.propagate(assume) == fixed.propagate()
    assert all(3 in result and 50 not in result for result in kept.enumerate(limit=9, assume=assume))


def test_ddnnife_reads_the_circuit_and_agrees(tmp_path):
    from ddnnife import Ddnnf

    closure = model(where="1 | 60 | !100")
    (path := tmp_path / "model.nnf").write_text(closure.export("nnf"))
    circuit = Ddnnf.from_file(str(path), WIDTH).as_mut()
    assert circuit.count([]) == closure.count()
    for _ in range(10):
        assume = {variable: RNG.randint(0, 1) for variable in RNG.sample(range(1, WIDTH + 1), 3)}
        assert circuit.count([closure.literal(*cell) for cell in assume.items()]) == closure.count(assume=assume)


def test_chances_agree_with_ganak(tmp_path):
    chances = {variable: RNG.randint(1, 99) / 100 for variable in range(1, WIDTH + 1)}
    program = (f"import pyganak\ncounter = pyganak.WeightedCounter()\ncounter.add_clauses({CLAUSES})\n"
               f"for variable, chance in {chances}.items():\n"
               "    counter.set_lit_weight(variable, chance)\n    counter.set_lit_weight(-variable, 1 - chance)\n"
               "print(counter.count())")
    theirs = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout.split()[-1]
    ours = model(probabilities=chances).chance()
    assert float(ours) == pytest.approx(float(theirs), rel=1e-10, abs=0)
    (path := tmp_path / "weighted.cnf").write_text(
        f"p cnf {WIDTH} {len(CLAUSES)}\n" + "".join(f"c p weight {variable} {chance} 0\n" for variable, chance in chances.items())
        + "".join(" ".join(map(str, clause)) + " 0\n" for clause in CLAUSES))
    assert polyclone.Closure(path).chance() == ours


def test_chances_by_size_and_by_column():
    closure = polyclone.Closure(polyclone.Cnf([[1, 2]]), probabilities=[0.25, 0.5])
    assert closure.chance() == Decimal("0.625")
    assert closure.chance_by_size() == {1: Decimal("0.5"), 2: Decimal("0.125")}
    assert closure.chance_by_column(assume={2: 1}) == {1: Decimal("0.125"), 2: Decimal("0.5")}
    with pytest.raises(polyclone.InputError, match="chance"):
        closure.count()
