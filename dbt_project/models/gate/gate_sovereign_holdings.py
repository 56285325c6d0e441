def model(dbt, session):
    from sovbank.quality import gate_input

    checked = dbt.ref("int_checked_sovereign_holdings")
    return gate_input(session, "sovereign_holdings", checked, dbt.ref("source_summary"), dbt.ref("findings"))
