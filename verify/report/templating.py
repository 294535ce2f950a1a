"""The templates, with the words that the page and the errata share."""

from jinja2 import Environment, PackageLoader, StrictUndefined

from verify.display import names
from verify.display.picture import CONSTANT_COLUMNS, NATURES, is_repaired
from verify.language.claim import prose
from verify.report import marks
from verify.report.reading import Reading


def environment(reading: Reading, *, html: bool) -> Environment:
    templates = Environment(
        loader=PackageLoader(__package__),
        autoescape=html,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    templates.globals |= {
        "reading": reading,
        "run": reading.run,
        "about": reading.about,
        "STATEMENTS": marks.STATEMENTS,
        "KERNELS": marks.KERNELS,
        "PROOFS": marks.PROOFS,
        "OUTCOMES": marks.OUTCOMES,
        "CAUGHT": marks.CAUGHT,
        "KINDS": marks.KINDS,
        "TIMES": marks.TIMES,
        "NATURES": NATURES,
        "CONSTANT_COLUMNS": CONSTANT_COLUMNS,
        "OWN_STATEMENTS": marks.OWN_STATEMENTS,
        "OWN_KINDS": marks.OWN_KINDS,
    }
    if not reading.is_about_paper:
        templates.globals |= {"STATEMENTS": marks.OWN_STATEMENTS, "KINDS": marks.OWN_KINDS}
    templates.filters |= {
        "name": reading.name,
        "label": names.label,
        "first_sentence": names.first_sentence,
        "listed": names.listed,
        "counted": names.counted,
        "numbers": names.numbers,
        "unwrapped": prose,
    }
    templates.tests |= {
        "repaired": is_repaired,
        "folded": names.is_folded,
        "numbered": lambda claim: names.is_numbered(claim.id),
        "needing_disproof": lambda finding: (finding.witness or {}).get("shows") == "output",
    }
    return templates
