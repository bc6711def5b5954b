"""What any page that changes a building can hold."""
