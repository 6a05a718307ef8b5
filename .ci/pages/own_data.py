"""The commands that take a user's own files. Each file is made here, by solvers that share nothing with Echoform."""

import json
from dataclasses import replace
from pathlib import Path

import numpy as np
from scipy.io import savemat

import ground
import printed
from answers import check_disk, check_material, check_outline, check_simulation, each_pair, usable_bodies
from arrays import Array, pairs, places, table, with_noise
from disks import LIGHT_SPEED, Disk, conductor_index, direct, ring, scattered
from instruments import record, write_gssi, write_touchstone, write_workbook
from manual import Manual, read_result

PAGE = "docs/your-own-data.md"
WATER_SPEED = 1480
MICROWAVES = np.linspace(1e9, 4e9, 7)
ULTRASOUND = np.linspace(20e3, 140e3, 7)


def in_air(frequency: float) -> float:
    return 2 * np.pi * frequency / LIGHT_SPEED


def in_water(frequency: float) -> float:
    return 2 * np.pi * frequency / WATER_SPEED


def save_scan(manual: Manual, frequencies: Array, sources: Array, receivers: Array, field: list[Array]) -> None:
    """Writes scan.npz with the page's own line of Python."""
    manual.run_python(PAGE, "np.savez", np=np, f=frequencies, tx=pairs(sources), rx=pairs(receivers), u=with_noise(np.array(field), 0.01))


def analyser_files(manual: Manual, rod: Disk) -> None:
    """Twelve ports, each behind a cable of its own length and loss."""
    antennas = np.round(ring(12, 150), 1)
    rows = "".join(f"{port},{place.real:g},{place.imag:g}\n" for port, place in enumerate(antennas, 1))
    start = manual.find(PAGE, "port,", "table").text.splitlines()
    Path("antennas.csv").write_text("\n".join([*start, *rows.splitlines()[len(start) - 1 :]]) + "\n", encoding="utf-8")

    antennas, random = antennas / 1000, np.random.default_rng(2)
    cables = random.uniform(0.6, 1, 12) * np.exp(2j * np.pi * np.outer(MICROWAVES, random.uniform(3e-9, 5e-9, 12)))
    gains = cables[:, :, None] * cables[:, None, :]
    empty = np.array([direct(in_air(frequency), antennas, antennas) for frequency in MICROWAVES])
    echoes = np.array([scattered([rod], in_air(frequency), antennas, antennas) for frequency in MICROWAVES])
    mismatch = 0.2 * np.eye(12)
    write_touchstone("empty.s12p", MICROWAVES, gains * (empty + mismatch))
    write_touchstone("scan.s12p", MICROWAVES, gains * (empty + mismatch + with_noise(echoes, 0.01)))


def network_analyser(manual: Manual) -> None:
    for page, folder, rod, permittivity in [
        ("README.md", "echoform-result", Disk(0.02 - 0.01j, 0.025), 2.5),
        (PAGE, "ring", Disk(-0.015 + 0.03j, 0.018), 4),
    ]:
        analyser_files(manual, replace(rod, index=permittivity**0.5))
        output = manual.run(page, "invert scan.s12p")
        printed.check_quotation(manual, "docs/files.md", "Touchstone", output)
        (body,) = usable_bodies(manual, folder, "dielectric")
        check_disk(manual, body, rod.centre, rod.radius, 0.02)
        check_material(manual, body, 0.02, permittivity=permittivity)


def numpy_arrays(manual: Manual) -> None:
    rod, sources, receivers = Disk(0.004 - 0.002j, 0.01, 1 / 0.8, 1.3), ring(16, 0.08), ring(24, 0.07, 0.1)
    save_scan(manual, ULTRASOUND, sources, receivers, [scattered([rod], in_water(each), sources, receivers) for each in ULTRASOUND])
    manual.run(PAGE, "invert scan.npz")
    (body,) = usable_bodies(manual, "tank", "transmission")
    # This draw of the noise stretches the disk by three standard errors, so an ellipse is as right an answer.
    wall = places(table("tank/boundary.csv"))
    manual.below("the wall's distance from the true one, in radii", abs(abs(wall - rod.centre) / rod.radius - 1).max(), 0.005)
    check_material(manual, body, 0.01, speedRatio=0.8, densityRatio=1.3)


