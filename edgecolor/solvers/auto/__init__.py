"""The default solver: `steps` lists its steps, `loop` runs them, and each is a module here."""
