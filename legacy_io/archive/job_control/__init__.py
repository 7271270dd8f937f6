"""The control cards around a deck. Each language's module has `claims(cards)` and `read(cards)`.

`read` puts every card into exactly one part.
"""
