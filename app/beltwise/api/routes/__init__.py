"""One module for each subject. A view's name and docstring are published in the OpenAPI document."""
