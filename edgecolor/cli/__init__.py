"""The command line: argument handling and printing only."""

import gc

# Set before click is imported: at the usual threshold, collecting among new modules takes 3% of a short run.
gc.set_threshold(100_000)
