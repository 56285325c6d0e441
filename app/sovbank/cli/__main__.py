from sovbank.cli.main import main

raise SystemExit(main())
