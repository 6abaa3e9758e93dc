"""Outage of a Rayleigh-fading radio link with several antennas at one end.

This is the application that opens the paper of Gil, Segura and Temme. The channel's
gain is a Gamma(n) variable for n antennas, and the link is out when the gain is too
low to carry the rate. Saves a plot as mimo_outage.png in the current folder.
"""

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import ArrayLike, NDArray

import incgam

LAYOUTS = {"receive": "1 transmit, n receive", "transmit": "n transmit, 1 receive"}


def snr_per_antenna(snr_db: ArrayLike, antennas: int, end: str) -> NDArray[np.float64]:
    """Transmitting antennas share the power; receiving ones each get all of it."""
    snr = 10 ** (np.asarray(snr_db) / 10)
    return snr / antennas if end == "transmit" else snr


def outage(
    rate: ArrayLike, snr_db: ArrayLike, antennas: int, end: str
) -> NDArray[np.float64]:
    """The probability that the channel cannot carry `rate` bits/s/Hz."""
    gain_needed = np.expm1(np.log(2) * np.asarray(rate))
    return incgam.P(antennas, gain_needed / snr_per_antenna(snr_db, antennas, end))


def rate_for(
    probability: ArrayLike, snr_db: ArrayLike, antennas: int, end: str
) -> NDArray[np.float64]:
    """The highest rate, in bits/s/Hz, whose outage has the given probability."""
    gain = incgam.Pinv(antennas, probability)
    return np.log1p(gain * snr_per_antenna(snr_db, antennas, end)) / np.log(2)


def plot(path: str) -> None:
    snr_db = np.linspace(0, 30, 200)
    figure = Figure(figsize=(10, 4), layout="constrained")
    left, right = figure.subplots(1, 2)
    for (end, layout), line in zip(LAYOUTS.items(), ("-", "--"), strict=True):
        for colour, antennas in enumerate((2, 4, 8)):
            style, label = f"C{colour}{line}", layout.replace("n ", f"{antennas} ")
            left.semilogy(snr_db, outage(2, snr_db, antennas, end), style)
            right.plot(
                snr_db, rate_for(0.01, snr_db, antennas, end), style, label=label
            )
    left.set(xlabel="SNR, dB", ylabel="outage at 2 bits/s/Hz", ylim=(1e-12, 1))
    right.set(xlabel="SNR, dB", ylabel="bits/s/Hz at 1% outage")
    right.legend()
    figure.savefig(path)


def main() -> None:
    print("n = 4 antennas, SNR 10 dB")
    for end, layout in LAYOUTS.items():
        print(
            f"  {layout}: outage {outage(2, 10, 4, end):.3e} at 2 bits/s/Hz; "
            f"{rate_for(0.01, 10, 4, end):.3f} bits/s/Hz at 1% outage"
        )
    plot("mimo_outage.png")
    print("Saved mimo_outage.png")


if __name__ == "__main__":
    main()
