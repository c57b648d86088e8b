"""Files to a `Run`: all decoding and validation."""
