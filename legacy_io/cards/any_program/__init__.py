"""The cards of a program that has no model here, READ by READ."""
