"""Cards whose values stand in any column: NAMELIST, list-directed input and BASIC's answers."""
