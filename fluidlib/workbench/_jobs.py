"""The course's missions. Each is judged by what the circuit does, never by how it is wired."""

import numpy as np

from ._circuit import Circuit
from ._machines import BAR, DOWNWARDS, pumped
from ._mission import Check, mission
from ._run import Run


def _with(circuit: Circuit, name: str = "C1", at: tuple[int, int] = (1, -22), **figures: float) -> Circuit:
    circuit.add("cylinder", name, at=at, **figures)  # type: ignore[arg-type]
    return circuit


def _speeds(run: Run, name: str, start: float, end: float) -> tuple[float, float]:
    """The least and the greatest, in mm/s, on its first way between two places; nil if it never gets there."""
    first = run.time_to(name, start)
    last = run.time_to(name, end, after=first)
    if not np.isfinite(last):
        return 0.0, 0.0
    speeds = 1e3 * np.abs(run.speed(name, at=np.linspace(first, last, 200)))
    return float(speeds.min()), float(speeds.max())


def _check_speed(
    run: Run, check: Check, words: str, name: str, between: tuple[float, float], low: float, high: float
) -> None:
    """One line, with whichever speed is further from the middle of the range."""
    worst = max(_speeds(run, name, *between), key=lambda speed: abs(speed - (low + high) / 2))
    check(words, worst, "mm/s", least=low, most=high)


def _check_pressure(run: Run, check: Check, most: float) -> None:
    check("Highest pressure anywhere", run.highest_pressure().max() / BAR, "bar", most=most)


def _home_again(run: Run, name: str, stroke: float) -> float:
    return run.time_to(name, 0.001, after=run.time_to(name, stroke - 0.001))


@mission(
    "Push it out, safely",
    "Push C1 out within 5 s. It then stays against its stop while the pump runs on, and the hoses are good for only 80 bar.",
    start=_with(pumped(), load=15e3), seconds=7,
    hint="Every port needs a line, the rod end too. When the piston stops, where is the pump's oil to go?",
)  # fmt: skip
def push_out(run: Run, check: Check) -> None:
    check("Right out after", run.time_to("C1", 0.399), "s", most=5)
    _check_pressure(run, check, 80)


@mission(
    "Out and back",
    "Send C1 right out, and have it home again within 8 s.",
    start=_with(pumped(), load=15e3, return_load=3e3), seconds=9,
    hint="A four-port valve swaps the two ends. Select it, and add a shift by the clock or by the cylinder's travel.",
)  # fmt: skip
def out_and_back(run: Run, check: Check) -> None:
    check("Right out after", run.time_to("C1", 0.399), "s", most=8)
    check("Home again after", _home_again(run, "C1", 0.4), "s", most=8)
    _check_pressure(run, check, 150)


@mission(
    "Rest without heat",
    "Have C1 out by 5 s, and leave it there until 10 s. Meanwhile the pump must idle. Then bring it home by 14 s.",
    start=_with(pumped(), load=15e3), seconds=14,
    hint="Oil that crosses the relief valve turns all its power into heat. Give it an easier way to the tank.",
)  # fmt: skip
def rest_without_heat(run: Run, check: Check) -> None:
    resting = np.linspace(5, 10, 251)
    check("Least travel from 5 to 10 s", 1e3 * run.position("C1", at=resting).min(), "mm", least=398)
    check("The pump's mean power meanwhile", run.pump_power(at=resting).mean() / 1e3, "kW", most=0.2)
    check("Home again after", _home_again(run, "C1", 0.4), "s", most=14)


@mission(
    "Lift this load and hold it",
    "Lift the 15 kN on C1 to about 300 mm by 5 s, and hold it dead still until 20 s. Have it down again by 26 s.",
    start=_with(pumped(), load=0, weight=15e3), seconds=26,
    hint="Every spool leaks a little. A poppet on its seat does not, but something must open it to let the load down.",
)  # fmt: skip
def lift_and_hold(run: Run, check: Check) -> None:
    held = 1e3 * run.position("C1", at=np.linspace(5, 20, 751))
    check("Height at 5 s", held[0], "mm", least=270, most=330)
    check("Its movement from 5 to 20 s", np.ptp(held), "mm", most=0.5)
    check("Height at 26 s", 1e3 * run.position("C1", at=26), "mm", most=5)


