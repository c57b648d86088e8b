"""Fitting models and resources to judgements and bitexts."""
