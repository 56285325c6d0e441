"""What is fitted beside each GMM specification, and how the fits are held against each other."""

from sovbank.core.settings.specifications import Specification
from sovbank.studies.runner import Runner

# Table 6 changes one regressor at a time, and leaves the bounds of Table 5 all but where they are.
_WITH_BOUNDS = ("core_", "table5_", "table7_", "table8_")
_BOUNDS = {"ols": ("pooled least squares", []), "within": ("bank effects", ["entity_id"])}
# The second lag alone, collapsed, would identify the model exactly and leave Hansen's test nothing to test.
_COLLAPSED_LAGS = (2, 4)


def with_variants(declared: dict[str, Specification]) -> dict[str, Specification]:
    """Table by table: the declared specifications, then their collapsed variants, then their bounds."""
    dynamic = [spec for spec in declared.values() if spec.estimator == "gmm"]
    variants = [
        _variant(spec, "collapsed", "collapsed", gmm=dict.fromkeys(spec.gmm, _COLLAPSED_LAGS), collapse=True)
        for spec in dynamic
    ]
    least_squares = {"estimator": "ols", "gmm": {}, "instruments": [], "cluster": ["entity_id"]}
    variants += [
        _variant(spec, suffix, label, effects=effects, **least_squares)
        for suffix, (label, effects) in _BOUNDS.items()
        for spec in dynamic
        if spec.name.startswith(_WITH_BOUNDS)
    ]
    by_table = sorted([*declared.values(), *variants], key=lambda spec: spec.name.split("_")[0])
    return {spec.name: spec for spec in by_table}


def _variant(spec: Specification, suffix: str, label: str, **changes: object) -> Specification:
    names = {"name": f"{spec.name}_{suffix}", "description": f"{spec.description}: {label}"}
    return spec.model_copy(update=names | changes)


def check_bounds(runner: Runner, name: str) -> list[str]:
    """Footnote 9: least squares overstates the persistence of the RSD, and bank effects understate it."""
    pooled, within = (runner.fits.get(f"{name.removesuffix('_collapsed')}_{suffix}") for suffix in _BOUNDS)
    if runner.specifications[name].estimator != "gmm" or pooled is None or within is None:
        return []
    lag = runner.fits[name].terms[0]
    estimate, low, high = runner.fits[name].params.get(lag), within.params.get(lag), pooled.params.get(lag)
    if estimate is None or low is None or high is None:
        return []
    runner.add_statistics(name, {"lag_within_bound": low, "lag_ols_bound": high})
    if low <= estimate <= high:
        return []
    return [
        f"The lag's coefficient, {estimate:.3f}, is not between the within estimate ({low:.3f}) and pooled "
        f"least squares ({high:.3f}), a sign of weak or invalid instruments."
    ]
