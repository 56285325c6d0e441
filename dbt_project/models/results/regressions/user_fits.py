from sovbank.core.build_context import current_settings
from sovbank.core.tables import stack
from sovbank.studies.runner import regression_parts
from sovbank.studies.runner.user import fit_user_specifications


def model(dbt, session):
    dbt.config(schema="fits")
    # A specification may name any mart, and dbt must know beforehand what to wait for.
    dbt.ref("spillover_fits")
    dbt.ref("cbeta_fits")
    dbt.ref("exposure_fits")
    dbt.ref("determinants_fits")
    dbt.ref("contagion_fits")
    return stack(regression_parts("user", fit_user_specifications(session, current_settings())))
