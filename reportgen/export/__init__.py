"""Results to tables and to the original programs' formats."""
