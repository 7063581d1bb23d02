"""Redraws the numerical figures and tables of Chiocchetti and Russo, arXiv 2601.21241, solves the
reference problems for real materials and curved geometry, checks the applications, and fails if a
result misses its limit. Run it with ./run validate."""
import argparse
import os
import shutil
import sys
import time
from pathlib import Path

import applications
import bubbles
import curved
import ducts
import failure
import layered
import materials
import semi_implicit
import shock_tubes
import smooth
from paraview import simple
from study import Study

ROOT = Path(__file__).resolve().parents[2]
PARTS = {
    "filters": layered.filters,
    "mesh": layered.graded_mesh,
    "sweeps": shock_tubes.sweeps,
    "riemann": shock_tubes.all_problems,
    "variants": shock_tubes.variants,
    "smooth": smooth.all_parts,
    "bubble": layered.shock_bubble,
    "stratified": layered.stratified,
    "semi-implicit": semi_implicit.all_parts,
    "laws": materials.laws,
    "strength": materials.strength,
    "failure": failure.all_parts,
    "curved": curved.all_parts,
    "ducts": ducts.all_parts,
    "collapse": bubbles.all_parts,
}
APPLICATIONS = {
    "growth": applications.shock_growth,
    "solitary": applications.solitary_waves,
    "band-gap": applications.band_gap,
    "screen": applications.screen,
}
PAGES = ("validation.md", "validation-physics.md", "applications.md")


def update_page(study: Study, page: Path) -> None:
    text = study.fill_in(page.read_text())
    page.write_text(text)
    for picture in study.folder.glob("*.png"):
        shown = f"images/validation_{picture.name}"
        if shown in text:
            shutil.copyfile(picture, page.parent / shown)


def main() -> None:
    parser = argparse.ArgumentParser(prog="./run validate", description=__doc__)
    parts = {**PARTS, **APPLICATIONS}
    parser.add_argument("--only", nargs="+", choices=parts, metavar="PART",
                        help="of " + ", ".join(parts))
    parser.add_argument("--folder", type=Path, default=ROOT / "build" / "validation",
                        help="for the figures and tables")
    size = parser.add_mutually_exclusive_group()
    size.add_argument("--quick", action="store_true", help="small runs, without the applications")
    size.add_argument("--docs", action="store_true", help="also refresh the manual's pages")
    options = parser.parse_args()

    os.environ["LAMELLA_EXIT_ON_ERROR"] = "1"
    options.folder.mkdir(parents=True, exist_ok=True)
    study = Study(options.folder, options.quick)
    for name in options.only or (PARTS if options.quick else parts):
        began = time.process_time()
        parts[name](study)
        for source in simple.GetSources().values():
            simple.Delete(source)
        print(f"{name} took {time.process_time() - began:.0f} s of processor time\n", flush=True)
    (study.folder / "tables.md").write_text(
        "\n".join(f"## {name}\n\n{table}" for name, table in study.tables.items()))
    for page in PAGES if options.docs else ():
        update_page(study, ROOT / "docs" / page)
    print(f"The figures and tables are in {study.folder}")
    for miss in study.misses:
        print("Missed:", miss)
    sys.exit(1 if study.misses else 0)


if __name__ == "__main__":
    main()
