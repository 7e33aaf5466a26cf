"""Models of fire damage, suppression and risk, and a ledger of what five papers claim."""
