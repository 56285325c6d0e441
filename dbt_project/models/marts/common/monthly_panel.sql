{{ period_panel('month') }}
