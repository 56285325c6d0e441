{{ period_panel('week') }}
