"""The manual's Markdown as plain HTML. Qt reads it: QGIS has no Markdown package everywhere."""

from __future__ import annotations

import html
import re

from qgis.PyQt.QtGui import QTextDocument

_SPAN_TAGS = {"font-family": "code", "font-weight": "b", "font-style": "i"}


def to_html(markdown: str) -> str:
    """Without pictures, which the plugin doesn't ship."""
    text = re.sub(r"!\[[^\]]*\]\([^)]*\)", "", markdown)
    pieces = re.split(r"^```\w*\n(.*?)^```$", text, flags=re.DOTALL | re.MULTILINE)
    return "\n".join(
        f"<pre>{html.escape(piece)}</pre>" if index % 2 else _prose(piece)
        for index, piece in enumerate(pieces)
    )


def _prose(markdown: str) -> str:
    document = QTextDocument()
    document.setMarkdown(markdown)
    body = document.toHtml().partition("<body")[2].partition(">")[2].rpartition("</body>")[0]
    body = re.sub(r"<h(\d)[^>]*>(.*?)</h\d>", _heading, body)
    body = re.sub(r'<span style="([^"]*)">(.*?)</span>', _span, body)
    body = re.sub(r' (style|border|cellspacing|cellpadding)="[^"]*"', "", body)
    return re.sub(r'href="([\w-]+)\.md', r'href="\1.html', body)


def _heading(match: re.Match[str]) -> str:
    """With the anchor that links in the manual expect."""
    text = re.sub(r"<[^>]*>", "", match[2])
    anchor = re.sub(r"[^\w -]", "", html.unescape(text).lower()).replace(" ", "-")
    return f'<h{match[1]} id="{anchor}">{text}</h{match[1]}>'


def _span(match: re.Match[str]) -> str:
    tags = [tag for style, tag in _SPAN_TAGS.items() if style in match[1]]
    return f"<{tags[0]}>{match[2]}</{tags[0]}>" if tags else match[2]
