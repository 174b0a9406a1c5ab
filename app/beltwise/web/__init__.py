"""The pages: each view authorises, parses, calls one action and responds."""