def spreadsheet(manual: Manual) -> None:
    """The workbook is inverted, and then lends its layout to a planned scene."""
    rod, degrees, receivers = Disk(-0.01 + 0.015j, 0.03, 1 / 0.7, 1.8), np.arange(0, 360, 30), ring(24, 0.25)
    kilohertz = np.arange(10, 45, 5)
    field = with_noise(np.array([scattered([rod], in_water(1e3 * each), np.radians(degrees), receivers) for each in kilohertz]), 0.01)
    rows: list[list[object]] = [
        ["Tank, second run"],
        ["frequency (kHz)", "incident_angle (deg)", "receiver_x (m)", "receiver_y (m)", "re", "im", "operator"],
    ]
    for (band, wave, receiver), value in np.ndenumerate(field):
        rows.append([kilohertz[band], degrees[wave], receivers[receiver].real, receivers[receiver].imag, value.real, value.imag, "AB"])
    write_workbook("tank.xlsx", rows)
    manual.run(PAGE, "invert tank.xlsx")
    (body,) = usable_bodies(manual, "tank", "transmission")
    check_disk(manual, body, rod.centre, rod.radius, 0.01)
    check_material(manual, body, 0.01, speedRatio=0.7, densityRatio=1.8)

    plan = Disk(0.02 + 0.01j, 0.025, 1 / 1.2, 1.5)
    boundary, material = {"centre": [0.02, 0.01], "radius": plan.radius}, {"delta": 0, "speedRatio": 1.2, "densityRatio": 1.5}
    scene = {"formatVersion": 2, "bodies": [{"boundary": boundary, "model": "transmission", "material": material}]}
    Path("plan.json").write_text(json.dumps(scene), encoding="utf-8")
    manual.run(PAGE, "simulate --like tank.xlsx")
    trial = table("trial.csv")
    manual.equal("the count of measurements", len(trial), field.size)

    def beside_exact(k: float) -> tuple[Array, Array]:
        own = trial[np.isclose(trial["k"], k)]
        listeners = own["receiver_x"] + 1j * own["receiver_y"]
        return own["re"] + 1j * own["im"], each_pair(lambda *probes: scattered([plan], k, *probes), own["incident_angle"], listeners)

    check_simulation(manual, [beside_exact(in_water(1e3 * each)) for each in kilohertz], 0.02)
    manual.run(PAGE, "invert trial.csv")
    (body,) = usable_bodies(manual, "trial", "transmission")
    check_outline(manual, "trial", plan.centre + ring(2000, plan.radius), 0.01)
    check_material(manual, body, 0.01, speedRatio=1.2, densityRatio=1.5)


def ultrasound_array(manual: Manual) -> None:
    """Two steel wires, taken for heavy fluids, before 32 elements that send a pulse of 2 MHz."""
    wires = [Disk(centre, 1e-4, WATER_SPEED / 5900, 7.8) for centre in (-0.004 + 0.036j, 0.006 + 0.041j)]
    elements = 0.001 * (np.arange(32) - 15.5) + 0j
    traces = record(
        lambda frequency: scattered(wires, in_water(frequency), elements, elements),
        lambda frequencies: np.asarray(np.exp(-(((frequencies - 2e6) / 0.7e6) ** 2))),
        np.arange(0.2e6, 4e6, 20e3),
        39.3e-6 + np.arange(1300) / 50e6,
        0.01,
    )
    savemat("capture.mat", {"data": np.round(2000 * traces).astype(np.int16)}, do_compression=True)
    output = manual.run(PAGE, "image capture.mat")
    spots = (printed.points("brightest at", output) + printed.points("then at", output))[:2]
    image = table("pins/image.csv")
    brightest = places(image)[image["back_propagation"].argmax()]
    # A wavelength is 0.74 mm.
    for wire in wires:
        manual.below("a wire's distance from a printed spot, in mm", 1000 * min(abs(spot - wire.centre) for spot in spots), 0.3)
    manual.below("that of the brightest cell from a wire", 1000 * min(abs(brightest - wire.centre) for wire in wires), 0.3)


def radar(manual: Manual) -> None:
    """A metal pipe in damp soil, under a Ricker pulse of 700 MHz that leaves 2.5 ns into the trace."""
    pipe, middles = Disk(0.43 - 0.2j, 0.04), 0.025 * np.arange(33) + 0j

    def response(frequency: float) -> Array:
        k, soil = in_air(frequency), conductor_index(6, 0.005, frequency)
        return np.asarray(ground.surface_wave(k, soil, 0.06) + ground.echo(pipe, k, soil, middles - 0.03, middles + 0.03))

    def pulse(frequencies: Array) -> Array:
        return np.asarray(-1j * frequencies**3 * np.exp(-((frequencies / 0.7e9) ** 2) + 2j * np.pi * frequencies * 2.5e-9))

    write_gssi("line.DZT", record(response, pulse, np.arange(25e6, 2.6e9, 25e6), 20e-9 * np.arange(512) / 512, 0.0005), 20e-9, 0.025)
    for page, folder in [(PAGE, "slab"), ("docs/rigs.md", "echoform-result")]:
        manual.run(page, "invert line.DZT")
        (body,) = usable_bodies(manual, folder, "sound-soft")
        check_disk(manual, body, pipe.centre, pipe.radius, 0.05)
        manual.near("the cover", body["cover"], 0.16, 0.02)
        check_material(manual, read_result(folder)["ground"], 0.02, permittivity=6)


