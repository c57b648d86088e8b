"""The syntaxes of programs' messages: ICU's and Java's MessageFormat, Fluent, printf, and CLDR's plural forms."""
