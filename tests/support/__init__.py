"""What the tests share. Every test runs in an empty folder of its own."""
