"""From beams as they were drawn to spans on their supports. `assembly.frame_up` runs the steps."""
