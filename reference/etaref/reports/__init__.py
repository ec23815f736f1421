"""Results, traces and verdicts for people and for other programs."""
