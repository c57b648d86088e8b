1::ref-err-cats: 2~~lex cats~~x
1::hyp-err-cats: 3~~lex cats~~x

