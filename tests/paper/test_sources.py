"""Every container gives the same paper, and a source that is broken, too large or reaches outside is refused."""

import contextlib
import gzip
import io
import random
import tarfile
import zipfile

import pytest

from budget_contracts.errors import InputError
from verify.paper import archives
from verify.paper.fingerprints import fingerprints
from verify.paper.html import html
from verify.paper.plain import plain
from verify.paper.reading import read


def tar(files, links=None):
    stream = io.BytesIO()
    with tarfile.open(fileobj=stream, mode="w") as archive:
        for name, text in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(text.encode())
            archive.addfile(entry, io.BytesIO(text.encode()))
        for name, target in (links or {}).items():
            entry = tarfile.TarInfo(name)
            entry.type, entry.linkname = tarfile.SYMTYPE, target
            archive.addfile(entry)
    return stream.getvalue()


def zipped(files):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return stream.getvalue()


@pytest.fixture
def downloaded(tmp_path):
    def downloaded(data):
        (tmp_path / "2501.00001v2").write_bytes(data)
        return read(tmp_path / "2501.00001v2")

    return downloaded


@pytest.fixture
def files(sample):
    return {
        "src/ms.tex": sample.replace("It is too weak.", "\\input{parts/weak}"),
        "src/parts/weak.tex": "It is too weak.",
        "src/plot.tex": "\\documentclass{standalone}",
        "src/notes.tex": "% \\documentclass{article}",
    }


@pytest.mark.parametrize("pack", [tar, zipped, lambda files: gzip.compress(tar(files))])
def test_an_archive_is_told_by_its_content(paper, files, downloaded, tmp_path, pack):
    assert fingerprints(downloaded(pack(files))) == fingerprints(paper)
    assert len(list(tmp_path.iterdir())) == 1


def test_a_single_compressed_file(paper, sample, downloaded):
    assert fingerprints(downloaded(gzip.compress(sample.encode()))) == fingerprints(paper)


def test_a_link_within_an_archive_is_followed(paper, files, downloaded):
    files["kept.txt"] = files.pop("src/parts/weak.tex")
    assert fingerprints(downloaded(tar(files, {"src/parts/weak.tex": "../../kept.txt"}))) == fingerprints(paper)


def test_a_folder_needs_exactly_one_main_file(paper, sample, tmp_path):
    with pytest.raises(InputError, match=r"no \.tex file"):
        read(tmp_path)
    (tmp_path / "a.tex").write_text(sample, encoding="utf-16")
    assert fingerprints(read(tmp_path)) == fingerprints(paper)
    (tmp_path / "b.tex").write_text(sample, encoding="utf-8")
    with pytest.raises(InputError, match=r"several files .*a\.tex, b\.tex"):
        read(tmp_path)


