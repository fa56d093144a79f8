"""The topics of findings. A topic's word is what the Judgements sheet answers, so a released one never changes."""

from enum import StrEnum
from typing import Self, TypeAlias

from exap.calculation.parameters import Record


class Topic(StrEnum):
    """docs/topics.md says what each asks, and a test holds that list complete."""

    # Clause 4, for every beam type
    REFERENCE_TESTS = "reference tests"
    DIRECT_APPLICATION = "direct application"
    METHOD = "method"
    EXTRAPOLATION = "extrapolation"
    FAILURE_MODE = "failure mode"
    LOAD = "load"
    SHEAR = "shear"
    VERTICAL_SHEAR = "vertical shear"
    BUCKLING = "lateral torsional buckling"
    LATERALLY_RESTRAINED = "laterally restrained"
    OPENINGS = "openings"
    CONNECTIONS = "connections"
    MODEL_RANGE = "model range"
    RANGE = "range"
    TIME = "time"
    MODELLING_FACTOR = "modelling factor"
    TEST_LEFT_OUT = "test left out"
    TESTS_USED = "tests used"
    NO_TEST_LEFT = "no test left"
    NO_TEST_TO_CALIBRATE = "no test to calibrate"
    MEAN_STRENGTH = "mean strength"
    PLATE_THICKNESS = "plate thickness"
    STICKABILITY = "stickability"
    PROTECTION = "protection"
    PROTECTION_CAME_OFF = "protection came off"
    PROTECTION_CRACKED = "protection cracked"
    CORRECTIONS = "corrections"
    THERMAL_AGREEMENT = "thermal agreement"
    THERMAL_MODEL = "thermal model"
    TEMPERATURES = "temperatures"
    EXPOSED_FACES = "exposed faces"
    FIRE_CURVE = "fire curve"
    CLASS = "class"

    # Test logs
    FAILURE_TIME = "failure time"
    FURNACE_AREA = "furnace area"
    FURNACE_BAND = "furnace band"
    FURNACE_RECORD = "furnace record"
    CHANNEL_ROLES = "channel roles"
    DEFLECTION_DEPTH = "deflection depth"
    LOGGED_LOAD = "logged load"
    LOAD_STEADINESS = "load steadiness"

    # Steel
    ACCEPTANCE = "acceptance criteria"
    PACKAGE = "package"
    APPLIED_MOMENT = "applied moment"
    CRITICAL_TEMPERATURE = "critical temperature"
    COOL_STEEL = "cool steel"
    FIT = "fit"
    HEATING = "heating"
    HEAVIER_SECTION = "heavier section"
    PROTECTION_THICKNESS = "protection thickness"
    SECTION_FACTOR = "section factor"
    STATED_SECTION_FACTOR = "stated section factor"
    SHAPE = "shape"
    STEEL_TEMPERATURE = "steel temperature"
    TEMPERATURE_RANGE = "temperature range"
    YIELD_STRENGTH = "yield strength"

    # Timber
    CHAR_DEPTH = "char depth"
    CHAR_LINE = "char line"
    CHAR_ON_SOFFIT = "char on the soffit"
    CLADDING = "cladding"
    CLADDING_FASTENERS = "cladding fasteners"
    CLADDING_JOINTS = "cladding joints"
    DENSITY = "density"
    EXPONENTIAL_MODEL = "exponential model"
    SECTION = "section"
    SHOWN_BY_TEST = "shown by test"
    SPAN = "span"
    TIMBER_TYPE = "timber type"
    UNRELIABLE_TEST = "unreliable test"
    ZERO_STRENGTH_LAYER = "zero-strength layer"

    # Composite
    ASSUMED_INFILL = "assumed infill"
    EFFECTIVE_WIDTH = "effective width"
    HIGH_STRENGTH_CONCRETE = "high strength concrete"
    HOGGING = "hogging"
    LOCAL_BUCKLING = "local buckling"
    PROTECTION_AS_DRAWN = "protection as drawn"
    SECTION_SHAPE = "section shape"
    SHEAR_CONNECTION = "shear connection"
    UNCORRECTED_TEMPERATURES = "uncorrected temperatures"

    # Concrete
    AGGREGATE = "aggregate"
    AXIAL_RESTRAINT_LEVEL = "axial restraint level"
    BAR_LAYOUT = "bar layout"
    COMPRESSION = "compression"
    CONCRETE_CLASS = "concrete class"
    DEPTH = "depth"
    HIGH_STRENGTH_SPALLING = "high strength spalling"
    ISOTHERM_CONCRETE = "isotherm for this concrete"
    ISOTHERM_FIRE = "isotherm for this fire"
    LEAST_WIDTH = "least width"
    PRESTRESSING = "prestressing"
    REINFORCEMENT_STRENGTH = "reinforcement strength"
    RESTRAINT = "restraint"
    SHEAR_AT_SUPPORT = "shear at a continuous support"
    SPALLING = "spalling"
    SPALLING_MIX = "spalling mix"
    SPALLING_OBSERVED = "spalling observed"
    STIRRUPS = "stirrup spacing"
    SURFACE_MESH = "surface mesh"
    TABULATED_DATA = "tabulated data"
    UNSTATED_SHEAR = "unstated shear"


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
