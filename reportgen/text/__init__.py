"""Text to integers: tokens with offsets, lemmas, stems, tags and synonyms."""
