"""Each channel is read against its own time."""

import random

import pytest

from exap.errors import InputError
from tests.logs.test_reading import read, read_book


def histories(log):
    return {c.name: list(zip(c.times.round(6).tolist(), c.values.tolist(), strict=True)) for c in log.channels}


def side_by_side(*blocks, gap=True):
    """Each block is its headings and then its rows."""
    height = max(map(len, blocks))
    rows = [[block[row] if row < len(block) else [""] * len(block[0]) for block in blocks] for row in range(height)]
    return "\n".join((",," if gap else ",").join(",".join(map(str, part)) for part in row) for row in rows) + "\n"


def clock(seconds):
    return f"{seconds // 3600 % 24:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"


@pytest.mark.parametrize("seed", range(60))
def test_blocks_with_any_steps_offsets_and_lengths(seed):
    pick = random.Random(seed)
    by_clock, start, time_last = pick.random() < 0.4, pick.choice([36000, 86100]), pick.random() < 0.25
    blocks, expected = [], {}
    for number in range(pick.randint(2, 4)):
        step, first = pick.choice([6, 30, 60, 120]), pick.choice([-300, 0, 0, 90]) if number else 0
        seconds = [first + step * row for row in range(pick.choice([4, 8, 30, 70]))]
        seconds = seconds if seconds[-1] > 0 else [t - first for t in seconds]
        heading, written = pick.choice([("Time [s]", str), ("Time (min)", lambda t: t / 60), ("t [s]", str)])
        if by_clock:
            heading, written = "Time", lambda t: clock(start + t)
        names = [f"TC{number}{letter}" for letter in "AB"[: pick.randint(1, 2)]]
        rows = [[heading, *(f"{name} [°C]" for name in names)]]
        rows += [[written(t), *[20.0 + 3 * row + number] * len(names)] for row, t in enumerate(seconds)]
        blocks.append([[*row[1:], row[0]] for row in rows] if time_last else rows)
        expected |= dict.fromkeys(names, [(t / 60, 20.0 + 3 * row + number) for row, t in enumerate(seconds)])  # noqa: RUF024
    assert histories(read(side_by_side(*blocks, gap=pick.random() < 0.5))) == expected


GAS, SAG = [(0, 20), (1, 300), (2, 400)], [(0, 0), (0.5, 2), (1, 5)]


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("t,Gas,t,Sag\n0,20,0,0\n1,300,0.5,2\n2,400,1,5\n", {"time_unit": "min"}),
        ("min,Gas,,sec,Sag\n0,20,,0,0\n1,300,,30,2\n2,400,,60,5\n", {}),
        ("Time [min],Gas,Time,Sag\n0,20,0,0\n1,300,30,2\n2,400,60,5\n", {"time_unit": "s"}),
        ("Time [min],Gas,,Sag,Time [s]\n0,20,,0,0\n1,300,,2,30\n2,400,,5,60\n", {}),
        ("Gas,,Sag,\n0,20,0,0\n1,300,0.5,2\n2,400,1,5\n", {"time_unit": "min"}),
        ("Gas,,Sag,\nX,Y,X,Y\n0,20,0,0\n1,300,0.5,2\n2,400,1,5\n", {"time_unit": "min"}),
        ("Gas X,Gas Y,Sag X,Sag Y\n0,20,0,0\n1,300,0.5,2\n2,400,1,5\n", {"time_unit": "min"}),
        ("Time [s],Gas,,Time [s],Sag\n60,20,,60,0\n120,300,,90,2\n180,400,,120,5\n", {"time_zero": "60"}),
        (
            "Clock,Time [s],Gas,,Clock,Time [s],Sag\n10:00:00,0,20,,10:00:00,500,0\n"
            "10:01:00,60,300,,10:00:30,530,2\n10:02:00,120,400,,10:01:00,560,5\n",
            {},
        ),
        (
            "Time [min],Gas,,Time,Sag\n0,20,,10:00:00,0\n1,300,,10:00:30,2\n2,400,,10:01:00,5\n",
            {"time_zero": "10:00:00"},
        ),
    ],
)
def test_two_times(text, options):
    assert histories(read(text, **options)) == {"Gas": GAS, "Sag": SAG}


@pytest.mark.parametrize(
    "text",
    [
        "min,sec,A,B\n0,0,20,20\n0.33,20,30,30\n0.67,40,40,40\n1,60,50,50\n",
        "Time [s],A,Time,B\n0,20,0,20\n20,30,0.333,30\n40,40,0.667,40\n60,50,1,50\n",
        "Clock,A,Time [s],B\n10:00:00,20,0,20\n10:00:20,30,20,30\n10:00:40,40,40,40\n10:01:00,50,60,50\n",
    ],
)
def test_the_same_time_twice_is_one_time(text):
    log = read(text)
    assert [channel.name for channel in log.channels] == ["A", "B"]
    assert log.times == pytest.approx([0, 1 / 3, 2 / 3, 1], abs=0.01)


