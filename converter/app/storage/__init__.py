"""What the app stores: uploaded files while it runs, and the home folder between runs."""
