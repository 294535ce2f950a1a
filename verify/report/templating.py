"""The templates, with the words that the page and the errata share."""

from jinja2 import Environment, PackageLoader, StrictUndefined

from verify.report import wording
from verify.report.reading import Reading, is_repaired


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
        "STATEMENTS": wording.STATEMENTS,
        "KERNELS": wording.KERNELS,
        "PROOFS": wording.PROOFS,
        "OUTCOMES": wording.OUTCOMES,
        "CAUGHT": wording.CAUGHT,
        "KINDS": wording.KINDS,
    }
    templates.filters |= {
        "name": reading.name,
        "label": wording.label,
        "first_sentence": wording.first_sentence,
        "listed": wording.listed,
        "counted": wording.counted,
    }
    templates.tests |= {
        "repaired": is_repaired,
        "numbered": lambda claim: wording.is_numbered(claim.id),
        "needing_disproof": lambda finding: (finding.witness or {}).get("shows") == "output",
    }
    return templates
