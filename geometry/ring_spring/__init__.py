"""Ring-spring connections of a shaft and a hub: forces, parts and the stress in the shaft."""
