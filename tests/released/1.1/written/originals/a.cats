1::ref-err-cats: 2~~x cats~~x
1::hyp-err-cats: 2~~x cats~~x

