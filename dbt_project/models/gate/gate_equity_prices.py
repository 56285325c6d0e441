def model(dbt, session):
    from sovbank.quality import gate_input

    checked = dbt.ref("int_checked_equity_prices")
    return gate_input(session, "equity_prices", checked, dbt.ref("source_summary"), dbt.ref("findings"))
