"""What both faces say about a result."""
