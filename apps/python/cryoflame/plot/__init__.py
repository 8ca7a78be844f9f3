"""The pictures of `cryoflame plot`."""
