def model(dbt, session):
    from sovbank.quality import gate_input

    checked = dbt.ref("int_checked_fx_rates")
    return gate_input(session, "fx_rates", checked, dbt.ref("source_summary"), dbt.ref("findings"))
