def model(dbt, session):
    from sovbank.quality import gate_input

    checked = dbt.ref("int_checked_fundamentals")
    return gate_input(session, "fundamentals", checked, dbt.ref("source_summary"), dbt.ref("findings"))
