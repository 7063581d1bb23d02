"""The pages in ParaView's help browser."""
import sqlite3
import unittest
from contextlib import closing

import support


@unittest.skipIf(support.VERSION == (5, 13), "its help browser does not work with Qt 6")
class Help(support.TestCase):
    def test_the_bundled_help_has_a_page_for_every_proxy(self):
        path = support.BUILD / "Plugin/Bundle/paraview_help/Lamella.qch"
        with closing(sqlite3.connect(path)) as book:
            pages = {name for (name,) in book.execute("SELECT Name FROM FileNameTable")}
        for group, name in support.proxy_names("sources", "filters", "writers"):
            self.assertIn(f"{group}.{name}.html", pages)


support.main()
