"""Read the results of another program, compare them, and find the causes of differences."""
