{{ period_panel('year') }}
