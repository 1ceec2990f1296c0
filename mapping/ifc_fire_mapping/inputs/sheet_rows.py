"""Cuts a sheet's XML into rows, and reads the plainest of them without building a tree."""

import re
from collections.abc import Callable, Iterator
from itertools import chain
from typing import IO
from xml.etree.ElementTree import Element, TreeBuilder, XMLParser

_CHUNK_BYTES = 65_536
_ROW_END = b"</row>"
_ROW_START = re.compile(r'\s*<row r="(\d+)"[^<>]*(?<!/)>')
_CELL = re.compile(r'<c r="([A-Z]+)\d+"((?: [st]="\w+")*)><v>([-+.\w]+)</v></c>', re.ASCII)
_MOST_PATTERNS = 200

Layout = tuple[tuple[str, str], ...]
"""The column letters and further attributes of each cell."""
PlainRow = tuple[int, Layout, tuple[str, ...]]
"""With its number, and what each cell stores."""


def rows_of(part: IO[bytes], is_plain: Callable[[Layout], bool]) -> Iterator[Element | PlainRow]:
    """A long table repeats a few layouts, each of which one pattern then matches whole.

    Any other row, and all that lies round the rows, goes to the XML parser.
    """
    builder = TreeBuilder()
    top, parser = builder.start("top", {}), XMLParser(target=builder)
    patterns: dict[Layout, re.Pattern[str]] = {}
    layout: Layout = ()
    pattern, is_between_rows = None, False

    def parsed(data: bytes, *, is_whole: bool) -> list[Element]:
        parser.feed(data)
        rows, finished = top.find("*/{*}sheetData"), slice(None if is_whole else -1)
        if rows is None:
            return []
        found = rows[finished]
        del rows[finished]
        return found

    for data in _pieces(part):
        # A comment or a quoted text may hold what only looks like a row.
        if b"<!" in data:
            is_plain = _never
        if is_plain is _never or not data.endswith(_ROW_END):
            yield from parsed(data, is_whole=False)
            is_between_rows = False
            continue
        for text in data.decode("latin-1").split("</row>")[:-1]:
            match = pattern.fullmatch(text) if pattern and is_between_rows else None
            if match is None and is_between_rows:
                layout = tuple(cell[:2] for cell in _CELL.findall(text))
                if layout not in patterns and len(patterns) < _MOST_PATTERNS and is_plain(layout):
                    patterns[layout] = _pattern(layout)
                pattern = patterns.get(layout)
                match = pattern.fullmatch(text) if pattern else None
            if match:
                yield int(match[1]), layout, match.groups()[1:]
            else:
                yield from parsed(text.encode("latin-1") + _ROW_END, is_whole=True)
                is_between_rows = True
    parser.close()
    yield from chain.from_iterable(top.iterfind("*/{*}sheetData"))


def _never(_: Layout) -> bool:
    return False


def _pattern(layout: Layout) -> re.Pattern[str]:
    cells = (rf'<c r="{name}\d+"{more}><v>([-+.\w]+)</v></c>' for name, more in layout)
    return re.compile(_ROW_START.pattern + "".join(cells), re.ASCII)


def _pieces(part: IO[bytes]) -> Iterator[bytes]:
    """Each ends with a row, if it holds the end of any."""
    rest = b""
    while chunk := part.read(_CHUNK_BYTES):
        rows, end, rest = (rest + chunk).rpartition(_ROW_END)
        if not end and len(rest) > _CHUNK_BYTES:
            rows, rest = rest, b""
        yield rows + end
    yield rest
