"""The web server: how it starts, whom it answers, its routes and its background tasks."""
