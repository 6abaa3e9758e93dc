"""Switch SciPy over to incgam, and back."""

import threading
from contextlib import ExitStack


class Patch:
    """One call of `patch_scipy`, which the end of a `with` block takes back."""

    def __enter__(self) -> None:
        _hold(self)

    def __exit__(self, *exception: object) -> None:
        _release(self)

    def __repr__(self) -> str:
        return f"<incgam's patch of SciPy, {'in force' if self in _held else 'undone'}>"


_lock = threading.RLock()
_held: list[Patch] = []
_undo = ExitStack()


def patch_scipy() -> Patch:
    """Make `scipy.special` and `scipy.stats` use incgam, in this whole process.

    SciPy's incomplete gamma ufuncs run incgam's code, even under names imported
    earlier. The distributions built on them, frozen ones too, become faster and get
    densities and logarithms that neither cancel nor underflow.
    Calls nest: SciPy is as it was once each has been undone.

    Returns
    -------
    context manager
        In a `with` statement, it undoes this call at the end of the block.

    Raises
    ------
    ImportError
        If SciPy is not installed.
    RuntimeError
        If SciPy is in its array-API mode, or its hooks are not those that incgam
        knows. Nothing has then been changed.

    See Also
    --------
    unpatch_scipy

    Examples
    --------
    >>> import incgam
    >>> from scipy import stats
    >>> with incgam.patch_scipy():
    ...     print(stats.chi2.logsf(2000, 1).round(6))
    -1004.026742
    """
    patch = Patch()
    _hold(patch)
    return patch


def unpatch_scipy() -> None:
    """Undo the latest call of `patch_scipy` that is in force, if there is one.

    Examples
    --------
    >>> import incgam
    >>> patch = incgam.patch_scipy()
    >>> patch
    <incgam's patch of SciPy, in force>
    >>> incgam.unpatch_scipy()
    >>> patch
    <incgam's patch of SciPy, undone>
    """
    with _lock:
        if _held:
            _release(_held[-1])


def _hold(patch: Patch) -> None:
    with _lock:
        if not _held:
            _apply()
        if patch not in _held:
            _held.append(patch)


def _release(patch: Patch) -> None:
    with _lock:
        if patch in _held:
            _held.remove(patch)
        if not _held:
            _undo.close()


def _apply() -> None:
    try:
        from incgam_ufunc._bridges.scipy.plan import apply
    except ImportError as error:
        raise ImportError(f"patch_scipy() needs SciPy: {error}") from error
    try:
        apply(_undo)
    except BaseException:
        _undo.close()
        raise
