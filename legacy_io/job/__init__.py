"""One job: loading a case, settings, TOML, evaluation, and the installed programs."""
