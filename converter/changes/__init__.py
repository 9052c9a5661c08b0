"""Compares notices with a baseline, plans their submission, and applies what was sent."""
