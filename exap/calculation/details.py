"""The Report sheet, which every kind of workbook shares."""

from dataclasses import dataclass
from datetime import date

from exap.calculation.parameters import Record, Sheet, choice, day, flag, integer, text
from exap.calculation.sources import Source
from exap.version import FORMAT

PICTURE_KINDS = "PNG, JPEG, SVG, GIF, BMP, TIFF or WebP"
BEAM_TYPES = {
    "steel": ("steel beam", "protected steel"),
    "timber": ("timber beam", "wood"),
    "composite": ("composite beam", "steel-concrete composite", "composite steel-concrete"),
    "concrete": ("concrete beam", "reinforced concrete", "prestressed concrete"),
}


@dataclass(frozen=True, kw_only=True)
class Details(Record):
    sponsor: str | None = text("Sponsor", help="Who asked for the work (clause 6, item 1).", aliases=("Client",))
    expert_body: str | None = text("Expert body", help="Who carried it out (item 2).")
    date_of_issue: date | None = day("Date of issue", help="The date of the report (item 3).", aliases=("Date",))
    report_number: str | None = text(
        "Report number", help="The report's unique reference (item 4).", aliases=("Report no", "Reference number")
    )
    beam_type: str | None = choice("Beam type", BEAM_TYPES, help="Chooses the methods. Needed for an assessment.")
    description: str | None = text("Description", help="A general description of the beams (item 5).")
    trade_names: str | None = text("Trade names", help="Of all the products involved, or 'none' (item 5).")
    scope: str | None = text("Scope", help="What the work is meant to cover (item 6).")
    earlier_applications: str | None = text(
        "Earlier extended applications",
        help="A summary of any granted before (item 7).",
        aliases=("Previous extended applications",),
    )
    supporting_information: str | None = text(
        "Supporting information", help="Other tests and references that support the analysis (item 8)."
    )
    title: str | None = text("Title", help="A project or product name for the first page.", aliases=("Project",))
    revision: str | None = text("Revision", help="Printed after the report number.")
    prepared_by: str | None = text("Prepared by", help="Printed in the signature block.")
    checked_by: str | None = text("Checked by", help="Printed in the signature block.")
    approved_by: str | None = text("Approved by", help="Printed in the signature block.")
    preparer_role: str | None = text("Role of the preparer", help="Such as Fire engineer. Printed after the name.")
    checker_role: str | None = text("Role of the checker", help="Printed after the name.")
    approver_role: str | None = text("Role of the approver", help="Printed after the name.")
    sponsor_address: str | None = text("Sponsor address", help="Printed after the sponsor.")
    expert_body_address: str | None = text("Expert body address", help="Printed after the expert body.")
    accreditation: str | None = text("Accreditation", help="The accreditation body and the expert body's number.")
    notified_body: str | None = text("Notified body number", help="Of the expert body.")
    manufacturer: str | None = text("Manufacturer", help="Of the product.")
    manufacturer_address: str | None = text("Manufacturer address", help="Printed after the manufacturer.")
    product_specification: str | None = text("Product specification", help="The product standard or assessment.")
    replaces: str | None = text("Replaces", help="The report or issue that this one replaces.")
    valid_until: date | None = day("Valid until", help="The last day on which the report may be used.")
    limitations: str | None = text("Limitations", help="Printed with the standard ones. One on each line of the cell.")
    declaration: str | None = text(
        "Sponsor's declaration",
        help="In the sponsor's own words, such as that every test, failed or not, is disclosed.",
    )
    declared_by: str | None = text("Declared by", help="Who made the declaration for the sponsor, and when.")
    references: str | None = text("References", help="Documents besides the standards. One on each line of the cell.")
    logo: str | None = text("Logo", help=f"A picture ({PICTURE_KINDS}), named relative to the workbook.")
    letterhead: str | None = text("Letterhead", help="A .docx for the Word report, named relative to the workbook.")
    annex: bool = flag("Calculation annex", help="No leaves the calculation annex out of the report.", default=True)
    symbols: bool = flag("List of symbols", help="No leaves the list of symbols out of the annex.", default=True)
    include_inputs: bool = flag(
        "Include inputs",
        help="No keeps the workbook and logs out of the report, which then cannot be recomputed.",
        default=True,
    )
    format: int = integer(
        "Format", help="The workbook's format version. Leave it as it is.", default=FORMAT, least=1, most=FORMAT
    )


@dataclass(frozen=True, kw_only=True)
class RevisionRow(Record):
    revision: str = text("Revision", help="Its number or letter.", aliases=("Issue",), required=True)
    issued: date | None = day("Date", help="When it was issued.")
    reason: str | None = text("Reason", help="What changed, and why.")


@dataclass(frozen=True, kw_only=True)
class FigureRow(Record):
    file: str = text("File", help=f"A picture ({PICTURE_KINDS}), named relative to the workbook.", required=True)
    caption: str = text("Caption", help="Printed under it.", required=True)


REPORT = Sheet("Report", Details, "items", "Who the report is for, who wrote it and what it covers.")
REVISIONS = Sheet("Report revisions", RevisionRow, "rows", "The revision history, printed in the report.")
FIGURES = Sheet("Report figures", FigureRow, "rows", "Your own drawings and photographs, printed in the report.")


@dataclass(frozen=True)
class Photograph:
    """A drawing or photograph of the user's."""

    caption: str
    source: Source


@dataclass(frozen=True)
class Provenance:
    """What a result was computed from.

    `notes` tell of anything in the files that was interpreted or not read. `unread` repeats those on what was not read.
    """

    details: Details
    sources: tuple[Source, ...] = ()
    notes: tuple[str, ...] = ()
    logo: Source | None = None
    letterhead: Source | None = None
    revisions: tuple[RevisionRow, ...] = ()
    photographs: tuple[Photograph, ...] = ()
    unread: tuple[str, ...] = ()

    def needs(self, source: Source) -> bool:
        """Whether the results may depend on a file, which they cannot on a picture or a letterhead."""
        return source not in (self.logo, self.letterhead, *(item.source for item in self.photographs))
