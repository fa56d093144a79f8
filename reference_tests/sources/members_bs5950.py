"""A synthetic office frame and its floors, to BS 5950-8."""

from datetime import date

from exap.calculation.details import REPORT, Details
from exap.design.bs5950_8.sheets import (
    AFTER_FIRE,
    COMPONENTS,
    LOADS,
    SHELF_ANGLES,
    SLABS,
    Component,
    Load,
    ShelfAngleBeam,
    Slab,
    Survivor,
)
from exap.design.editions import BOTH, BRITISH
from exap.design.schedule import MEMBERS, SHEETS, ScheduleRow
from exap.design.thickness_tables import THICKNESS_TABLES, ThicknessEntry
from exap.inputs.templates import workbook_bytes

JOB = "check"

FLOOR = {"type": "beam", "grade": "S275", "exposed_faces": 3, "supports_slab": True, "laterally_restrained": True}
BOARD = "Synthetic board"
ROWS = [
    ScheduleRow(
        name="Bare beam",
        code=BRITISH,
        section="533x210x122 UB",
        required_time=30,
        wall_span=7.5,
        wall_allowance=80,
        **FLOOR,
    ),
    ScheduleRow(
        name="Boarded column",
        code=BRITISH,
        type="column",
        section="254x254x73 UC",
        grade="S355",
        required_time=60,
        axial_force=1000,
        moment=15,
        laterally_restrained=False,
        buckling_length=3.4,
        unrestrained_length=3.4,
        encasement="box",
        product=BOARD,
        protection_thickness=18,
    ),
    ScheduleRow(
        name="Composite beam",
        code=BRITISH,
        section="406x178x60 UB",
        method="moment capacity",
        required_time=60,
        moment=260,
        shear_connection=0.8,
        slab_depth=130,
        deck_depth=60,
        slab_width=1875,
        cube_strength=30,
        voids_filled=True,
        encasement="box",
        product=BOARD,
        stays_intact=True,
        **FLOOR,
    ),
    ScheduleRow(
        name="Sprayed beam",
        code=BOTH,
        section="457x191x67 UB",
        required_time=60,
        moment=190,
        encasement="contour",
        protection_thickness=14,
        protection_conductivity=0.12,
        protection_density=300,
        protection_specific_heat=1200,
        **FLOOR,
    ),
]
SLAB = Slab(
    name="Floor slab",
    required_time=60,
    concrete="normal weight concrete",
    depth=130,
    deck_depth=60,
    pitch=300,
    rib_bottom=120,
    rib_top=170,
    span=3,
    continuity="end span",
    dead_load=3.3,
    imposed_load=3.5,
    use="office",
    cube_strength=30,
    steel_strength=460,
    mesh_area=193,
    mesh_depth=30,
    ductile=True,
    bar_diameter=8,
    bar_height=40,
)
SHELF = ShelfAngleBeam(
    name="Shelf angle beam",
    section="406x178x54 UB",
    grade="S355",
    required_time=60,
    moment=85,
    angle="L 125x75x12",
    angle_grade="S355",
    embedded_depth=200,
    reaction=14,
    bearing=75,
    fixing_capacity=460,
    fixing_height=35,
    shear_span=2.5,
    slab="precast",
    solid_ends=True,
    grouted=True,
    leg_upwards=True,
    ends_protected=True,
)
# Millimetres for 60 min, at 500, 550 and 620 °C, by section factor.
THICKNESSES = {100: (15, 12, 10), 150: (20, 18, 15), 200: (25, 22, 18)}


def build() -> dict[str, bytes]:
    details = Details(
        sponsor="Example sponsor (synthetic)",
        expert_body="Example expert body (synthetic)",
        date_of_issue=date(2026, 12, 20),
        report_number="EXAMPLE-BS5950",
        title="Office frame and floors (synthetic)",
        description="All the data is synthetic, including the table of board thicknesses.",
        scope="Beams, a column and floors in the standard fire, some hot bolts, and a beam after a fire.",
    )
    records = {
        REPORT.name: [details],
        MEMBERS.name: ROWS,
        THICKNESS_TABLES.name: [
            ThicknessEntry(product=BOARD, time=60, section_factor=factor, temperature=theta, thickness=thickness)
            for factor, row in THICKNESSES.items()
            for theta, thickness in zip((500, 550, 620), row, strict=True)
        ],
        LOADS.name: [
            Load(member="Bare beam", kind="dead", moment=180),
            Load(member="Bare beam", kind="office", moment=120),
        ],
        SLABS.name: [SLAB],
        SHELF_ANGLES.name: [SHELF],
        COMPONENTS.name: [Component(name="Splice bolts", material="bolts", temperature=520, load_ratio=0.4)],
        AFTER_FIRE.name: [
            Survivor(name="Burnt beam", material="mild steel", temperature=750, utilisation=0.82, undamaged=True)
        ],
    }
    return {"members-bs5950.xlsx": workbook_bytes((REPORT, *SHEETS), records)}
