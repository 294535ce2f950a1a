"""A run as JUnit XML. A known error of the paper passes: only what fails the gate fails a test."""

import re
from xml.etree import ElementTree

from verify.output import overview
from verify.output.plain import plain
from verify.record.results import Run

_NOT_IN_XML = re.compile("[\ufffe\uffff]")


def junit(run: Run) -> str:
    run = plain(run)
    results, failures = {r.id: r for r in (*run.claims, *run.axioms)}, overview.by_claim(run.differences)
    root = ElementTree.Element("testsuites")
    suite = ElementTree.SubElement(root, "testsuite", name="verify", time=f"{run.seconds:g}", skipped="0")
    properties = ElementTree.SubElement(suite, "properties")
    for name, value in {"seed": str(run.seed), "effort": run.effort, **run.tools}.items():
        ElementTree.SubElement(properties, "property", name=name, value=value)
    for id in {**results, **failures}:
        result = results.get(id)
        seconds = sum(check.seconds for check in result.checks) if result else 0
        section = result.section if result and result.section else "Ledger"
        case = ElementTree.SubElement(suite, "testcase", name=id, classname=section, time=f"{seconds:.3f}")
        if found := failures.get(id):
            undecided = result is not None and "unknown" in (result.statement, result.printed_proof)
            failure = ElementTree.SubElement(case, "error" if undecided else "failure", message=found[0].change)
            failure.text = "\n".join((*(difference.change for difference in found), f"reproduce: {found[0].command}"))
        if result:
            lines = [f"statement {result.statement}, printed proof {result.printed_proof}"]
            lines += [f"{finding.id} ({finding.kind}): {finding.text}" for finding in result.findings]
            ElementTree.SubElement(case, "system-out").text = "\n".join(lines)
    for name, path in (("tests", "testcase"), ("failures", "testcase/failure"), ("errors", "testcase/error")):
        for element in (root, suite):
            element.set(name, str(len(suite.findall(path))))
    ElementTree.indent(root)
    body = _NOT_IN_XML.sub("\ufffd", ElementTree.tostring(root, encoding="unicode"))
    return f'<?xml version="1.0" encoding="utf-8"?>\n{body}\n'
