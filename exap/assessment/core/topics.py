"""The topics of findings. A topic's word is what the Judgements sheet answers, so a released one never changes."""

from enum import StrEnum
from typing import Self, TypeAlias

from exap.calculation.parameters import Record


class Topic(StrEnum):
    """The word, and what the rule asks. The manual's list of topics is made from these."""

    meaning: str

    def __new__(cls, word: str, meaning: str = "") -> Self:
        member = str.__new__(cls, word)
        member._value_, member.meaning = word, meaning
        return member

    # Clause 4, for every beam type
    REFERENCE_TESTS = "reference tests", "The tests share one fire curve and one set of boundary conditions."
    DIRECT_APPLICATION = "direct application", "A test of this very beam carried the load for long enough."
    METHOD = "method", "The usual method did not apply, so another was taken."
    EXTRAPOLATION = "extrapolation", "The class is near enough to the longest test."
    FAILURE_MODE = "failure mode", "The tests failed in the way that the method models."
    LOAD = "load", "The load is within what is allowed."
    SHEAR = "shear", "Shear does not take over from bending."
    VERTICAL_SHEAR = "vertical shear", "The web of a composite beam carries the shear."
    BUCKLING = "lateral torsional buckling", "The beam does not buckle sideways."
    LATERALLY_RESTRAINED = "laterally restrained", "The beam is braced as the method needs."
    OPENINGS = "openings", "An opening does not fail before the beam does in bending."
    CONNECTIONS = "connections", "A splice or joint does not fail before the beam does in bending."
    MODEL_RANGE = "model range", "The beam lies within the range of the model."
    RANGE = "range", "The method covers a beam of this kind."
    TIME = "time", "A test lasted as long as the method needs."
    MODELLING_FACTOR = "modelling factor", "The model is held against the tests."
    TEST_LEFT_OUT = "test left out", "A test gives the model no support."
    TESTS_USED = "tests used", "The result rests on some of the tests only."
    NO_TEST_LEFT = "no test left", "No test suits the method."
    NO_TEST_TO_CALIBRATE = "no test to calibrate", "No test has the data that the model is calibrated on."
    MEAN_STRENGTH = "mean strength", "The target's mean strength is known."
    PLATE_THICKNESS = "plate thickness", "Thicker plate has a lower yield strength than Table 1 allows for."
    STICKABILITY = "stickability", "The protection is shown to stay in place."
    PROTECTION = "protection", "The protection is the one that was tested."
    PROTECTION_CAME_OFF = "protection came off", "The protection came off in a test."
    PROTECTION_CRACKED = "protection cracked", "The protection cracked in a test, and more time is wanted."
    CORRECTIONS = "corrections", "Predicted temperatures are corrected on measured ones."
    THERMAL_AGREEMENT = "thermal agreement", "The thermal model agrees with the thermocouples."
    THERMAL_MODEL = "thermal model", "A thermal analysis was run."
    TEMPERATURES = "temperatures", "The temperatures are those of the tests."
    EXPOSED_FACES = "exposed faces", "No more faces are heated than the tests show."
    FIRE_CURVE = "fire curve", "The result holds for the target's fire curve."
    CLASS = "class", "The class that the time gives."

    # Test logs
    FAILURE_TIME = "failure time", "The logged deflection agrees with the stated fire resistance."
    FURNACE_AREA = "furnace area", "The area under the furnace's curve is within its tolerance."
    FURNACE_BAND = "furnace band", "Each furnace thermocouple kept near the curve."
    FURNACE_RECORD = "furnace record", "The furnace was logged throughout the test."
    CHANNEL_ROLES = "channel roles", "Every channel that could bear on the result has a role."
    DEFLECTION_DEPTH = "deflection depth", "The depth for the deflection limits is that of the section."
    LOGGED_LOAD = "logged load", "The logged load is the stated one."
    LOAD_STEADINESS = "load steadiness", "The load was held steady."

    # Steel
    ACCEPTANCE = "acceptance criteria", "A package's model is shifted until its times are safe enough."
    PACKAGE = "package", "A package has enough specimens for a model of the heating."
    APPLIED_MOMENT = "applied moment", "The moment agrees with the stated degree of utilisation."
    CRITICAL_TEMPERATURE = "critical temperature", "The steel stays below the stated critical temperature."
    COOL_STEEL = "cool steel", "A test's steel is too cool to explain its result."
    FIT = "fit", "The fitted heating agrees with the thermocouples."
    HEATING = "heating", "The target heats as the tests did."
    HEAVIER_SECTION = "heavier section", "A section factor below those tested is given no credit."
    HEAVY_PROTECTION = "heavy protection", "The protection stores more heat than the model allows for."
    PROTECTION_THICKNESS = "protection thickness", "The thickness lies within those tested."
    SECTION_FACTOR = "section factor", "The section factor lies within those tested."
    STATED_SECTION_FACTOR = "stated section factor", "The stated section factor agrees with the section."
    SHAPE = "shape", "The section has the shape that was tested."
    STEEL_TEMPERATURE = "steel temperature", "No measured or stated temperature is above the one that is used."
    TEMPERATURE_RANGE = "temperature range", "The steel is no hotter than the tests measured."
    YIELD_STRENGTH = "yield strength", "The target's yield strength is known."

    # Timber
    CHAR_DEPTH = "char depth", "A test's char depth was measured."
    CHAR_LINE = "char line", "The predicted char agrees with the measured char."
    CHAR_ON_SOFFIT = "char on the soffit", "The soffit charred deeper than the sides."
    CLADDING = "cladding", "The cladding delays the char as the method takes it."
    CLADDING_FASTENERS = "cladding fasteners", "The fasteners hold the cladding for long enough."
    CLADDING_JOINTS = "cladding joints", "The cladding's joints are as the method takes them."
    DENSITY = "density", "The timber is no lighter than was tested."
    EXPONENTIAL_MODEL = "exponential model", "The exponential model describes the tests."
    SECTION = "section", "Enough of the section is left after charring."
    SHOWN_BY_TEST = "shown by test", "A test, carried over to the target, shows more than the model."
    SPAN = "span", "The span is covered by the tests."
    TIMBER_TYPE = "timber type", "The timber chars no faster than the tested kind."
    UNRELIABLE_TEST = "unreliable test", "A test lies far from the model."
    ZERO_STRENGTH_LAYER = "zero-strength layer", "The 7 mm layer holds for this fire."

    # Composite
    ASSUMED_INFILL = "assumed infill", "The concrete between the flanges is as assumed."
    EFFECTIVE_WIDTH = "effective width", "The width of slab that acts with the beam."
    HIGH_STRENGTH_CONCRETE = "high strength concrete", "The strength law holds for this concrete."
    HOGGING = "hogging", "The beam resists the moment at its supports."
    LOCAL_BUCKLING = "local buckling", "The steel plates are stocky enough for plastic analysis."
    PROTECTION_AS_DRAWN = "protection as drawn", "The protection on the Section sheet is the stated one."
    SECTION_SHAPE = "section shape", "The section is like the tested ones."
    SHEAR_CONNECTION = "shear connection", "The studs carry the force between the steel and the slab."
    UNCORRECTED_TEMPERATURES = "uncorrected temperatures", "A hot part was measured in no test."

    # Concrete
    AGGREGATE = "aggregate", "The aggregate does as well in fire as the tested one."
    AXIAL_RESTRAINT_LEVEL = "axial restraint level", "The axial restraint acts low enough in the section to help."
    BAR_LAYOUT = "bar layout", "No more of the steel lies near the corners than was tested."
    COMPRESSION = "compression", "The steel yields before the concrete crushes."
    CONCRETE_CLASS = "concrete class", "The concrete's strength is covered by the test."
    DEPTH = "depth", "A shallower beam is no hotter than the tested one."
    HIGH_STRENGTH_SPALLING = "high strength spalling", "Concrete above C50/60 is kept from spalling."
    ISOTHERM_CONCRETE = "isotherm for this concrete", "The 500 °C isotherm holds for this concrete."
    ISOTHERM_FIRE = "isotherm for this fire", "The 500 °C isotherm holds for this fire."
    LEAST_WIDTH = "least width", "The beam is wide enough for the isotherm method."
    PRESTRESSING = "prestressing", "A prestressed beam behaves as the reinforced tests did."
    REINFORCEMENT_STRENGTH = "reinforcement strength", "The strength suits the kind of steel."
    RESTRAINT = "restraint", "The restraint is as tested, or helps."
    SHEAR_AT_SUPPORT = "shear at a continuous support", "The beam resists shear where it hogs."
    SPALLING = "spalling", "The concrete is not expected to spall."
    SPALLING_MIX = "spalling mix", "The mix is no more likely to spall than the tested one."
    SPALLING_OBSERVED = "spalling observed", "A test spalled."
    STIRRUPS = "stirrup spacing", "The stirrups are no more highly stressed than in the test."
    SURFACE_MESH = "surface mesh", "A deep cover is held by a mesh."
    TABULATED_DATA = "tabulated data", "The beam against the tables of EN 1992-1-2."
    UNSTATED_SHEAR = "unstated shear", "The shear is within what the test carried."


class ParameterTopic(str):
    """A parameter that differs from the tests. The word is its label in lower case."""

    @classmethod
    def of(cls, record: Record, name: str) -> Self:
        return cls(record.label(name).lower())


class TestTopic(str):
    """A test that speaks against the result. The word is "test" and the test's name."""

    __test__ = False
    # Saved workbooks answer a test that failed under less load in other words.
    FORMER = ("scatter", "better beam", "shorter test")

    @classmethod
    def of(cls, name: str) -> Self:
        return cls(f"test {name}")


class LogTopic(str):
    """A finding on one test's log. The word is one of the topics of test logs, and then the test's name."""

    @classmethod
    def of(cls, topic: str, name: str) -> Self:
        return cls(f"{topic} {name}")


AnyTopic: TypeAlias = Topic | LogTopic | ParameterTopic | TestTopic
