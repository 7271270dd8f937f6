"""Cards whose fields stand in the columns that a FORMAT gives them."""
