"""Storage conditions: each store's record of temperature and humidity, and its checklist."""