def pixel_map(manual: Manual) -> None:
    rods, permittivities = [Disk(-0.03 + 0.02j, 0.025, 2**0.5), Disk(0.035 - 0.02j, 0.02, 1.5**0.5)], [2, 1.5]
    sources, receivers = ring(16, 0.15), ring(24, 0.14, 0.1)
    save_scan(manual, MICROWAVES, sources, receivers, [scattered(rods, in_air(each), sources, receivers) for each in MICROWAVES])
    output = manual.run("docs/map.md", "image scan.npz")
    cells = table("picture/map.csv")
    # The cells that a wall cuts hold a mixture.
    beyond = np.array([abs(places(cells) - rod.centre) - rod.radius for rod in rods])
    for distances, truth in zip(beyond, permittivities, strict=True):
        manual.below("the map's worst error in a rod", abs(cells["permittivity"][distances < -0.006] / truth - 1).max(), 0.05)
    ripple = abs(cells["permittivity"][beyond.min(axis=0) > 0.006] - 1)
    manual.below("its worst ripple in the air", ripple.max(), 0.1)
    manual.below("and its root mean square", float(np.sqrt(np.mean(ripple**2))), 0.02)
    (brightest,) = printed.points("brightest at", output)
    manual.below("the brightest spot's distance from the stronger rod's centre", abs(brightest - rods[0].centre), rods[0].radius)


def conductor(manual: Manual) -> None:
    rod, sources, receivers = Disk(0.01 + 0.02j, 0.025), ring(16, 0.15), ring(24, 0.14, 0.1)
    field = [scattered([replace(rod, index=conductor_index(4, 0.1, each))], in_air(each), sources, receivers) for each in MICROWAVES]
    save_scan(manual, MICROWAVES, sources, receivers, field)
    manual.run("docs/materials.md", "invert scan.npz")
    (body,) = usable_bodies(manual, "echoform-result", "conductor")
    check_disk(manual, body, rod.centre, rod.radius, 0.01)
    check_material(manual, body, 0.02, permittivity=4, conductivity=0.1)


def tissue(manual: Manual) -> None:
    """A gel that absorbs 3 dB/cm at 1 MHz, as the power 1.5 of the frequency, with the dispersion that causality then asks for."""
    gel, sources, receivers = Disk(0.0005 - 0.0003j, 0.002, density=1.1), ring(24, 0.02), ring(32, 0.018, 0.1)
    frequencies = np.linspace(0.2e6, 1.4e6, 7)

    def index(frequency: float) -> complex:
        nepers = 300 / (20 * np.log10(np.e)) * (frequency / 1e6) ** 1.5
        return complex(1 / 1.06 + nepers * (1j + np.tan(0.75 * np.pi) * (1 - (frequency / 1e6) ** -0.5)) / in_water(frequency))

    field = [scattered([replace(gel, index=index(each))], in_water(each), sources, receivers) for each in frequencies]
    save_scan(manual, frequencies, sources, receivers, field)
    Path("scan.npz").rename("tank.npz")
    manual.run("docs/materials.md", "invert tank.npz")
    (body,) = usable_bodies(manual, "echoform-result", "power-law")
    check_disk(manual, body, gel.centre, gel.radius, 0.01)
    check_material(manual, body, 0.005, speedRatio=1.06, densityRatio=1.1)
    check_material(manual, body, 0.05, attenuation=3, power=1.5)


def known_tank(manual: Manual) -> None:
    """A rod off the middle of an acrylic tube, less the field of the empty tube."""
    rod, sources, receivers = Disk(0.015 - 0.01j, 0.014, 3**0.5), ring(16, 0.15), ring(24, 0.14, 0.1)

    def field(frequency: float, contents: Disk | None) -> Array:
        return scattered([Disk(0, 0.06, 2.6**0.5, inside=Disk(0, 0.052, 1, inside=contents))], in_air(frequency), sources, receivers)

    save_scan(manual, MICROWAVES, sources, receivers, [field(each, rod) - field(each, None) for each in MICROWAVES])
    walls = [
        {"boundary": {"centre": [0, 0], "radius": radius}, "model": "dielectric", "material": {"permittivity": permittivity}}
        for radius, permittivity in [(0.06, 2.6), (0.052, 1)]
    ]
    Path("tank.json").write_text(json.dumps({"formatVersion": 2, "bodies": walls}), encoding="utf-8")
    manual.run("docs/rigs.md", "--known tank.json")
    body, *known = usable_bodies(manual, "echoform-result", "dielectric", "dielectric", "dielectric")
    manual.check("the tube's walls are listed as known", all(wall["known"] for wall in known))
    check_disk(manual, body, rod.centre, rod.radius, 0.01)
    check_material(manual, body, 0.01, permittivity=3)


CASES = [network_analyser, numpy_arrays, spreadsheet, ultrasound_array, radar, pixel_map, conductor, tissue, known_tank]
