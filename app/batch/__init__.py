"""Tables of designs, built on many cores or machines."""
