"""Temperature and humidity from a data logger's export, read by its content and not by its maker."""

from beltwise.exchange.loggers.choices import LoggerChoices, UnsettledError
from beltwise.exchange.loggers.reader import LoggerFile, read_logger

__all__ = ["LoggerChoices", "LoggerFile", "UnsettledError", "read_logger"]
