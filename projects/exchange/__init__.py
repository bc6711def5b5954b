"""Files that come from and go to the office's other tools. Importing this package loads neither Django nor them."""
