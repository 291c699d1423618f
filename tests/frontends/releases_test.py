"""Files that a release wrote read today as they read then, and those for other programs are written alike.

tests/releases/record.py adds a release.
"""

import json
import shutil
import unittest
from pathlib import Path
from xml.etree import ElementTree

from harness import CommandTest

RELEASES = Path(__file__).resolve().parents[1] / "releases"


def entries(name):
    return [(listing.parent, json.loads(line))
            for listing in RELEASES.glob(f"*/{name}") for line in listing.read_text().splitlines()]


def graph_of(text):
    """What a reader of GraphML sees, whatever the nodes' ids and their order."""
    root = ElementTree.fromstring(text)
    keys = {key.get("id"): (key.get("attr.name"), key.get("attr.type")) for key in root.iterfind("{*}key")}
    graph = root.find("{*}graph")
    order = list if graph.get("edgedefault") == "directed" else sorted

    def data(element):
        return sorted((keys[datum.get("key")], datum.text or "") for datum in element.iterfind("{*}data"))

    nodes = {node.get("id"): data(node) for node in graph.iterfind("{*}node")}
    edges = [(order([nodes[edge.get("source")], nodes[edge.get("target")]]), data(edge))
             for edge in graph.iterfind("{*}edge")]
    return graph.get("edgedefault"), sorted(nodes.values()), sorted(edges)


class Releases(CommandTest):
    def writings(self, wanted):
        """Gives the release's folder, its file, and today's text, for the files with a wanted ending."""
        found = [(release, entry) for release, entry in entries("writings") if wanted(Path(entry["file"]).suffix)]
        self.assertTrue(found)
        for release, entry in found:
            yield release, release / entry["file"], self.run_command(*entry["arguments"], input=entry["given"]).stdout

    def test_lines_are_written_alike_in_any_order(self) -> None:
        for _, file, today in self.writings(lambda ending: ending not in (".graphml", ".mzn")):
            self.assertCountEqual(today.splitlines(), file.read_text().splitlines(), file)

    def test_graphml_holds_the_same_graph(self) -> None:
        for _, file, today in self.writings(lambda ending: ending == ".graphml"):
            self.assertEqual(graph_of(today), graph_of(file.read_text()), file)

    @unittest.skipUnless(shutil.which("minizinc"), "needs MiniZinc")
    def test_a_minizinc_model_has_the_same_solutions(self) -> None:
        def solutions(release, export):
            self.file("closure.mzn", export)
            model = shutil.copy(release / "model.mzn", self.folder)
            lines = self.lines("--solver", "gecode", "--all-solutions", model, program=["minizinc"])
            self.assertEqual(lines[-1], "=" * 10)
            return lines

        for release, file, today in self.writings(lambda ending: ending == ".mzn"):
            self.assertCountEqual(solutions(release, today), solutions(release, file.read_text()), file)

    def test_every_file_reads_the_same(self) -> None:
        readings = entries("readings")
        self.assertTrue(readings)
        for release, reading in readings:
            for way in reading["ways"]:
                with self.subTest(release=release.name, file=reading["file"], way=way):
                    with open(release / reading["file"]) as file:
                        lines = self.lines("enumerate", *way, "--to", "jsonl", stdin=file, cwd=release)
                    rows = [json.loads(line) for line in lines]
                    self.assertEqual({tuple(row) for row in rows}, {tuple(reading["columns"])})
                    self.assertEqual(sorted(" ".join(map(str, row.values())) for row in rows), reading["rows"])
