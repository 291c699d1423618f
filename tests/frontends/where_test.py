"""Side constraints and exports from the command, with clasp as the other side."""

import itertools
import random
import subprocess

from harness import CommandTest

BASKETS = "tea,whole milk,café\ntea,egg,whole milk\negg\njam,egg,cap=red\n"


def clasp(text, *options):
    return subprocess.run(["clasp", *options], input=text, capture_output=True, text=True, check=False).stdout


class Where(CommandTest):
    def setUp(self):
        super().setUp()
        self.baskets = self.file("baskets.csv", BASKETS)

    def closed(self, *options):
        return sorted(self.lines("enumerate", self.baskets, "--find", "closed-itemsets", *options))

    def test_names_and_connectives(self):
        self.assertEqual(self.closed("--where", 'egg & !"whole milk"'), ["cap=red egg jam", "egg"])
        self.assertEqual(self.closed("--where", '"cap=red" | cafe\u0301', "--where", "¬tea∨egg"), ["cap=red egg jam"])
        self.assertEqual(self.closed("--where", "tea -> egg -> jam", "--where", "egg"), ["cap=red egg jam", "egg"])
        self.assertEqual(self.closed("--where", "-1.5e-1*tea + egg - -2*!jam = 3"), ["egg"])

    def test_a_fault_is_named_with_its_place(self):
        for formula, words in {
                "egg -> tae": "at character 8: no column is named 'tae'; did you mean 'tea'",
                "café & (tea | | jam)": "at character 15: a name is missing before '|'",
                "(egg": "')' is missing", "egg tea": "at character 5", 'egg | "tea': "the quotes are malformed",
                "tea + egg": "compared with nothing", "tea + egg < 2": "'<' stands where",
                "tea != 1": "'!=' stands where", "tea = egg": "'egg' is no number", "cap=red": "did you mean 'cap=red'",
                "(" * 201 + "tea" + ")" * 201: "nests over 200 deep",
                "999999999999999999*tea + 0.1*egg <= 1": "could overflow"}.items():
            self.refuses(words, "count", self.baskets, "--where", formula)
        self.refuses("need two values", "count", self.file("a.txt", "012\n"), "--domain", 3, "--where", "1")

    def test_files(self):
        named = 'c column 7 egg\nc column 2 "whole milk"\np cnf 7 3\nx 7 2 0\n1 7 0\n-1 7 0\n'
        opb = '* #variable= 3 #constraint= 1\n* column 1 egg\n* column 3 jam\nmin: 1 x1;\n+2 x1 1 ~x3\n+1 x2>=4;\n'
        self.assertEqual(self.closed("--where-file", self.file("a.cnf", named)), ["cap=red egg jam", "egg"])
        self.assertEqual(self.closed("--where-file", self.file("a.opb", opb)), ["egg", 'egg tea "whole milk"'])
        for text, words in {"+1 x1 x2 >= 1 ;": "products of variables", "+1 x1 >= 1": "lacks its ;",
                            "* #variable= 1\n+1 x2 >= 1 ;": "beyond", "+1 tea >= 1 ;": "no variable",
                            "* #constraint= 2\n+1 x1 >= 1 ;": "promises 2", "p cnf 1 2\n1 0": "promises 2",
                            "c column 1 tae\np cnf 1 0": "did you mean 'tea'", "": "neither a CNF nor OPB"}.items():
            self.refuses(words, "count", self.baskets, "--where-file", self.file("bad", text))

    def test_a_file_of_weights_is_not_misread(self):
        weigh = "enumerate", self.baskets, "--show", "weight", "--where", "café", "--weights"
        self.assertIn("#WEIGHT: 6", self.lines(*weigh, self.file("w.csv", "tea,1\ncafe\u0301,5\n*,0\n"))[0])
        self.refuses("w.csv:1", *weigh, self.file("w.csv", 'tea,1,5\njam,2\n*,0\n'))


class Exports(CommandTest):
    def setUp(self):
        super().setUp()
        rng = random.Random(1)
        self.rows = [frozenset(item for item in range(1, 13) if rng.random() < 0.6) for _ in range(60)]
        self.weights = {item: rng.randint(-30, 90) for item in range(1, 13)}
        self.options = [
            self.file("rows.dat", "".join(" ".join(map(str, row)) + "\n" for row in self.rows)),
            "--find", "closed-itemsets", "--min-support", 5, "--max-size", 4, "--where", "1 -> 2 ^ 3",
            "--weights", self.file("w.txt", "".join(f"{item} {weight / 10}\n" for item, weight in self.weights.items())),
            "--max-weight", 15]
        self.supports = {}
        for items in map(frozenset, itertools.chain(*(itertools.combinations(range(1, 13), k) for k in (1, 2, 3, 4)))):
            holders = [row for row in self.rows if items <= row]
            if (len(holders) >= 5 and frozenset.intersection(*holders) == items and self.weight(items) <= 150
                    and (1 not in items or (2 in items) != (3 in items))):
                self.supports[items] = len(holders)

    def weight(self, items):
        return sum(self.weights[item] for item in items)

    def export(self, *options):
        return self.run_command("reduce", *self.options, *options).stdout

    def test_clasp_counts_the_results(self):
        self.assertGreater(len(self.supports), 100)
        for form in "cnf", "opb":
            self.assertRegex(clasp(self.export("--to", form), "0", "-q"), rf"Models +: {len(self.supports)}\n")

    def test_clasp_finds_the_optimum(self):
        for order, best in {"heaviest": -max(map(self.weight, self.supports)), "smallest": 1,
                            "support": -max(self.supports.values())}.items():
            found = [line for line in clasp(self.export("--to", "opb", "--order", order)).splitlines() if line[0] == "o"]
            self.assertEqual(found[-1], f"o {best}")

    def test_an_export_is_a_constraint_on_the_same_columns(self):
        for form in "cnf", "opb":
            side = self.file(f"side.{form}", self.export("--to", form))
            self.assertEqual(self.lines("count", self.options[0], "--op", "or", "--down", "all", "--where-file", side),
                             [str(len(self.supports))])

    def test_the_plain_dialect_declares_nothing(self):
        self.assertNotRegex(self.export("--dialect", "plain"), "c t |c p show|c ind")

    def test_what_a_format_cannot_hold_is_refused(self):
        self.refuses("have an objective", "reduce", *self.options, "--order", "largest")
        self.refuses("give --order", "reduce", *self.options, "--to", "wcnf")
        self.refuses("cannot hold", "reduce", *self.options, "--to", "dnf")
