"""The JSON API, over the same actions and roles as the pages."""
