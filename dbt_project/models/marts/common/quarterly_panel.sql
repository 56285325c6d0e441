{{ period_panel('quarter') }}
