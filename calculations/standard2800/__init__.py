"""The rules of Standard 2800, to which chapter 6-11 sends earthquake. Its tables are in `tables/`."""
