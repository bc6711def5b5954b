"""The steps behind every figure of a panel or a member, built when someone asks for them."""
