"""The commands on more than two values."""

import itertools

from harness import CommandTest

RING = ["--domain", "4", "--op", "x+y", "--op", "x*y"]


class Domains(CommandTest):
    def test_classify_names_what_a_table_is_closed_under(self):
        def closed_under(rows):
            table = self.file("table.txt", "".join("".join(map(str, row)) + "\n" for row in rows))
            return [line.split(":")[0] for line in self.lines("classify", table, "--domain", 3) if line.endswith("yes")]

        pairs = list(itertools.product(range(3), repeat=2))
        self.assertEqual(closed_under((x, y) for x, y in pairs if x <= y), ["min", "max", "median"])
        self.assertEqual(closed_under((x, y, min(x, y)) for x, y in pairs), ["min"])
        self.assertEqual(closed_under((x, y, (x + y) % 3) for x, y in pairs), ["x-y+z"])
        self.assertEqual(closed_under((x, y) for x, y in pairs if x == 1 or y == 1), ["median", "dual-discriminator"])

    def test_a_free_algebra_is_encoded_from_any_kind_of_rules(self):
        self.run_command("encode", "free", "--size", 3, *RING, "-o", "free.txt")
        self.assertEqual(self.lines("count", "free.txt", *RING, "--op", "1"), [str(2**40)])
        self.assertEqual(self.lines("encode", "free", "--size", 2, "--clone", "M"), ["0011", "0101"])
        chain = self.file("chain.ua", "<algebra><basicAlgebra><cardinality>3</cardinality><operations><op>"
                          "<opSymbol><opName>meet</opName><arity>2</arity></opSymbol><opTable><intArray>"
                          "<row>0,0,0,0,1,1,0,1,2</row></intArray></opTable></op></operations></basicAlgebra></algebra>")
        self.run_command("encode", "free", chain, "--size", 4, "-o", "free.txt")
        self.assertEqual(self.lines("count", "free.txt", "--algebra", chain), ["15"])
        self.refuses("--size K", "encode", "free", "--clone", "M")
        self.refuses("over the limit", "encode", "free", "--size", 12, "--domain", 4)
        self.refuses("only encode free", "encode", "matroid", "free.txt", "--op", "and")

    def test_a_ring_too_large_to_list_is_counted_whole_and_in_shards(self):
        self.run_command("encode", "free", "--size", 4, *RING, "-o", "free.txt")
        count = ["count", "free.txt", *RING, "--op", "1", "--time-limit", 200]
        self.assertEqual(self.lines(*count), [str(2**96)])
        self.assertEqual(sum(int(self.lines(*count, "--shard", f"{at}/2")[0]) for at in (1, 2)), 2**96)

    def test_explanations_name_operations_and_obstacles(self):
        rows = self.file("rows.txt", "0123\n1111\n")
        self.assertEqual(self.lines("member", rows, *RING, "--explain", "--vector", "0101", "0100", status=1),
                         ["yes", "  t1 = row 1 = 0123", "  t2 = [x*y](t1, t1) = 0101",
                          "no", "  no member has 2=1 and 4=0"])
        least = "table:" + "".join(str(min(x, y)) for x in range(4) for y in range(4))
        self.assertIn("op1(", self.lines("member", rows, "--domain", 4, "--op", least, "--explain", "--vector", "0111")[-1])
