"""Each command, with good and bad arguments."""

from harness import BUILD, DATA, CommandTest

BASKETS, HAMMING, HAPLOTYPES = DATA / "baskets.dat", DATA / "hamming.txt", DATA / "haplotypes.txt"


class Commands(CommandTest):
    def test_results_keep_the_names_and_read_back(self):
        sets = self.lines("enumerate", BASKETS, "--op", "intersection")
        self.assertEqual(len(sets), 14)
        self.assertLessEqual({"{}", "bread milk", "butter jam tea"}, set(sets))
        for form, name in ("sets", "a.dat"), ("csv", "a.csv"), ("jsonl", "a.jsonl"):
            self.lines("enumerate", BASKETS, "--op", "and", "--to", form, "-o", name)
            self.assertCountEqual(self.lines("enumerate", name, "--to", "sets"), sets)
        self.lines("enumerate", BASKETS, "--op", "and", "-o", "b.csv")
        self.assertEqual((self.folder / "b.csv").read_text(), (self.folder / "a.csv").read_text())

    def test_columns_go_by_name(self):
        self.assertCountEqual(
            self.lines("enumerate", BASKETS, "--op", "or", "--project", "milk,tea,jam", "--assume", "tea=0"),
            ["milk", "jam", "milk jam"])
        self.assertEqual(self.lines("count", BASKETS, "--down", "all", "--drop", "jam,tea"), ["12"])
        self.refuses("coffee", "count", BASKETS, "--op", "or", "--up", "coffee")

    def test_counts_by_size_and_by_column(self):
        self.assertEqual(self.lines("count", HAMMING, "--op", "xor", "--by", "size"), ["0 1", "3 7", "4 7", "7 1"])
        table = self.file("t.csv", 'a b,"two\nlines",c\n1,1,0\n1,0,0\n')
        self.assertEqual(self.lines("count", table, "--op", "and", "--by", "column"), ["a b 2", '"two', 'lines" 1', "c 0"])
        self.refuses("two values", "count", HAMMING, "--domain", 3, "--op", "table:012120201", "--by", "size")

    def test_the_header_is_found_or_stated(self):
        table = self.file("t.csv", "a,b\n1,0\n")
        self.assertEqual(self.lines("enumerate", table, "--to", "sets"), ["a"])
        self.assertEqual(self.lines("count", self.file("n.csv", "0,1\n1,0\n"), "--header"), ["1"])
        self.assertEqual(self.lines("count", "n.csv", "--no-header"), ["2"])

    def test_standard_input_and_statistics(self):
        done = self.run_command("enumerate", "-", "--op", "xor", "--stats", input=HAMMING.read_text())
        self.assertEqual(len(done.stdout.splitlines()), 16)
        for line in "clone: +L0", r"target: +GF\(2\)", "solver: +gray", "count: +16", "time:", "longest delay:":
            self.assertRegex(done.stderr, line)

    def test_a_removed_extreme_gets_a_note(self):
        done = self.run_command("count", HAMMING, "--op", "xor", "--minimal")
        self.assertEqual(done.stdout, "14\n")
        self.assertIn("--keep-zero", done.stderr)
        self.assertEqual(self.run_command("count", HAMMING, "--op", "xor", "--minimal", "-q").stderr, "")
        self.assertEqual(self.run_command("count", HAMMING, "--find", "circuits", "--generators").stderr, "")

    def test_cliques_and_transversals(self):
        self.assertCountEqual(self.lines("enumerate", DATA / "friends.clq", "--clone", "S10^2", "--maximal"),
                              ["1 2 3", "2 3 4", "4 5 6"])
        edges = self.file("edges", "a b\nb c\n")
        self.assertCountEqual(self.lines("enumerate", edges, "--from", "hypergraph", "--maximal", "--complement"),
                              ["b", "a c"])

    def test_member_takes_values_sets_and_files(self):
        self.assertEqual(self.lines("member", HAMMING, "--op", "xor", "--vector", "1111111", "1,1,0,0,0,1,1"), ["yes", "yes"])
        queries = ["bread milk", "{}", "{jam}", "100010", "bread coffee"]
        self.assertEqual(self.lines("member", BASKETS, "--op", "and", "--vector", *queries, status=1),
                         ["yes", "yes", "no", "yes", "no"])
        table = self.file("q.csv", "tea,milk,jam,eggs,butter,bread\n0,1,0,0,0,1\n1,0,0,0,0,1\n")
        self.assertEqual(self.lines("member", BASKETS, "--op", "and", "--queries", table, status=1), ["yes", "no"])
        self.refuses("7 columns", "member", HAMMING, "--op", "xor", "--vector", "11")
        self.refuses("neither", "member", HAMMING, "--op", "xor", "--vector", "1x11111")
        self.refuses("braces", "member", self.file("n.dat", "3 10\n10\n"), "--op", "and", "--vector", "10")

    def test_queries_are_never_misread(self):
        numbers = self.file("z.dat", "1 10\n10\n")
        self.refuses("--queries-from", "member", numbers, "--queries", self.file("q.txt", "10\n"))
        self.assertEqual(self.lines("member", numbers, "--queries", "q.txt", "--queries-from", "sets"), ["yes"])
        self.assertEqual(self.lines("member", BASKETS, "--vector", "1,1,0,0,1,0"), ["yes"])
        self.assertEqual(self.lines("member", BASKETS, "--domain", 3, "--op", "table:012122222", "--vector", "220020"), ["yes"])
        table = self.file("t.csv", "a,legs,b\n1,4,0\n0,2,1\n")
        for queries in table, self.file("p.csv", "1,0\n0,1\n"), self.file("k.jsonl", '{"a":1}\n{"b":1}\n'):
            self.assertEqual(self.lines("member", table, "--drop", "legs", "--queries", queries), ["yes", "yes"])
        self.refuses("order", "member", self.file("m.txt", "10\n"), "--project", "2,1", "--queries", "p.csv")
        (self.folder / "r.dat").write_bytes(b"\xcf\xf0\xe8 a\n")
        self.assertEqual(self.lines("member", "r.dat", "--encoding", "cp1251", "--queries", "r.dat"), ["yes"])

    def test_a_header_of_queries_may_differ_in_letter_case(self):
        table = self.file("t.csv", "eggs,Milk,milk\n1,1,0\n")
        self.assertEqual(self.lines("member", table, "--queries", self.file("q.csv", "milk,MILK,Eggs\n0,1,1\n1,0,1\n"), status=1),
                         ["yes", "no"])
        self.refuses("no column 'MILK'", "member", table, "--queries", self.file("q.csv", "MILK,mILK,eggs\n0,1,1\n"))

    def test_a_header_option_is_never_ignored(self):
        self.refuses("--from csv", "enumerate", self.file("h.dat", "basket items\na b\n"), "--header")

    def test_a_replaced_solver_is_named(self):
        rows = self.file("r.txt", "00\n01\n10\n")
        done = self.run_command("verify", rows, "--op", "maj", "--minimal", "--solver", "tsukiyama")
        self.assertIn("'direct' ran in place of 'tsukiyama'", done.stderr)

    def test_written_rows_read_back(self):
        identity = ["--domain", 13, "--op", "table:" + ",".join(map(str, range(13)))]
        self.assertEqual(self.lines("basis", self.file("m.txt", "1 2\n1 0\n"), *identity), ["1 2", "1 0"])
        edges = self.file("e.dat", "10 20\n20 30\n")
        self.lines("encode", "hypergraph", edges, "-o", "rows")
        self.assertCountEqual(self.lines("enumerate", "rows", "--clone", "S10^2", "--maximal", "--to", "sets"), ["10 30", "20"])
        self.refuses("matrix, csv or jsonl", "encode", "dnf", edges, "-o", "rows.dat")
        self.lines("enumerate", BASKETS, "-o", "o.ndjson")
        self.assertEqual(self.lines("count", "o.ndjson"), ["5"])

    def test_an_output_file_holds_what_its_name_says(self):
        self.lines("enumerate", self.file("m.txt", "101\n"), "-o", "o.DAT")
        self.assertEqual((self.folder / "o.DAT").read_text(), "1 3\n")
        self.refuses("compress", "enumerate", HAMMING, "-o", "o.csv.gz")
        self.refuses("--to", "enumerate", HAMMING, "-o", "o.cxt")
        with open(self.file("log", "precious\n"), "a") as log:
            self.run_command("count", HAMMING, "-o", "/dev/stdout", stdout=log)
        self.assertEqual((self.folder / "log").read_text(), "precious\n4\n")

    def test_explanations(self):
        rows = self.file("rows.txt", "110\n011\n")
        self.assertEqual(self.lines("member", rows, "--op", "and", "--explain", "--vector", "010", "100", status=1),
                         ["yes", "  t1 = row 1 = 110", "  t2 = row 2 = 011", "  t3 = and(t2, t1) = 010",
                          "no", "  every member has 2=1"])

    def test_propagate_basis_and_sample(self):
        self.assertEqual(self.lines("propagate", BASKETS, "--op", "and", "--assume", "eggs=1,tea=0"),
                         ["yes", "butter=0", "eggs=1", "jam=0", "milk=1", "tea=0"])
        self.assertEqual(self.lines("propagate", BASKETS, "--op", "and", "--assume", "eggs=1,jam=1", status=1), ["no"])
        self.assertEqual(self.lines("basis", self.file("b.dat", "a b\na\nb\n"), "--op", "or"), ["a", "b"])
        drawn = self.lines("sample", HAMMING, "--op", "xor", "--limit", 200, "--seed", 5)
        self.assertEqual(len(drawn), 200)
        self.assertEqual(set(drawn), set(self.lines("enumerate", HAMMING, "--op", "xor")))

    def test_classify(self):
        self.assertEqual(self.lines("classify", "--op", "x & (y | z)", "--op", "maj")[0], "S10^2")
        self.assertEqual(self.lines("classify", "--domain", 3, "--op", "table:012120201")[0], "group")
        self.assertEqual(self.lines("classify", self.file("r.txt", "00\n01\n10\n")),
                         ["S1^2", "Horn: yes", "dual Horn: no", "2-CNF: yes", "affine: no"])
        self.refuses("either", "classify")

    def test_reduce_declares_one_dialect(self):
        show = self.lines("reduce", HAMMING, "--op", "xor")
        self.assertLessEqual({"c t pmc", "c p show 1 2 3 4 5 6 7 0"}, set(show))
        self.assertFalse([line for line in show if line.startswith(("x", "c ind"))])
        ind = self.lines("reduce", HAMMING, "--op", "xor", "--to", "xcnf", "--dialect", "ind")
        self.assertEqual([line[:5] for line in ind if line.startswith(("c ind", "c p ", "c t "))], ["c ind"])
        self.assertEqual(sum(line.startswith("x") for line in ind), 3)
        self.refuses("use cnf or xcnf", "reduce", HAMMING, "--op", "xor", "--to", "dot")

    def test_encode_says_how_to_solve(self):
        sets = self.file("s.dat", "a b\nc\nb c\n")
        for kind, options, answer in (("exact-cover", [], ["yes"]), ("hitting-set", ["--size", 2], ["no"]),
                                      ("dnf", [], ["001", "011", "101", "110", "111"]),
                                      ("hypergraph", [], ["000", "010", "100"]), ("matroid", [], [])):
            note = self.run_command("encode", kind, sets, *options, "--to", "matrix", "-o", "FILE").stderr
            command = note.split("'polyclone ")[1].split("'")[0].split()
            self.assertCountEqual(self.lines(*command, status=int(answer == ["no"])), answer)

    def test_plugins(self):
        problem = ["verify", HAPLOTYPES, "--op", "maj"]
        self.assertIn("ideals agrees on", self.lines(*problem)[0])
        self.assertIn("backtrack agrees", self.lines(*problem, "--plugin", "backtrack.so", "--solver", "backtrack", cwd=BUILD)[0])
        self.refuses("no solver is named", *problem, "--solver", "backtrack", cwd=BUILD)
        self.assertIn("backtrack", " ".join(self.lines("solvers", "--plugin", BUILD / "backtrack.so")))
        faulty = ["--solver", "faulty", "--plugin"]
        self.assertRegex(self.lines(*problem, *faulty, BUILD / "wrong_models.so", status=1)[0], "missing vector [01]{6}")
        self.refuses("too hard", *problem, *faulty, BUILD / "gives_up.so", status=3)
        self.refuses("version 99", *problem, *faulty, BUILD / "wrong_version.so")
        self.refuses("polyclone_plugin is missing", *problem, *faulty, BUILD / "libpolyclone.so")
        self.refuses("cannot load", *problem, *faulty, "libm.so.6")

    def test_help_and_bad_usage(self):
        self.assertIn("Examples:", self.lines("--help"))
        self.assertIn("Example:", self.lines("member", "--help"))
        self.assertRegex(self.lines("--version")[0], r"polyclone \d")
        count = ["count", HAMMING, "--op", "xor"]
        for words, arguments in (("no command", []), ("no command 'list'", ["list"]), ("FILE", ["count"]),
                                 ("--limit", [*count, "--limit", 3]), ("-1", [*count, "--threads=-1"]),
                                 ("I/N", [*count, "--shard", "3"]), ("0/2", [*count, "--shard", "0/2"]),
                                 ("above 0", [*count, "--time-limit", "nan"]), ("empty", [*count, "--clone", ""]),
                                 ("--minimal", [*count, "--minimal", "--maximal"]), ("257", [*count, "--domain", 257]),
                                 ("--min-size", [*count, "--min-size", 1, "--min-size", 2]),
                                 ("absent.txt", ["count", "absent.txt"]),
                                 ("bad.txt:2:", ["count", self.file("bad.txt", "011\n01\n"), "--from", "matrix"])):
            self.refuses(words, *arguments)
