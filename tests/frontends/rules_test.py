"""Association rules, lists of items and weighted formulas from the command."""

import json

from harness import DATA, CommandTest

BASKETS = DATA / "baskets.dat"


class Rules(CommandTest):
    def test_only_rules_take_their_measures(self):
        self.refuses("only association rules", "reduce", BASKETS, "--op", "and", "--order", "lift", "--to", "opb")
        self.refuses("only association rules", "reduce", BASKETS, "--op", "and", "--show", "lift")
        self.refuses("only association rules", "implications", BASKETS, "--show", "confidence")
        self.refuses("no measure of a rule", "basis", BASKETS, "--op", "and", "--show", "leverage")

    def test_a_refusal_speaks_of_rules_alone(self):
        self.assertNotIn("--find", self.run_command("rules", BASKETS, "--order", "lex", status=2).stderr)
        self.refuses("0% to 100%", "rules", BASKETS, "--min-confidence", "1.00000000000000001")

    def test_lists_of_items_read_back(self):
        baskets = self.file("baskets.csv", 'tea,"say ""ah""",jam\ntea,whole milk\nwhole milk\n')
        lines = self.lines("enumerate", baskets, "--from", "baskets", "--op", "and", "--to", "items")
        self.assertEqual(sorted(map(json.loads, lines)),
                         [[], ["jam", 'say "ah"', "tea"], ["tea"], ["tea", "whole milk"], ["whole milk"]])
        shown = self.lines("enumerate", baskets, "--from", "baskets", "--op", "and", "--to", "items", "--show", "support,rows")
        for written in lines, shown:
            again = self.lines("enumerate", self.file("closed.jsonl", "\n".join(written)), "--to", "items")
            self.assertEqual(sorted(sorted(json.loads(line)) for line in again), sorted(map(json.loads, lines)))


class WeightedFormulas(CommandTest):
    def formula(self, weight):
        return self.file("weighted.cnf", f"p cnf 2 1\nc p weight 1 {weight}\n1 2 0\n")

    def test_a_weight_is_one_real_number(self):
        self.assertEqual(self.lines("count", self.formula("0.3 0")), ["1.3"])
        for weight in "0.3 + 0.4i 0", "0.3 0.4 0", "+-0.3 0":
            self.refuses("weight", "count", self.formula(weight))

    def test_an_export_says_that_it_has_no_weights(self):
        self.assertIn("leaves out the weights", self.run_command("reduce", self.formula("0.3 0")).stderr)
