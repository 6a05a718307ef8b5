"""An array's capture of one point, written by SciPy and h5py in each format that the page names, and the captures that it refuses."""

import subprocess
from pathlib import Path

import h5py
import numpy as np
from scipy.io import savemat

import printed
from arrays import Array, table
from manual import Manual

PAGE = "docs/arrays.md"
SPEED, SHEAR, FLAW = 5900.0, 3230.0, 0.002 - 0.012j
PLACES, TIMES = 0.6e-3 * (np.arange(24) - 11.5), 2e-6 + 4e-8 * np.arange(256)


def echoes(sources: Array, receivers: Array) -> Array:
    """[pair, time]: a pulse of 5 MHz along each of the four paths."""
    down, up = (abs(FLAW - PLACES[elements])[:, None] for elements in (sources, receivers))
    delays = [down / first + up / second for first in (SPEED, SHEAR) for second in (SPEED, SHEAR)]
    return np.asarray(sum(np.exp(-(((TIMES - delay) / 2e-7) ** 2)) * np.cos(1e7 * np.pi * (TIMES - delay)) for delay in delays))


def write_mfmc(name: str, across: Array | float = 0, **of_probe: list[float]) -> None:
    """A full matrix in the first of two frames, with names and text as MATLAB writes them."""
    sources, receivers = np.indices((24, 24)).reshape(2, -1)
    with h5py.File(name, "w") as file:
        probe, sequence = file.create_group("PROBE_1"), file.create_group("SEQUENCE_1")
        for group, kind in [(file, "MFMC"), (probe, "PROBE"), (sequence, "SEQUENCE")]:
            group.attrs["TYPE"] = np.bytes_(kind)
        file.attrs["VERSION"] = np.bytes_("2.0.0")
        probe.attrs.update(of_probe)
        probe["ELEMENT_POSITION"] = np.column_stack(np.broadcast_arrays(PLACES, across, 0))
        sequence.attrs.update(START_TIME=TIMES[0], TIME_STEP=TIMES[1] - TIMES[0], SPECIMEN_VELOCITY=[SHEAR, SPEED])
        laws = [sequence.create_group(f"LAW_{element + 1}") for element in range(24)]
        for element, law in enumerate(laws):
            law["ELEMENT"] = np.array([element + 1], np.int32)
        for key, groups in [
            ("PROBE_LIST", [probe]),
            ("TRANSMIT_LAW", [laws[i] for i in sources]),
            ("RECEIVE_LAW", [laws[i] for i in receivers]),
        ]:
            sequence.create_dataset(key, data=[group.ref for group in groups], dtype=h5py.ref_dtype)
        frame = (8000 * echoes(sources, receivers)).astype(np.int16)
        sequence.create_dataset(
            "MFMC_DATA", data=[frame, 0 * frame], chunks=(1, *frame.shape), maxshape=(None, *frame.shape), compression="gzip"
        )


def write_brain() -> None:
    """Half a matrix, in both versions of MAT. The later is HDF5 behind a header, with each array's axes reversed."""
    sources, receivers = np.triu_indices(24)
    array = {"el_xc": PLACES[None], "el_yc": 0 * PLACES[None], "el_zc": 0 * PLACES[None]}
    fields = {"time_data": echoes(sources, receivers).T, "time": TIMES[:, None], "tx": sources[None] + 1.0, "rx": receivers[None] + 1.0}
    savemat("old.mat", {"exp_data": {**fields, "array": array, "ph_velocity": SPEED}}, do_compression=True)
    with h5py.File("new.mat", "w", userblock_size=512) as file:
        for key, value in {**fields, **{f"array/{key}": value for key, value in array.items()}}.items():
            file[f"exp_data/{key}"] = value.T
        file["exp_data/material/vel_spherical_harmonic_coeffs"] = [[SPEED]]
    with Path("new.mat").open("r+b") as raw:
        raw.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")


def total_focusing(manual: Manual) -> None:
    def tool(*arguments: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run(["dotnet", manual.tool, *arguments], capture_output=True, encoding="utf-8", check=False)

    write_mfmc("capture.mfmc")
    output = manual.run(PAGE, "echoform image")
    manual.below("the printed spot's distance from the point, in mm", abs(printed.points("brightest at", output)[0] - 1e3 * FLAW), 0.2)
    image = table("image/image.csv")
    distances = abs(image["x"] + 1j * image["y"] - FLAW)
    for view in ["ll_db", "lt_db", "tt_db"]:
        # Each path has the same amplitude. Another view's echo is out of focus, so this one's is the brightest.
        manual.below(f"the distance of the brightest pixel of {view}", distances[image[view].argmax()], 2e-4)
        manual.below("and its dB below the brightest of all", -image[view].max(), 1.5)

    write_brain()
    for name in ["old", "new"]:
        tool("image", f"{name}.mat", "--specimen", "steel", "-o", name)
        gap = 10 ** (table(f"{name}/image.csv")["lt_db"] / 20) - 10 ** (image["lt_db"] / 20)
        manual.below(f"the largest gap between the image of half the matrix in {name}.mat and that of the whole", abs(gap).max(), 2e-3)
        manual.check(
            "with no shear speed it says what is missing",
            "need a shear speed" in tool("image", f"{name}.mat", "-o", name, "--force").stdout,
        )

    write_mfmc("plane.mfmc", across=1e-3 * (np.arange(24) % 2))
    write_mfmc("wedge.mfmc", WEDGE_SURFACE_POINT=[0, 0, 0.01])
    for words, command in {
        "over a plane": "image plane.mfmc",
        "on a wedge": "image wedge.mfmc",
        "one that a solid has": "image capture.mfmc --specimen 5900,5500",
        "to hold an echo": "image capture.mfmc --channel 2",
        "can only be imaged": "invert old.mat",
    }.items():
        done = tool(*command.split())
        manual.check(f"{command} is refused: {words}", done.returncode == 2 and words in done.stderr)


def struct_fields(manual: Manual) -> None:
    field = np.arange(24).reshape(2, 3, 4) + 1j
    savemat("struct.mat", {"scan": {"S": field, "rig": {"waves": [1.0, 2.0], "tx": [0.1, 0.2, 0.3], "rx": [0.5, 1.5, 2.5, 3.5]}}})
    arrays = "k=scan.rig.waves,sources=scan.rig.tx,receivers=scan.rig.rx,field=scan.S"
    subprocess.run(["dotnet", manual.tool, "convert", "struct.mat", "--arrays", arrays, "-o", "plain.npz"], capture_output=True, check=True)
    manual.check("a struct's fields are read through --arrays", np.array_equal(np.load("plain.npz")["field"], field))


CASES = [total_focusing, struct_fields]
