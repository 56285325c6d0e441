from sovbank.core.build_context import current_settings
from sovbank.core.tables import stack
from sovbank.studies.runner import regression_parts
from sovbank.studies.runner.user import fit_user_specifications


def model(dbt, session):
    # A specification may name any mart, and dbt must know beforehand what to wait for.
    dbt.ref("annual_panel")
    dbt.ref("balance_sheets")
    dbt.ref("bis_claims")
    dbt.ref("cds_contracts")
    dbt.ref("cds_spreads")
    dbt.ref("daily_panel")
    dbt.ref("dim_dates")
    dbt.ref("dim_entities")
    dbt.ref("entities")
    dbt.ref("equity_prices")
    dbt.ref("fundamentals")
    dbt.ref("fx_rates")
    dbt.ref("indicators")
    dbt.ref("monthly_panel")
    dbt.ref("quarterly_panel")
    dbt.ref("ratings")
    dbt.ref("risk_free_rates")
    dbt.ref("sovereign_holdings")
    dbt.ref("weekly_panel")
    dbt.ref("yields")
    # Each study's marts stand before its fits.
    dbt.ref("spillover_fits")
    dbt.ref("cbeta_fits")
    dbt.ref("exposure_fits")
    dbt.ref("determinants_fits")
    dbt.ref("contagion_fits")
    return stack(regression_parts("user", fit_user_specifications(session, current_settings())))
