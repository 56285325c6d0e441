def model(dbt, session):
    from sovbank.quality import gate_input

    checked = dbt.ref("int_checked_indicators")
    return gate_input(session, "indicators", checked, dbt.ref("source_summary"), dbt.ref("findings"))
