"""Charts that between them use every kind of series."""

import numpy as np

from apps.figures.chart import (
    Band,
    Bars,
    Chart,
    Columns,
    Curve,
    HLine,
    Marker,
    Points,
    Spans,
    Stairs,
    VLine,
)

TIMES = np.linspace(0, 50_000, 101)
RISK = 1275 * (1 - np.exp(-8.24e-5 * TIMES))

RISK_CHART = Chart(
    "Ризик $R_c(t)$",
    "Час $t$, год",
    "$R_c(t)$, умов. од.",
    [
        Curve("Точний ризик $R_c(t)$", TIMES, RISK, style=0),
        Points("Ваші значення", TIMES[::10], RISK[::10], style=0),
        Curve("Наближений ризик $R^{*}(t)$", TIMES, RISK * 1.3),
        HLine("Допустимий ризик $R$", 1000),
        VLine("$T_1$", 12_136),
        Marker(r"$\tau$", 18_600, 1000),
    ],
)
HISTOGRAM = Chart(
    "Гістограма",
    "$t$, год",
    r"Щільність розподілу напрацювання до відмови $f(t)$, $\text{год}^{-1}$",
    [
        Bars("Вибірка", [0.5, 1, 1.5, 2, 2.5], [2e-5, 8.24e-5, 5e-5, 1e-5]),
        Points("Полігон", [0.75, 1.25, 1.75, 2.25], [2e-5, 8.24e-5, 5e-5, 1e-5], joined=True),
        Stairs(r"$\lambda_c(t)$", [0.5, 1, 1.5, 2, 2.5], [1e-5, 3e-5, 6e-5, 9e-5]),
    ],
)
DIAGNOSIS = Chart(
    "Діагноз",
    "Стан",
    "Імовірність",
    [
        Columns("Апріорна", ["Справний $D_1$", "Несправний $D_2$"], [0.9, 0.1]),
        Columns("Апостеріорна", ["Справний $D_1$", "Несправний $D_2$"], [0.35, 0.65]),
    ],
)
WINDOWS = Chart(
    "Вікна",
    "$t$, год",
    "",
    [Spans("Працює", [("Елемент 1", [(0, 4), (10, 14)]), ("Елемент 2", [(3, 9), (13, 19)])])],
)
AVAILABILITY = Chart(
    "Готовність",
    "$m$",
    r"$K_\text{г}(t)$",
    [
        Band(r"Смуга $\pm 3\sigma$", [1, 2, 4], [0.9991, 0.9992, 0.9993], [0.9995, 0.9998, 1]),
        Curve("Середнє", [1, 2, 4], [0.9993, 0.9995, 0.99965]),
    ],
)
GAIN = Chart(
    "Виграш",
    "$t$, год",
    "$G_q$",
    [
        *(
            Points(f"$m = {m}$", TIMES[10::10], (1e-5 * TIMES[10::10]) ** -m, joined=True)
            for m in range(1, 6)
        ),
        HLine("Межа", 500),
    ],
    log_y=True,
)
ABSURD = Chart(
    "Помилки",
    "$t$",
    "$P$",
    [Points('<b>A</b> & "B" об\'єкт', [1, 2, 3, 4, 5], [0.5, 1e300, np.nan, -np.inf, -1e300])],
)
CHARTS = [RISK_CHART, HISTOGRAM, DIAGNOSIS, WINDOWS, AVAILABILITY, GAIN, ABSURD]
