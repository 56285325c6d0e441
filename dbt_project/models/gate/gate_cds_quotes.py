def model(dbt, session):
    from sovbank.quality import gate_input

    checked = dbt.ref("int_checked_cds_quotes")
    return gate_input(session, "cds_quotes", checked, dbt.ref("source_summary"), dbt.ref("findings"))
