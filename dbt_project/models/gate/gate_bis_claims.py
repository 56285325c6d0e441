def model(dbt, session):
    from sovbank.quality import gate_input

    checked = dbt.ref("int_checked_bis_claims")
    return gate_input(session, "bis_claims", checked, dbt.ref("source_summary"), dbt.ref("findings"))
