"""The measurements behind `manage.py benchmark`. Each runs in a process of its own, so its memory is its own."""
