"""The control cards around a deck. Each language's module has `evidence(cards)` and `read(cards)`.

`evidence` says whether the cards are a stream in that language. A title or a remark may look like one control card,
so the proof is a card that opens data and could be nothing else, or several cards that agree.
`read` puts every card into exactly one part.
"""
