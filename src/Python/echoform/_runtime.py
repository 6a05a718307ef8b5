"""Starts .NET within this process at the first call, and carries each call across."""

import json
import os
import threading
import warnings
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

ASSEMBLIES = Path(__file__).parent / "assemblies"


class InvalidInputError(ValueError):
    """Input that Echoform cannot work with. The message names the cause and the remedy."""


class EchoformWarning(UserWarning):
    """An answer that is not usable, or input that was not taken as it stood."""


@cache
def _bridge() -> tuple[Any, Any]:
    import pythonnet

    try:
        pythonnet.load("coreclr", runtime_config=str(ASSEMBLIES / "Echoform.Bridge.runtimeconfig.json"))
    except Exception as failure:  # The loader has no type of its own for this.
        raise RuntimeError("Echoform needs the .NET 10 runtime. Install it, and put dotnet on the PATH or set DOTNET_ROOT.") from failure

    from System.Reflection import Assembly

    Assembly.LoadFrom(str(ASSEMBLIES / "Echoform.Bridge.dll"))
    from Echoform.Bridge import Calls
    from System.Threading import CancellationTokenSource

    return Calls, CancellationTokenSource


def build() -> str:
    """The version, the commit and a hash of the compiled code, as results state them."""
    return str(_bridge()[0].Build)


def numbers(name: str, values: ArrayLike, *, is_complex: bool = False) -> NDArray[Any]:
    """An array in C order, of the type that the library reads. What is masked is NaN."""
    try:
        array = np.asanyarray(values)
    except ValueError as failure:
        raise InvalidInputError(f"{name} has rows of different lengths, but it must be an array.") from failure
    if array.dtype.kind not in ("iufc" if is_complex else "iuf"):
        raise InvalidInputError(f"{name} holds {array.dtype}, but it must hold {'complex' if is_complex else 'real'} numbers.")
    if array.size == 0:
        raise InvalidInputError(f"{name} is empty, but it must hold at least one number.")
    return np.ascontiguousarray(np.ma.filled(array.astype(complex if is_complex else float, copy=False), np.nan))


def _plain(value: object) -> object:
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, complex):
        return f"{value.real!r}{value.imag:+.17g}i"
    raise InvalidInputError(f"A scene or an option holds a {type(value).__name__}, but only numbers, text, lists and dicts will do.")


def _interruptibly(name: str, request: str) -> Any:
    """Python sees Ctrl-C only between its own statements, so the work gets a thread and this one waits."""
    calls, cancellation = _bridge()[0], _bridge()[1]()
    outcome: list[Any] = []
    done = threading.Event()

    def work() -> None:
        try:
            outcome.append(calls.Run(name, request, cancellation.Token))
        except BaseException as failure:  # It is raised again below.
            outcome.append(failure)
        done.set()

    thread = threading.Thread(target=work)
    thread.start()
    try:
        # A signal that another thread has caught is seen only after a wait ends.
        while not done.wait(0.1):
            pass
    finally:
        cancellation.Cancel()
        thread.join()
    if isinstance(outcome[0], BaseException):
        raise outcome[0]
    return outcome[0]


def call(name: str, arrays: dict[str, NDArray[Any] | None], options: dict[str, object]) -> tuple[Any, NDArray[np.complex128]]:
    """The answer's JSON, and its values."""
    views = {key: {"address": array.ctypes.data, "shape": array.shape} for key, array in arrays.items() if array is not None}
    try:
        request = json.dumps(views | options, default=_plain, allow_nan=False)
    except InvalidInputError:
        raise
    except (TypeError, ValueError) as failure:
        raise InvalidInputError("A scene or an option holds NaN, infinity or a key that is no text. Use None for no value.") from failure
    reply = _interruptibly(name, request)
    contents = json.loads(reply.Json)
    if "error" in contents:
        raise InvalidInputError(contents["error"])
    if "diskError" in contents:
        raise OSError(contents["diskError"])
    for warning in contents["warnings"]:
        warnings.warn(warning, EchoformWarning, stacklevel=3)
    values = np.empty(reply.Count, complex)
    if values.size > 0:
        reply.CopyTo(values.ctypes.data)
    return contents["answer"], values
