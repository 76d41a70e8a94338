"""Fails the build if a test named in -Dtest or -Dit.test did not run.

Maven's own check sees one module at a time, and is content when any one name of a list matches.
pom.xml calls this after each module. Modules are built side by side, so it acts after whichever ends last.
"""

import re
import sys
from collections.abc import Iterator
from fnmatch import fnmatchcase
from pathlib import Path
from xml.etree import ElementTree


def tests_run(modules: list[Path], reports: str, since: float) -> Iterator[tuple[str, str]]:
    for module in modules:
        for report in (module / "target" / reports).glob("TEST-*.xml"):
            if report.stat().st_mtime >= since:
                for case in ElementTree.parse(report).iter("testcase"):
                    if case.find("skipped") is None:
                        yield case.attrib["classname"], re.split(r"[(\[{]", case.attrib["name"])[0]


def tests_named(names: str) -> Iterator[tuple[str, str]]:
    """Exclusions and regular expressions name no test in particular."""
    for name in map(str.strip, names.split(",")):
        if name and not name.startswith(("!", "%regex")):
            path, _, methods = name.partition("#")
            for method in methods.split("+"):
                yield re.sub(r"^\*\*/|\.(java|class)$", "", path).replace("/", ".") or "*", method or "*"


def ends_last(module: Path, modules: list[Path], mark: str, build: str) -> bool:
    (module / "target").mkdir(exist_ok=True)
    (module / "target" / mark).write_text(build)
    marks = [each / "target" / mark for each in modules]
    return all(each.exists() and each.read_text() == build for each in marks)


def main(reactor: str, module: str, start_millis: str, reports: str, names: str) -> None:
    modules = [Path(pom).parent for pom in re.findall(r" @ (.*?pom\.xml)", reactor)]
    if not ends_last(Path(module), modules, f"{reports}.ended", start_millis):
        return
    ran = set(tests_run(modules, reports, int(start_millis) // 1000))
    missing = [
        f"{named_class}#{named_method}".removesuffix("#*")
        for named_class, named_method in tests_named(names)
        if not any(
            fnmatchcase(method, named_method)
            and any(fnmatchcase(f".{name}", f"*.{named_class}") for name in (owner, owner.partition("$")[0]))
            for owner, method in ran
        )
    ]
    if missing:
        sys.exit(f"[ERROR] Did not run: {', '.join(missing)}. A *Test is named by -Dtest, and an *IT by -Dit.test.")


def require_verify(goals: str) -> None:
    if not re.search(r"\b(verify|install|deploy)\b", goals):
        sys.exit("[ERROR] A test named by -Dit.test runs only in mvn verify.")


if __name__ == "__main__":
    if sys.argv[1].startswith("--goals="):
        require_verify(sys.argv[1])
    else:
        main(*sys.argv[1:])
