"""An HTML page that holds all that it shows. It is built as a tree, so text stays text."""

import base64
import io
from collections.abc import Callable, Iterable, Sequence
from contextlib import redirect_stderr, redirect_stdout
from importlib.resources import files
from xml.etree.ElementTree import Element, tostring

from matplotlib.figure import Figure

Content = Element | str

DOTS_PER_INCH = 120
PIXELS_PER_INCH = 96  # of the page
NOTHING_FROM_OUTSIDE = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"


def tag(name: str, /, *children: Content, **attributes: str) -> Element:
    """An attribute's underscores are hyphens, but for one at its end."""
    element = Element(
        name, {key.rstrip("_").replace("_", "-"): attributes[key] for key in attributes}
    )
    for child in children:
        if not isinstance(child, str):
            element.append(child)
        elif len(element) > 0:
            element[-1].tail = (element[-1].tail or "") + child
        else:
            element.text = (element.text or "") + child
    return element


def table(header: Sequence[str], rows: Iterable[Sequence[Content]]) -> Element:
    head = tag("thead", tag("tr", *(tag("th", cell, scope="col") for cell in header)))
    body = tag("tbody", *(tag("tr", *(tag("td", cell) for cell in row)) for row in rows))
    return tag("div", tag("table", head, body), class_="wide")


def note(text: str) -> Element:
    return tag("p", text, class_="note")


def folded(title: str, *children: Content) -> Element:
    return tag("details", tag("summary", title), *children)


def picture(caption: str, draw: Callable[[], Figure]) -> Element:
    """With what the drawing printed. If it cannot be drawn, the reason stands in its place."""
    said, png = io.StringIO(), io.BytesIO()
    try:
        with redirect_stdout(said), redirect_stderr(said):
            figure = draw()
        figure.savefig(
            png, format="png", dpi=DOTS_PER_INCH, bbox_inches="tight", metadata={"Software": None}
        )
    except (OSError, KeyError, ValueError) as error:
        return note(f"{caption} Not drawn: {error}")
    dots = int.from_bytes(png.getvalue()[16:20], "big")  # its width, from PNG's header
    image = tag(
        "img",
        src="data:image/png;base64," + base64.b64encode(png.getvalue()).decode(),
        alt=caption,
        width=str(dots * PIXELS_PER_INCH // DOTS_PER_INCH),
    )
    remarks = [tag("pre", said.getvalue())] if said.getvalue() else []
    return tag("figure", image, tag("figcaption", caption, *remarks))


def page(title: str, lead: str, sections: dict[str, list[Element]]) -> str:
    """Empty sections are left out."""
    names = {
        heading: heading.lower().replace(" ", "-") for heading in sections if sections[heading]
    }
    head = tag(
        "head",
        tag("meta", charset="utf-8"),
        tag("meta", http_equiv="Content-Security-Policy", content=NOTHING_FROM_OUTSIDE),
        tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
        tag("title", title),
        tag("style", files(__package__).joinpath("style.css").read_text(encoding="utf-8")),
    )
    contents = tag("nav", *(tag("a", heading, href=f"#{name}") for heading, name in names.items()))
    body = tag(
        "body",
        tag("header", tag("h1", title), tag("p", lead), contents),
        tag(
            "main",
            *(
                tag("section", tag("h2", heading), *sections[heading], id=name)
                for heading, name in names.items()
            ),
        ),
    )
    return (
        "<!DOCTYPE html>\n"
        + tostring(tag("html", head, body, lang="en"), "unicode", method="html")
        + "\n"
    )
