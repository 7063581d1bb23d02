"""./run validate in its quick mode. The script itself fails if a result misses its limit."""
import re

import support


class Validation(support.TestCase):
    def test_the_quick_run_gives_every_table_and_picture_that_the_manual_shows(self):
        support.pvbatch(support.ROOT / "Data/Validation/validate.py", "--quick",
                        "--folder", self.folder)
        page = "".join(path.read_text() for path in support.ROOT.glob("docs/validation*.md"))
        tables = re.findall(r"^## (\w+)", (self.folder / "tables.md").read_text(), re.MULTILINE)
        self.assertCountEqual(tables, re.findall(r"<!-- table (\w+) -->", page))
        pictures = {picture.name for picture in self.folder.glob("*.png")}
        self.assertEqual(pictures, set(re.findall(r"(?:validation_|`)(\w+\.png)", page)))


if __name__ == "__main__":
    support.main()
