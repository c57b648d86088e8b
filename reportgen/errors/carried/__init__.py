"""What must carry over from the source unchanged: numbers, placeholders and tags, and a glossary's terms.

Each check returns what went wrong in one output, in a few words, or the empty string.
"""
