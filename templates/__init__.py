"""The pages that each program prints, with carriage control in column 1."""