def test_a_second_time_that_cannot_be_read_is_refused():
    with pytest.raises(InputError, match=r"D2.*second table"):
        read("Time [s],Gas,,Time,Sag\n" + "".join(f"{t},{20 + t},,x{t},{t}\n" for t in range(9)))


def test_the_log_is_found_among_other_sheets(tmp_path):
    sheets = {
        "Cover": [["Test", 12], ["Span", 4.2]],
        "Curve": [["Time [min]", "ISO 834 [°C]"], *([t, 20 + t] for t in range(240))],
        "Run": [["min", "TC1 [°C]", "TC2 [°C]"], *([t, 20 + t, 20 + 2 * t] for t in range(30))],
        "Sag": [["Time [s]", "Deflection [mm]"], *([30 * t, t] for t in range(40))],
    }
    assert list(histories(read_book(tmp_path, sheets))) == ["TC1", "TC2"]
    assert histories(read_book(tmp_path, sheets, sheet="Run; Sag"))["Deflection"][-1] == (19.5, 39)


@pytest.mark.parametrize(("neighbours_swing", "status"), [(False, "faulty"), (True, "ok")])
def test_a_thermocouple_that_jumps_to_and_fro(neighbours_swing, status):
    def swing(t):
        return 130 * (20 <= t < 50 and t // 4 % 2)

    rows = [(15 * t, 300 + 4 * t - neighbours_swing * swing(t + 1), 305 + 4 * t - swing(t)) for t in range(80)]
    steady, loose = read("Time [s],TC1,TC2\n" + "".join(f"{t},{a},{b}\n" for t, a, b in rows)).channels
    assert (steady.status, loose.status) == ("ok", status)
    assert loose.fault_min == (None if neighbours_swing else 5)


def test_a_second_table_with_no_channels_does_not_stop_the_first():
    assert histories(read(side_by_side(FURNACE, [row[:1] for row in gauge(["Time [s]"])], gap=False))) == {
        "Gas": BOTH["Gas"]
    }
    assert histories(read("Time [min],Gas,,Time [min]\n0,20,,0\n1,300,,0.5\n2,400,,1\n")) == {"Gas": GAS}


FURNACE = [["Time [min]", "Gas [°C]"], *([t, 20 + 9 * t] for t in range(21))]
BOTH = {"Gas": [(t, 20 + 9 * t) for t in range(21)], "Sag": [(n / 2, n * n) for n in range(35)]}


def gauge(*headings, step=0.5):
    return [*headings, *([n * step, n * n] for n in range(35))]


@pytest.mark.parametrize("gap", [True, False])
@pytest.mark.parametrize(
    "blocks",
    [
        *([FURNACE, gauge([name, "Sag [mm]"], step=30)] for name in ("t2 [s]", "T [s]", "Sec")),
        *([FURNACE, gauge([name, "Sag [mm]"])] for name in ("min", "t", "t_2", "t defl", "X", "")),
        [FURNACE, gauge(["", ""], ["Time [s]", "Sag [mm]"], step=30)],
        [FURNACE, gauge(["Logger 2", ""], ["Rate", "30 s"], *[["", ""]] * 9, ["Time [s]", "Sag [mm]"], step=30)],
        [[*[["", ""]] * 4, *FURNACE], gauge(["Time [s]", "Sag [mm]"], step=30)],
        [FURNACE, gauge(["Time", "Sag"], ["s", "mm"], step=30)],
        [FURNACE, [row[::-1] for row in gauge(["Time [s]", "Sag [mm]"], step=30)]],
    ],
)
def test_a_second_logger_whatever_its_time_is_called_and_wherever_it_starts(blocks, gap):
    assert histories(read(side_by_side(*blocks, gap=gap), time_unit="min")) == BOTH


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (side_by_side(FURNACE, gauge(["Time", "Sag"], step=30)), "has no unit.*1020 min"),
        (side_by_side(FURNACE, gauge(["Scan", "Sag"], step=1)), "D23.*a time of their own"),
        (
            "Time [min],Time [s],Gas,Sag\n" + "".join(f"{t},{30 * t},{20 + t},{t}\n" for t in range(9)),
            "different rates",
        ),
    ],
)
def test_a_second_time_that_is_in_doubt_is_refused(text, said):
    with pytest.raises(InputError, match=said):
        read(text, time_unit="min")
