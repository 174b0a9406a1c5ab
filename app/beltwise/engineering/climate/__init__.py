"""What a store's temperature and humidity do to the belts in it."""
