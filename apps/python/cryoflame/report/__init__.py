"""The page of `cryoflame report`."""
