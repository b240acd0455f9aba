"""A report's parts as HTML. All text is escaped here, and nowhere else."""

from __future__ import annotations

import base64
from collections.abc import Sequence
from dataclasses import dataclass, field
from html import escape
from string import Template
from typing import NamedTuple, Union

from ...gwr_plugin import __version__
from ...gwr_plugin.notes import Note
from ...gwr_plugin.results.exhibits import Listing
from ..layers.compat import RESOURCES
from .picture import Picture


class Figure(NamedTuple):
    title: str
    picture: Picture
    note: str = ""
    legend: Sequence[tuple[Picture, str]] = ()


Block = Union[Listing, Figure, str, None]


@dataclass
class Page:
    title: str
    headline: str
    findings: Sequence[str]
    advice: Sequence[str]
    notes: list[Note]
    sections: list[tuple[str, Sequence[Block]]] = field(default_factory=list)

    def add(self, heading: str, *blocks: Block) -> None:
        if any(isinstance(block, (Listing, Figure)) for block in blocks):
            self.sections.append((heading, blocks))

    def html(self) -> str:
        parts = [
            _bullets("What we found", self.findings),
            _bullets("What to run next", self.advice),
            _bullets("Warnings", [note.text for note in self.notes if note.warning], "warning"),
        ]
        for heading, blocks in self.sections:
            parts += [f"<h2>{escape(heading)}</h2>", *(_block(block, heading) for block in blocks)]
        parts.append(_bullets("Notes", [note.text for note in self.notes if not note.warning]))
        template = Template((RESOURCES / "report.html").read_text(encoding="utf-8"))
        return template.substitute(
            title=escape(self.title),
            headline=escape(self.headline),
            body="\n".join(filter(None, parts)),
            version=__version__,
        )


def _bullets(heading: str, items: Sequence[str], style: str = "plain") -> str:
    lines = "".join(f"<li>{escape(item)}</li>\n" for item in items)
    return lines and f'<h2>{heading}</h2>\n<ul class="{style}">\n{lines}</ul>'


def _aside(text: str) -> str:
    return text and f'<p class="aside">{escape(text)}</p>'


def _block(block: Block, heading: str) -> str:
    if isinstance(block, Listing):
        return _table(block, heading)
    return _figure(block) if isinstance(block, Figure) else _aside(block or "")


def _table(listing: Listing, heading: str) -> str:
    texts = listing.texts()
    # Attributes, not style rules: Qt's own viewer knows few of those.
    sides = [
        "right" if index and all(text[:1] in "<-0123456789uo" for text in column) else "left"
        for index, column in enumerate(zip(*texts))
    ]

    def row(tag: str, cells: Sequence[str]) -> str:
        joined = "".join(
            f'<{tag} align="{side}">{escape(cell)}</{tag}>' for cell, side in zip(cells, sides)
        )
        return f"<tr>{joined}</tr>\n"

    title = f"<h3>{escape(listing.title)}</h3>\n" if listing.title != heading else ""
    body = row("th", listing.headers) + "".join(row("td", cells) for cells in texts)
    return f'{title}<table class="data" cellspacing="0">\n{body}</table>\n{_aside(listing.note)}'


def _image(picture: Picture, description: str) -> str:
    data = base64.b64encode(picture.png).decode()
    size = f'width="{picture.width}" height="{picture.height}"'
    return f'<img alt="{escape(description)}" {size} src="data:image/png;base64,{data}">'


def _figure(figure: Figure) -> str:
    body = _image(figure.picture, figure.title)
    if figure.legend:
        entries = "".join(
            f'<tr><td width="18">{_image(swatch, "")}</td><td>{escape(label)}</td></tr>'
            for swatch, label in figure.legend
        )
        legend = f'<table class="legend" cellspacing="0" width="150">{entries}</table>'
        body = f'<table><tr><td valign="top">{body}</td><td valign="top">{legend}</td></tr></table>'
    return (
        f'<div class="figure"><p><b>{escape(figure.title)}</b></p>{body}{_aside(figure.note)}</div>'
    )
