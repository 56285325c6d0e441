def model(dbt, session):
    from sovbank.quality import gate_input

    checked = dbt.ref("int_checked_yields")
    return gate_input(session, "yields", checked, dbt.ref("source_summary"), dbt.ref("findings"))
