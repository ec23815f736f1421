"""Evidence: replay of the printed tables, the regression vectors, and their use on a program."""
