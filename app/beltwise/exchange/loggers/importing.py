"""A logger's file into a store's record, for the page and the command alike."""

from dataclasses import dataclass

from beltwise.exchange.loggers.choices import LoggerChoices
from beltwise.exchange.loggers.reader import LoggerFile, read_logger
from beltwise.plant import places, stores
from beltwise.plant.climate.record import Added, add_readings, compare_readings
from beltwise.plant.context import Plant
from beltwise.records.climate import ClimateSource
from beltwise.words import Quantity, _, format_instant, ngettext


@dataclass(frozen=True)
class LoggerImport:
    file: LoggerFile
    added: Added
    time_zone: str

    def counts(self) -> str:
        new, known = self.added.new, self.added.known
        return _("New readings: {new}. Already in the record: {known}.", new=new, known=known)

    def remarks(self) -> list[str]:
        """How the file was read, with its first and last readings to check that against."""
        remarks = [str(note) for note in self.file.notes]
        for at, temperature_c, humidity_pct in dict.fromkeys([self.file.samples[0], self.file.samples[-1]]):
            values = [(temperature_c, "°C"), (humidity_pct, "%")]
            shown = ", ".join(str(Quantity(value, unit)) for value, unit in values if value is not None)
            words = {"at": format_instant(at, self.time_zone), "zone": self.time_zone, "values": shown}
            is_first = at == self.file.samples[0].at
            remarks.append(
                _("First reading: {at} ({zone}): {values}.", **words)
                if is_first
                else _("Last reading: {at} ({zone}): {values}.", **words)
            )
        if self.added.differing:
            remarks.append(
                ngettext(
                    "{count} reading differs from the one on record for its time, which is kept.",
                    "{count} readings differ from those on record for their times, which are kept.",
                    self.added.differing,
                )
            )
        return remarks


def read_for_store(plant: Plant, store_name: str, data: bytes, choices: LoggerChoices) -> LoggerImport:
    """Reads the file and compares it with the record. It writes nothing, so it holds up no one."""
    store = stores.find_store(plant, store_name)
    site = store.site if store else min(places.sites(plant), key=lambda site: site.id, default=None)
    zone = site.time_zone if site else plant.time_zone
    file = read_logger(data, choices, store=store_name, site_zone=zone, today=plant.today(site))
    return LoggerImport(file, compare_readings(plant, store, file.samples), zone)


def save_to_store(plant: Plant, store_name: str, read: LoggerImport) -> LoggerImport:
    """Creates the store if it is new."""
    with plant.writing():
        added = add_readings(plant, stores.store_named(plant, store_name), read.file.samples, ClimateSource.LOGGER)
    return LoggerImport(read.file, added, read.time_zone)
