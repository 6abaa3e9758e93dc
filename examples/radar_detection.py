"""How likely a radar is to detect a steady target, against signal-to-noise ratio.

The receiver adds the energy of n pulses and compares it with a threshold. Twice that
energy, in units of the noise, is chi-squared with 2n degrees of freedom; a target
makes it noncentral. Saves a plot as radar_detection.png in the current folder.
"""

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import ArrayLike, NDArray

import incgam

FALSE_ALARM = 1e-6
PULSES = (1, 4, 16, 64)


def threshold(false_alarm: float, pulses: int) -> NDArray[np.float64]:
    """The level that noise alone exceeds with the given probability."""
    return incgam.chdtri(2 * pulses, false_alarm)


def noncentrality(snr_db: ArrayLike, pulses: int) -> NDArray[np.float64]:
    return 2 * pulses * 10 ** (np.asarray(snr_db) / 10)


def detection(
    snr_db: ArrayLike, false_alarm: float, pulses: int
) -> NDArray[np.float64]:
    level = threshold(false_alarm, pulses)
    return incgam.ncx2_sf(level, 2 * pulses, noncentrality(snr_db, pulses))


def miss(snr_db: ArrayLike, false_alarm: float, pulses: int) -> NDArray[np.float64]:
    """The other tail, which 1 - detection would round to 0 below 1e-16."""
    level = threshold(false_alarm, pulses)
    return incgam.ncx2_cdf(level, 2 * pulses, noncentrality(snr_db, pulses))


def snr_needed(wanted: float, false_alarm: float, pulses: int) -> float:
    """The ratio per pulse, in dB, at which a target is detected that often."""
    nc = incgam.chndtrinc(threshold(false_alarm, pulses), 2 * pulses, 1 - wanted)
    return float(10 * np.log10(nc / (2 * pulses)))


def plot(path: str) -> None:
    snr_db = np.linspace(-8, 24, 400)
    figure = Figure(figsize=(10, 4), layout="constrained")
    left, right = figure.subplots(1, 2)
    for pulses in PULSES:
        left.plot(snr_db, detection(snr_db, FALSE_ALARM, pulses), label=str(pulses))
        right.semilogy(snr_db, miss(snr_db, FALSE_ALARM, pulses))
    left.set(xlabel="SNR per pulse, dB", ylabel="probability of detection")
    right.set(xlabel="SNR per pulse, dB", ylabel="probability of a miss")
    right.set_ylim(1e-40, 10)
    left.legend(title="pulses")
    figure.suptitle(f"A steady target, at a false-alarm probability of {FALSE_ALARM:g}")
    figure.savefig(path)


def main() -> None:
    print(f"SNR per pulse for 90% detection, with false alarms at {FALSE_ALARM:g}")
    for pulses in PULSES:
        print(f"  n = {pulses:2}: {snr_needed(0.9, FALSE_ALARM, pulses):5.2f} dB")
    plot("radar_detection.png")
    print("Saved radar_detection.png")


if __name__ == "__main__":
    main()
