"""The document of `exap heat`."""

from exap.calculation.details import Provenance
from exap.calculation.exhibits import table
from exap.calculation.findings import Status
from exap.calculation.steps import Workings
from exap.report import blocks, issue
from exap.report.document import Block, Callout, Document, Heading
from exap.report.standards import cited
from exap.thermal.conduction.analysis import HeatedSection


def heat_document(section: HeatedSection, results: Workings, provenance: Provenance) -> Document:
    doubts = tuple(finding.text for finding in section.workings.findings if finding.status is not Status.MET)
    verdict = (
        Callout("These temperatures need judgement", doubts, Status.NEEDS_JUDGEMENT)
        if doubts
        else Callout(
            "The mesh, time step and energy checks are met",
            ("The temperatures are calculated, and are not calibrated on a test.",),
            Status.MET,
        )
    )
    parts = [(p.part, p.material, p.top, p.width, p.depth, p.offset) for p in section.model.parts]
    body: list[Block] = [
        *issue.identity(provenance.details),
        verdict,
        Heading("Temperatures"),
        *results.items,
        Heading("Section"),
        table(
            "Rectangles of the section",
            ("Part", "Material", "Top [mm]", "Width [mm]", "Depth [mm]", "Offset [mm]"),
            parts,
            "A later row overlays an earlier one.",
        ),
    ]
    if probes := [(probe.name, probe.offset, probe.top) for probe in section.probes]:
        body.append(table("Positions of the probes", ("Probe", "Offset [mm]", "Top [mm]"), probes))
    body += [*provenance.photographs, Heading("Method"), *blocks.workings(section.workings)]
    body += [*issue.terms(provenance, (), cited([section.workings], ())), *blocks.inputs(provenance)]
    body.append(issue.signatures(provenance.details))
    subtitle = provenance.details.description or f"Fire: {section.model.fire.name}"
    return issue.frame(provenance, "Temperatures in a cross-section", subtitle, body)
