"""The pages of build-ups and materials."""
