"""The parts of a page that a benchmark writes."""

from pathlib import Path


def replace(page: Path, texts: dict[str, str]) -> None:
    """Each text goes between the lines `<!-- NAME -->` and `<!-- end -->`."""
    whole = page.read_text()
    for name, text in texts.items():
        before, start, rest = whole.partition(f"<!-- {name} -->\n")
        _, end, after = rest.partition("<!-- end -->")
        if not end:
            raise SystemExit(f"{page} has no place for '{name}'")
        whole = f"{before}{start}{text}\n{end}{after}"
    page.write_text(whole)
