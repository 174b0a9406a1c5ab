"""The lists that can be exported. Each module gives its name to one, and defines `LIST`, an `ExportList`."""
