"""What can be imported. Each module gives its name to one kind, and defines `KIND`."""
