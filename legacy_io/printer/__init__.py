"""Edit descriptors, templates, carriage control and paper."""
