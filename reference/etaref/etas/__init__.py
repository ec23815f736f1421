"""The ETAs, a package each. None imports another."""
