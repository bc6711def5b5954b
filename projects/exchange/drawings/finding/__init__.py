"""From linework in metres to axes, columns and walls."""