@mission(
    "Slowly out, quickly back",
    "Feed C1 out at 30 mm/s, and then bring it home in 3 s.",
    start=_with(pumped(), load=8e3, stroke=0.3), seconds=16,
    hint="A throttle slows the oil both ways, unless it has a check valve beside it.",
)  # fmt: skip
def slow_feed(run: Run, check: Check) -> None:
    _check_speed(run, check, "Speed going out", "C1", (0.03, 0.27), 27, 33)
    leaves = run.time_to("C1", 0.298, after=run.time_to("C1", 0.299))
    check("Time to come home", _home_again(run, "C1", 0.3) - min(leaves, 16), "s", most=3)


@mission(
    "A feed that ignores the load",
    "C1's tool meets the work at 150 mm, and its load leaps from 2 kN to 20 kN. Keep it at 25 mm/s throughout.",
    start=_with(pumped(), load=2e3, work_load=18e3, work_from=0.15, stroke=0.3), seconds=14,
    hint="A throttle's flow goes as the root of the drop across it. What would keep that drop the same?",
)  # fmt: skip
def steady_feed(run: Run, check: Check) -> None:
    _check_speed(run, check, "Speed in the air", "C1", (0.03, 0.14), 24, 26)
    _check_speed(run, check, "Speed in the work", "C1", (0.17, 0.28), 24, 26)


@mission(
    "Lower it gently",
    "A weight of 12 kN hangs on C1's rod. Let it down under control, and do not overstrain the rod end.",
    start=_with(pumped(), load=0, weight=-12e3), seconds=12,
    hint="Oil cannot pull, so the load must be held back where the oil leaves. Pressure in the cap end adds to the weight.",
)  # fmt: skip
def lower_gently(run: Run, check: Check) -> None:
    _check_speed(run, check, "Speed going down", "C1", (0.1, 0.38), 40, 120)
    check("Lowest pressure, gauge", run.lowest_pressure().min() / BAR, "bar", least=-0.5)
    _check_pressure(run, check, 160)


@mission(
    "Twice as fast, with the same pump",
    "This pump would take 3.7 s to fill C1. Get it out in 2.3 s, and home again by 5 s.",
    start=_with(pumped(), rod_diameter=0.045, load=4e3), seconds=6,
    hint="The oil that leaves the rod end need not go to the tank.",
)  # fmt: skip
def regenerate(run: Run, check: Check) -> None:
    check("Right out after", run.time_to("C1", 0.399), "s", most=2.3)
    check("Home again after", _home_again(run, "C1", 0.4), "s", most=5)


def _clamp_and(name: str, **figures: float) -> Circuit:
    clamp = _with(pumped(), "Clamp", (-9, -22), bore=0.05, rod_diameter=0.028, stroke=0.1, load=4e3)
    return _with(clamp, name, (9, -22), **figures)


@mission(
    "Clamp, then drill at a steady feed",
    "Close the clamp before the drill moves. Then feed the drill through at 20 mm/s, with 40 bar or more in the clamp.",
    start=_clamp_and("Drill", stroke=0.15, load=1e3, work_load=12e3, work_from=0.05), seconds=11,
    hint="The lighter load moves first, unless a valve waits for the pressure or the travel that shows the clamp is shut.",
)  # fmt: skip
def clamp_then_drill(run: Run, check: Check) -> None:
    closed = min(run.time_to("Clamp", 0.0999), 11)
    check("The drill's travel when the clamp shuts", 1e3 * run.position("Drill", at=closed), "mm", most=2)
    _check_speed(run, check, "Feed in the air", "Drill", (0.01, 0.045), 18, 22)
    _check_speed(run, check, "Feed in the metal", "Drill", (0.06, 0.145), 18, 22)
    cutting = np.linspace(min(run.time_to("Drill", 0.01), 11), min(run.time_to("Drill", 0.145), 11), 400)
    check("Least pressure in the clamp meanwhile", run.pressure("Clamp.cap", at=cutting).min() / BAR, "bar", least=40)


@mission(
    "A gentle clamp on a strong press",
    "The press needs about 80 bar. The clamp holds a thin casting: it must grip with 25 bar, and 35 would crush it.",
    start=_clamp_and("Press", stroke=0.2, load=25e3), seconds=8,
    hint="A relief valve on the branch would limit the whole circuit. Which valve looks only at what is beyond it?",
)  # fmt: skip
def gentle_clamp(run: Run, check: Check) -> None:
    check("The press is through after", run.time_to("Press", 0.199), "s", most=7)
    check("The clamp's travel at the end", 1e3 * run.position("Clamp", at=8), "mm", least=99)
    check("Highest pressure in the clamp", run.pressure("Clamp.cap").max() / BAR, "bar", most=35)
    check("Its pressure at the end", run.pressure("Clamp.cap", at=8) / BAR, "bar", least=25)


