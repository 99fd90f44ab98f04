"""Work on many graphs: batches, process pools and other executors."""
