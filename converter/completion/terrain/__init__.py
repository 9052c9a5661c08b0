"""Ground heights. Only this package needs the extra `terrain`."""