@mission(
    "Keep in step",
    "Two rams lift one platform, which is loaded more at one end. Raise both within 10 s, never more than 8 mm apart.",
    start=_with(_with(pumped(), "Left", (-9, -22), bore=0.08, rod_diameter=0.048, load=8e3), "Right", (9, -22), bore=0.064, load=14e3),
    seconds=11,
    hint="Meter each ram's oil. Or work out the ring round Left's rod, and compare it with Right's piston.",
)  # fmt: skip
def keep_in_step(run: Run, check: Check) -> None:
    check("Both are up after", max(run.time_to(name, 0.39) for name in ("Left", "Right")), "s", most=10)
    check("Greatest difference", 1e3 * np.abs(run.position("Left") - run.position("Right")).max(), "mm", most=8)


@mission(
    "Close the press fast and squeeze slowly, on 4 kW",
    "The ram meets the work at 270 mm, and then needs 158 kN. Choose the pumps: the motor that drives them is of 4 kW.",
    start=_with(Circuit(), "Press", bore=0.1, rod_diameter=0.056, stroke=0.3, load=8e3, work_load=150e3, work_from=0.27),
    seconds=7, may_add=["pump", "compensated pump"],
    hint="Closing needs much oil at little pressure, and squeezing the opposite. Let a large pump idle once the pressure rises.",
)  # fmt: skip
def two_speed_press(run: Run, check: Check) -> None:
    check("It meets the work after", run.time_to("Press", 0.269), "s", most=3)
    check("It is through after", run.time_to("Press", 0.2995), "s", most=6)
    power = np.convolve(run.pump_power(), np.full(10, 0.1), "valid").max()
    check("The pumps' greatest power, over any 0.2 s", power / 1e3, "kW", most=4)


@mission(
    "A small pump, and a sudden job",
    "The pump gives only 5 L/min. Keep C1 home for 20 s, and then have it right out by 21.5 s.",
    start=_with(pumped(5), bore=0.05, rod_diameter=0.028, load=10e3), seconds=22, may_add=["accumulator"],
    hint="The stroke takes 0.8 L at about 52 bar. Store it while you wait, behind gas that is precharged to nearly that.",
)  # fmt: skip
def sudden_job(run: Run, check: Check) -> None:
    check("Greatest travel before 20 s", 1e3 * run.position("C1")[run.time < 20].max(), "mm", most=2)
    check("Right out after", run.time_to("C1", 0.399), "s", most=21.5)
    _check_pressure(run, check, 210)


@mission(
    "A shuttle that runs by itself",
    "Make C1 go right out and right home, over and over: at least five times in 20 s.",
    start=_with(pumped(), stroke=0.2, load=10e3, return_load=5e3), seconds=20,
    hint="Let each end of the stroke shift the valve for the next.",
)  # fmt: skip
def shuttle(run: Run, check: Check) -> None:
    time, trips = 0.0, -1
    while np.isfinite(time):
        time, trips = run.time_to("C1", 0.002, after=run.time_to("C1", 0.198, after=time)), trips + 1
    check("Whole trips", trips, least=5)


def _winch() -> Circuit:
    circuit = pumped()
    circuit.add("motor", "Winch", at=(1, -20), turn=DOWNWARDS, load=0, weight=-60)
    return circuit


@mission(
    "Brake the winch",
    "The load on the winch would spin it from A to B by itself. Pay it out at 350 to 450 rpm.",
    start=_winch(), seconds=5,
    hint="The motor is being driven as a pump. Something in its outlet must take that power, and its inlet must stay full.",
)  # fmt: skip
def brake_the_winch(run: Run, check: Check) -> None:
    later = np.linspace(2, 5, 151)
    worst = max(run.speed_rpm("Winch", at=later), key=lambda speed: abs(speed - 400))
    check("Speed from 2 s on", worst, "rpm", least=350, most=450)
    check("Lowest pressure meanwhile, gauge", run.lowest_pressure(at=later).min() / BAR, "bar", least=-0.5)


JOBS = [
    push_out, out_and_back, rest_without_heat, lift_and_hold, slow_feed, steady_feed, lower_gently, regenerate, shuttle,
    clamp_then_drill, gentle_clamp, keep_in_step, two_speed_press, sudden_job, brake_the_winch,
]  # fmt: skip
