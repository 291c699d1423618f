"""Shards under GNU parallel, and three MPI ranks over shared memory."""

import os
import random
import re
import signal

from harness import BUILD, POLYCLONE, CommandTest

MPIRUN = ["mpirun", "--oversubscribe", "--host", "localhost", "--mca", "btl", "self,vader", "--mca", "pml", "ob1",
          "--mca", "oob_tcp_if_include", "lo", "--mca", "plm", "isolated"]
if os.geteuid() == 0:
    MPIRUN.append("--allow-run-as-root")
PROGRAM = str(BUILD / "polyclone-mpi")
RANKS = [*MPIRUN, "-n", "3", PROGRAM]


class Cluster(CommandTest):
    def setUp(self):
        super().setUp()
        seeded = random.Random(3)
        self.rows = "".join("".join(seeded.choices("01", [2, 3], k=24)) + "\n" for _ in range(50))
        self.problem = [self.file("rows.txt", self.rows), "--op", "and"]
        self.whole = sorted(self.lines("enumerate", *self.problem))

    def test_gnu_parallel_runs_the_shards(self):
        parts = self.lines("enumerate", *self.problem, "--shard", "{}/5", ":::", *range(1, 6),
                           program=["parallel", "--will-cite", "--halt", "now,fail=1", POLYCLONE],
                           env={**os.environ, "PARALLEL_HOME": str(self.folder)})
        self.assertEqual(sorted(parts), self.whole)

    def test_ranks_sum_their_counts(self):
        self.assertEqual(self.lines("count", *self.problem, program=RANKS), [str(len(self.whole))])

    def test_each_rank_writes_its_file(self):
        self.lines("enumerate", *self.problem, "-o", "out.csv", program=RANKS)
        files = [(self.folder / f"out.csv.{rank}").read_text().splitlines() for rank in range(3)]
        self.assertEqual(len({lines[0] for lines in files}), 1)
        self.assertEqual(sorted(line.replace(",", "") for lines in files for line in lines[1:]), self.whole)
        self.refuses("out.csv.2", "enumerate", *self.problem, "-o", "out.csv", program=[*MPIRUN, "-n", "2", PROGRAM])

    def test_ranks_take_weights(self):
        weighed = [*self.problem, "--weights", self.file("w", "1 -2.5\n* 1\n"), "--min-weight", 6]
        shown = self.lines("enumerate", *weighed, "--show", "weight", "--order", "heaviest")
        self.assertEqual(self.lines("count", *weighed, program=RANKS), [str(len(shown))])
        self.lines("enumerate", *weighed, "--show", "weight", "-o", "out", program=RANKS)
        parts = "".join((self.folder / f"out.{rank}").read_text() for rank in range(3))
        self.assertCountEqual(parts.splitlines(), shown)
        (best,) = self.lines("enumerate", *weighed, "--show", "weight", "--order", "heaviest", "--limit", 1,
                             "--anytime", program=RANKS)
        self.assertEqual(best.split()[-1], shown[0].split()[-1])

    def test_a_terminated_rank_says_so_and_leaves_no_file(self):
        endless = [self.file("all.txt", "*" * 90 + "\n"), "--clone", "D2", "--solver", "ideals", "--time-limit", 60]
        process = self.start("count", *endless, "-o", "out", program=RANKS)
        os.kill(int(self.await_file("out.*.partial").name.split(".")[1]), signal.SIGTERM)
        self.assertIn(b"interrupted. The result is incomplete", process.communicate(timeout=120)[1])
        self.assertEqual((process.returncode, list(self.folder.glob("out*"))), (130, []))

    def test_ranks_on_one_machine_share_its_memory(self):
        # Its stars would take terabytes, so it is refused at once, with a word on what is left.
        self.file("wide.dnf", "p dnf 1000000 1000000\n" + "1 0\n" * 1000000)

        def left(*options, program=RANKS):
            said = self.run_command("count", "wide.dnf", *options, program=program, status=3).stderr
            return int(re.search(r"(\d+) MiB are left", said)[1]), "3 ranks share" in said

        alone, _ = left(program=[POLYCLONE])
        for options, program, share, is_shared in (([], RANKS, alone / 3, True),
                                                   (["--memory-limit", alone // 2], RANKS, alone / 2, False),
                                                   (["--by", "size"], RANKS, alone, False),
                                                   ([], [*MPIRUN, "-n", "1", PROGRAM], alone, False)):
            mebibytes, told = left(*options, program=program)
            self.assertAlmostEqual(mebibytes, share, delta=alone / 12)
            self.assertEqual(told, is_shared)

    def test_a_failed_rank_fails_the_run(self):
        def mixed(*third):
            return [*MPIRUN, "-n", "2", PROGRAM, "count", *map(str, self.problem), ":", "-n", "1", PROGRAM, "count", *third]

        self.file("fewer.txt", self.rows[25:])
        self.refuses("absent.txt", program=mixed("absent.txt", "--op", "and"))
        self.refuses("different", program=mixed("fewer.txt", "--op", "and"))
        self.refuses("incomplete", program=mixed("rows.txt", "--op", "and", "--time-limit", "1e-6"), status=3)
        self.refuses("cannot be cut", "count", *self.problem, "--solver", "cadical", program=RANKS)
