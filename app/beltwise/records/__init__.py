"""Tables, the engine and sessions."""
