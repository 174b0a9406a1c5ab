"""Classical, cogged, wedge, light-duty and banded V-belts."""
