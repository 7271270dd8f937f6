"""A report against a text. The folder is not named diff, because legacy_io.diff is a public function."""
