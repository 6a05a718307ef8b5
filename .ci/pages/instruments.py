"""Writes fields in the formats of the instruments and programs that users have."""

import struct
from collections.abc import Callable
from pathlib import Path

import numpy as np
import openpyxl

from arrays import Array


def write_touchstone(path: str, frequencies: Array, field: Array) -> None:
    """An analyser's time factor is exp(+iωt), its rows are receivers, and a line holds four values at most."""
    lines = ["! Vector network analyser", "# GHz S RI R 50"]
    for frequency, matrix in zip(frequencies, field.conj().transpose(0, 2, 1), strict=True):
        parts = [" ".join(f"{value.real:.8e} {value.imag:.8e}" for value in four) for four in matrix.reshape(-1, 4)]
        lines += [f"{frequency / 1e9:g} {parts[0]}", *parts[1:]]
    Path(path).write_text("\n".join(lines) + "\n", encoding="ascii")


def write_workbook(path: str, rows: list[list[object]]) -> None:
    workbook = openpyxl.Workbook()
    for row in rows:
        workbook.active.append(row)
    workbook.save(path)


def write_gssi(path: str, traces: Array, duration: float, step: float) -> None:
    """Traces are [time, trace]. Samples are unsigned, of 16 bits, and the first two of a trace are markers."""
    header = bytearray(1024)
    struct.pack_into("<4Hh5f", header, 0, 0xFF, 1024, len(traces), 16, -32768, 64, 1 / step, 0, 0, duration * 1e9)
    struct.pack_into("<H", header, 52, 1)
    samples = np.round(32768 + 30000 * traces / abs(traces).max()).astype("<u2")
    samples[0], samples[1] = 0xFFFF, 0
    Path(path).write_bytes(bytes(header) + samples.T.tobytes())


def record(response: Callable[[float], Array], pulse: Callable[[Array], Array], frequencies: Array, times: Array, noise: float) -> Array:
    """Real traces [time, ...] from evenly spaced frequencies, with noise of that share of their peak."""
    spectra = np.array([response(frequency) for frequency in frequencies])
    traces = np.tensordot(pulse(frequencies) * np.exp(-2j * np.pi * np.outer(times, frequencies)), spectra, 1).real
    return np.asarray(traces / abs(traces).max() + noise * np.random.default_rng(1).normal(size=traces.shape))
