"""What a program is. Other packages see it through legacy_io.plugin."""