def test_a_subfile_gives_its_body(short):
    part = "\\documentclass[main]{subfiles}\n\\begin{document}\n\\begin{lemma}x\\end{lemma}\n\\end{document}"
    paper = short("\\subfile{part}\\begin{lemma}y\\end{lemma}", others={"part.tex": part})
    assert [statement.text.place for statement in paper.statements] == ["part.tex:3", "main.tex:4"]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "no LaTeX document"),
        (b"agent,cost\n1,2\n", "no LaTeX document"),
        (b"%PDF-1.5\n", "is a PDF"),
        (gzip.compress(b"%PDF-1.5\n"), "is a PDF"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary file"),
        (b"\\documentclass{article}\\begin{document} cut", "stops before"),
        (gzip.compress(b"text" * 99)[:-9], "damaged"),
        (b"PK\x03\x04 nothing", "damaged"),
        (tar({"../main.tex": ""}), "outside its folder"),
        (zipped({"/main.tex": ""}), "outside its folder"),
        (tar({}, {"main.tex": "../other.tex"}), "link that leads outside"),
        (tar({}, {"a.tex": "b.tex", "b.tex": "a.tex"}), "in a circle"),
        (zipped({"main.tex": "\\documentclass{article}" + " " * 4_000_000}), "more than 3 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_source_is_refused(downloaded, data, cause):
    with pytest.raises(InputError, match=cause):
        downloaded(data)


def test_a_missing_path_is_refused(tmp_path):
    with pytest.raises(InputError, match="No such file"):
        read(tmp_path / "absent.tex")


def test_an_archive_is_not_unpacked_past_the_limit(downloaded, monkeypatch):
    monkeypatch.setattr(archives, "LARGEST_ARCHIVE", 10**6)
    with pytest.raises(InputError, match="unpacks to more than 1 MB"):
        downloaded(gzip.compress(bytes(2 * 10**6)))


@pytest.mark.parametrize(
    "line", ["\\input{../private}", "\\include{HERE/private}", "\\input{link}", "\\usepackage{link}"]
)
def test_nothing_outside_the_folder_is_read(tmp_path, line):
    folder = tmp_path / "paper"
    folder.mkdir()
    (tmp_path / "private.tex").write_text("private")
    for name in ("link.tex", "link.sty"):
        (folder / name).symlink_to(tmp_path / "private.tex")
    (folder / "main.tex").write_text(line.replace("HERE", str(tmp_path)) + "\\begin{document}\\end{document}")
    with pytest.raises(InputError, match=r"main\.tex:1: .*outside the source's folder"):
        read(folder / "main.tex")


DOUBLING = "".join(
    f"\\def\\{a}x{{\\{b}x\\{b}x}}"
    for a, b in zip("abcdefghijklmnopqrstuvwxy", "bcdefghijklmnopqrstuvwxyz", strict=True)
)


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("\\input{absent}", "main.tex:4: the source has no file absent"),
        ("\\input{main}", "main.tex includes itself"),
        ("\\def\\a{\\a}\\a", "main.tex:4: .a expands without end"),
        ("\\def\\a#1{\\a{#1#1}}\\a x", "expands without end"),
        ("\\def\\a{\\a}\\input{\\a}", "expands without end"),
        (DOUBLING + "\\ax", "expands without end"),
        ("a " * 300_000, "more than 500,000 words"),
        ("{" * 5000 + "}" * 5000, "nested more than"),
        ("\\begin{lemma}" * 5000, "nested more than"),
        ("\\begin{lemma}x\\end{lemma}" * 3000, "more than 5000"),
        ("\\def\\thelemma{\\thelemma}\\begin{lemma}\\end{lemma}", "defined by itself"),
        ("\\begin{lemma}", "main.tex:4: .begin{lemma} is ended by .end{document}"),
        ("\\newcommand{\\a}{", "never closed"),
        ("\\begin{comment}", "never closed"),
        ("\\iffalse", "has no .fi"),
    ],
    ids=lambda value: value[:20],
)
def test_a_broken_or_endless_source_is_refused(short, body, cause):
    with pytest.raises(InputError, match=cause):
        short(body)


def test_files_that_multiply_are_refused(short):
    others = {f"f{level}.tex": f"\\input{{f{level + 1}}}" * 2 for level in range(40)} | {"f40.tex": ""}
    with pytest.raises(InputError, match="includes files more than"):
        short("\\input{f0}", others=others)


@pytest.mark.parametrize("seed", range(30))
def test_a_damaged_source_is_shown_or_refused(sample, written, seed):
    chance, text = random.Random(seed), sample
    for _ in range(2):
        at = chance.randrange(len(text))
        text = (
            text[:at] + chance.choice(["", "{", "}", "$", "\\", "[", "#1", "&", "^"]) + text[at + chance.randrange(4) :]
        )
    with contextlib.suppress(InputError):
        paper = written(text)
        for statement in paper.statements:
            for passage in (statement.text, *statement.proofs):
                assert html(passage, paper).startswith('<div class="tex">')
                assert plain(passage, paper).replace("\n", "").isprintable()
