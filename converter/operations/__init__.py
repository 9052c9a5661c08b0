"""The jobs that the library offers, each put together from formats and validation."""
