"""The daily digest: what it says, where it goes, and sending it once."""
