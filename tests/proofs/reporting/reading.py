"""Read the referee's page without a browser."""

from html.parser import HTMLParser
from urllib.parse import unquote


class Page(HTMLParser):
    """`text` has the words inside each element that has an id, and `links` its links."""

    def __init__(self, html):
        super().__init__()
        self.ids, self.links, self._pieces, self._open = [], {}, {}, []
        self.feed(html)
        self.text = {name: " ".join("".join(x).split()) for name, x in self._pieces.items()}

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        if tag != "meta":
            self._open.append((tag, attributes.get("id")))
        if "id" in attributes:
            self.ids.append(attributes["id"])
        for name in self._around() if "href" in attributes else ():
            self.links.setdefault(name, []).append(unquote(attributes["href"]))

    def handle_endtag(self, tag):
        assert self._open.pop()[0] == tag

    def handle_data(self, data):
        for name in self._around():
            self._pieces.setdefault(name, []).append(data)

    def _around(self):
        return ["", *(name for _, name in self._open if name)]

    def broken_links(self):
        return set(self.links[""]) - {f"#{name}" for name in self.ids}
