"""The files of a Coq project: the model, the library, the statements, one proof for each claim, and the last check."""

import re
from collections.abc import Iterable, Mapping
from pathlib import Path

from budget_contracts.errors import InputError
from verify.coq.kernel import COMMAND, File
from verify.coq.printer import THEORIES
from verify.coq.statements import Document
from verify.language.claim import Claim
from verify.record.files import require_folder, write_text, writing

STATEMENTS, PRELUDE, CHECK = "Statements.v", "library/Prelude.v", "Check.v"
AXIOMS = (
    "ClassicalDedekindReals.sig_forall_dec",
    "ClassicalDedekindReals.sig_not_dec",
    "ClassicalEpsilon.constructive_indefinite_description",
    "Classical_Prop.classic",
    "FunctionalExtensionality.functional_extensionality_dep",
)
"""All from Coq's standard library: two behind its real numbers, choice, the excluded middle, and extensionality."""

_MARK = "# Written by `python -m verify certify`."


def library() -> dict[str, File]:
    sources = {path.relative_to(THEORIES).as_posix(): path for path in sorted(THEORIES.rglob("*.v"))}
    homes = {Path(path).stem: path for path in sources}
    files = {}
    for path, source in sources.items():
        text = source.read_text(encoding="utf-8")
        required = " ".join(re.findall(r"^From Companion Require (?:Import |Export )?([\w ]+)\.", text, re.MULTILINE))
        files[path] = File(text, tuple(homes[name] for name in required.split()))
    return files


def module(claim: Claim, written: Document) -> str:
    """In lower-case ASCII, so that it is a file of its own on any file system."""
    name = written.claims[claim].statement
    return "Proof_" + re.sub(r"[^a-z0-9_]", lambda letter: f"X{ord(letter[0]):x}", name)


def path_of(claim: Claim, written: Document) -> str:
    return f"proofs/{module(claim, written)}.v"


def check_file(claims: Iterable[Claim], written: Document) -> File:
    """Each theorem against its statement, and then all that they assume."""
    claims = list(claims)
    lines = ["(** Each theorem has the type that Statements.v gives it. Last come the axioms that they rest on. *)"]
    lines.append("From Companion Require Statements.")
    for claim in claims:
        name, home = written.claims[claim].statement, module(claim, written)
        statement = f"{'~ ' * bool(claim.refutations)}Statements.{name}"
        lines += [f"From Companion Require {home}.", f"Definition checked_{home} : {statement} := {home}.certified."]
    everything = "".join(f"\n  let _ := checked_{module(claim, written)} in" for claim in claims)
    lines += [f"Definition everything :={everything} Logic.I.", "Print Assumptions everything.", ""]
    return File("\n".join(lines), (STATEMENTS, *(path_of(claim, written) for claim in claims)))


def assumptions(said: str) -> list[str]:
    """The first word of each entry that Print Assumptions lists, whatever kind of assumption it is."""
    entries = (line for line in said.splitlines() if line.strip() and not line[0].isspace())
    return sorted(line.split()[0] for line in entries if line not in ("Axioms:", "Closed under the global context"))


def _makefile(files: Mapping[str, File]) -> str:
    allowed = " ".join(f"-e '{name}'" for name in ("Axioms:", "Closed", *AXIOMS))
    rules = [f"{path}o: {' '.join((path, *(f'{need}o' for need in file.needs)))}" for path, file in files.items()]
    coq = " ".join(COMMAND)
    return "\n".join(
        (
            f"{_MARK} `make` has Coq check every file, and fails on any other axiom.",
            "all: Check.vo",
            "\tcat axioms.txt",
            f"\t! grep '^[^ ]' axioms.txt | cut -d ' ' -f 1 | grep -v -x -F {allowed}",
            f"Check.vo:\n\t{coq} Check.v > axioms.txt",
            f"%.vo: %.v\n\t{coq} $<",
            ".PHONY: all",
            *rules,
            "",
        )
    )


def require_out(folder: Path) -> None:
    """Refuse a folder in which somebody else's files could be overwritten."""
    require_folder(folder)
    with writing(folder):
        makefile = folder / "Makefile"
        ours = makefile.is_file() and makefile.read_bytes().startswith(_MARK.encode())
        taken = (
            folder / name
            for name in ("Makefile", "_CoqProject", "Model.v", STATEMENTS, CHECK, "library", "proofs", "axioms.txt")
        )
        for path in (path for path in taken if path.exists() and not ours):
            raise InputError(f"--out would overwrite {path}, which certify did not write")


def write(folder: Path, files: Mapping[str, File]) -> None:
    listing = "\n".join((" ".join(COMMAND[-3:]), *files, ""))
    texts = {"Makefile": _makefile(files), "_CoqProject": listing, **{path: file.text for path, file in files.items()}}
    for path, text in texts.items():
        with writing(folder / path):
            (folder / path).parent.mkdir(parents=True, exist_ok=True)
        write_text(folder / path, text)
