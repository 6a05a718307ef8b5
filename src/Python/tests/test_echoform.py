import json
import os
import signal
import subprocess
import threading

import numpy as np
import pytest
from scipy.special import hankel1, jv

import echoform

K = np.array([1.0, 2.0, 3.0])
TURN = np.linspace(0, 2 * np.pi, 20, endpoint=False)
SOURCES, RECEIVERS = TURN[::2], 4 * np.column_stack([np.cos(TURN), np.sin(TURN)])
RIG = (K, SOURCES, RECEIVERS)
DISK = {"bodies": [{"boundary": {"centre": [0, 0], "radius": 0.8}, "model": "sound-soft"}]}
BEAN = np.column_stack([1.2 * np.cos(TURN), 0.6 * np.sin(TURN) + 0.2 * np.cos(2 * TURN)])
PLASTIC = {
    "bodies": [{"boundary": {"points": BEAN}, "model": "dielectric", "material": {"permittivity": np.float32(2), "lossTangent": 0.1}}]
}


def series(k, sources, receivers):
    order = np.arange(-25, 26)
    k, angle = np.reshape(k, (-1, 1, 1, 1)), (np.arctan2(receivers[:, 1], receivers[:, 0]) - sources[:, None])[..., None]
    return -(1j**order * jv(order, 0.8 * k) / hankel1(order, 0.8 * k) * hankel1(order, 4 * k) * np.exp(1j * order * angle)).sum(-1)


def test_a_disk_gives_its_series_in_any_order_and_memory_layout():
    rig = ([3, 1, 2], SOURCES[::-1], np.asfortranarray(RECEIVERS[::-3]))
    np.testing.assert_allclose(echoform.simulate(DISK, *rig), series(*rig), atol=1e-8)


def test_the_jacobian_is_that_of_simulate_far_from_the_scene():
    rig, random = ([2, 1], SOURCES[:3], RECEIVERS[:4]), np.random.default_rng(1)
    changes, direction = 0.05 * random.uniform(-1, 1, (2, 7))
    slopes, names = echoform.jacobian(PLASTIC, *rig, modes=2, changes=changes)
    after, before = (
        echoform.simulate(PLASTIC, *rig, modes=2, changes=changes + step * direction, tolerance=1e-11) for step in (1e-3, -1e-3)
    )
    assert names[-2:] == ["0.permittivity", "0.lossTangent"]
    np.testing.assert_allclose(slopes @ direction, (after - before) / 2e-3, atol=1e-7)


@pytest.fixture(scope="module")
def measured():
    noise = np.random.default_rng(2).normal(size=(3, 10, 20, 2)) @ [0.01, 0.01j]
    field = series(*RIG) + noise
    field[:, 0, :3] = np.nan
    return field


def test_the_series_inverts_to_its_disk_as_in_the_tool(measured, tmp_path):
    result = echoform.invert(measured, *RIG, output=tmp_path / "own")
    diameter = result.claim("diameter")
    assert result.usable and (result.bodies[0].model, result.bodies[0].kind) == ("sound-soft", "disk")
    assert diameter.established and abs(diameter.value - 1.6) < diameter.high - diameter.low < 0.02
    np.testing.assert_allclose(echoform.simulate(result.json, *RIG), series(*RIG), atol=0.01)
    assert json.loads((tmp_path / "own/result.json").read_text())["build"] == echoform.build()

    np.savez(tmp_path / "scan.npz", k=K, sources=SOURCES, receivers=RECEIVERS, field=measured)
    for command in (["invert", "scan.npz", "-o", "tool"], ["compare", "own", "tool", "--tolerance", "0.01"]):
        subprocess.run(["dotnet", os.environ["ECHOFORM_TOOL"], *command], cwd=tmp_path, check=True, capture_output=True)


def test_what_is_masked_is_missing(measured):
    masked = np.ma.array(np.nan_to_num(measured, nan=99), mask=np.isnan(measured))
    assert echoform.invert(masked, *RIG, model="sound-soft").claims == echoform.invert(measured, *RIG, model="sound-soft").claims


def test_a_quarter_of_the_pairs_doubles_a_planned_interval():
    def width(**options):
        claim = echoform.plan(DISK, *RIG, noise=0.02, calibrate="none", **options).claim("diameter")
        return claim.high - claim.low

    some = np.zeros((10, 20), bool)
    some[::2, ::2] = True
    assert width(measured=some) / width() == pytest.approx(2, rel=0.1)


def test_noise_alone_draws_a_warning():
    noise = np.random.default_rng(3).normal(size=(1, 10, 20, 2)) @ [1, 1j]
    with pytest.warns(echoform.EchoformWarning, match="not a usable answer"):
        assert not echoform.invert(noise, K[:1], SOURCES, RECEIVERS, time_limit=2).usable


def test_an_interruption_stops_a_call_and_the_next_one_works():
    # A job in the background starts with this signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        echoform.simulate(PLASTIC, np.linspace(20, 40, 3000), SOURCES, RECEIVERS)
    assert echoform.simulate(DISK, *RIG).shape == (3, 10, 20)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: echoform.simulate(DISK, K, SOURCES, RECEIVERS.T), r"receivers has the shape \(2, 20\)"),
        (lambda: echoform.simulate(DISK, K + 1j, SOURCES, RECEIVERS), "k holds complex128"),
        (lambda: echoform.simulate(DISK, [], SOURCES, RECEIVERS), "k is empty"),
        (lambda: echoform.simulate(DISK, [1, 1], SOURCES, RECEIVERS), "given twice"),
        (lambda: echoform.simulate(DISK, [1, np.nan], SOURCES, RECEIVERS), "finite"),
        (lambda: echoform.simulate(DISK, K, [[0, 3], [1]], RECEIVERS), "different lengths"),
        (lambda: echoform.simulate(DISK, *RIG, changes=[0.1]), "number of changes"),
        (lambda: echoform.simulate(DISK, *RIG, modes=0, changes=[-2]), "inside out"),
        (lambda: echoform.simulate(DISK, *RIG, noise=np.nan), "NaN"),
        (lambda: echoform.simulate({"bodys": []}, *RIG), 'The nearest is "bodies"'),
        (lambda: echoform.simulate("nowhere.json", *RIG), "no such file"),
        (lambda: echoform.plan(DISK, K, SOURCES, RECEIVERS / 5, noise=0.01), "lies"),
        (lambda: echoform.invert(series(*RIG).T, *RIG), r"must be \(3, 10, 20\)"),
        (lambda: echoform.invert(abs(series(*RIG)), *RIG), "must be complex"),
        (lambda: echoform.invert(series(*RIG), *RIG, walls="round"), "one of: free, auto, disk"),
        (lambda: echoform.invert(series(*RIG), *RIG, k_max=0.1), "k_max"),
    ],
)
def test_bad_input_is_refused_by_name(call, words):
    with pytest.raises(echoform.InvalidInputError, match=words):
        call()
